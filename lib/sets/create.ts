import { randomUUID } from "node:crypto";
import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { soleKey } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import { permitJurisdiction } from "@/lib/lifecycle/draft-columns";
import { requireRows } from "@/lib/lifecycle/guards";
import { nameSchema, uuidListSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse } from "@/lib/refusal";
import type { ZoneSet } from "@/lib/timeline/sets";
import { storeMembers } from "./store";

const inputSchema = z.object({
  name: nameSchema,
  /** Undefined gives it the actor's only jurisdiction, or else the whole agency. */
  jurisdiction: nameSchema.nullish(),
  /** Drafts or published zones. */
  zoneIds: uuidListSchema.optional(),
});

/** The ids of a jurisdiction's sets, by their names in lower case. No two may be the same. */
async function namesTaken(write: Write, jurisdictionKey: string | null): Promise<Map<string, string>> {
  const rows = await write.tx.zoneSet.findMany({ where: { jurisdictionKey }, select: { id: true, name: true } });
  return new Map(rows.map(({ id, name }) => [name.toLowerCase(), id]));
}

export async function requireFreeName(
  write: Write,
  { id, name, jurisdictionKey }: Omit<ZoneSet, "members">,
): Promise<void> {
  const holder = (await namesTaken(write, jurisdictionKey)).get(name.toLowerCase());
  if (holder && holder !== id) throw badField("name", `there is a set called “${name}” already`);
}

/**
 * The writing half, for use cases that make a set as part of a larger change. A draft policy names the set by holding
 * its id among a rule's geographies. With `numbered`, a name that is taken gets a number in place of a refusal.
 */
export async function insertSet(
  write: Write,
  actor: Actor,
  fields: z.output<typeof inputSchema>,
  { numbered = false } = {},
): Promise<ZoneSet> {
  permit(actor, "geographies:write");
  const { jurisdiction: jurisdictionKey = soleKey(actor.jurisdictions), zoneIds = [] } = fields;
  await permitJurisdiction(write, actor, jurisdictionKey);
  await requireRows(write.tx, actor, "geography", zoneIds);
  const row = { id: randomUUID(), name: fields.name, jurisdictionKey };
  const taken = await namesTaken(write, jurisdictionKey);
  for (let number = 2; numbered && taken.has(row.name.toLowerCase()); number++) {
    row.name = `${[...fields.name].slice(0, 240).join("")} (${number})`;
  }
  await requireFreeName(write, row);
  await write.tx.zoneSet.createMany({ data: { ...row, createdAt: write.now } });
  const set = { ...row, members: [...new Set(zoneIds)].map((zoneId) => ({ zoneId, closures: [] })) };
  await storeMembers(write, actor, { ...row, members: [] }, set);
  write.audit("set", "create", row, { zones: set.members.length });
  return set;
}

export async function createSet(app: App, actor: Actor, input: unknown): Promise<Omit<ZoneSet, "members">> {
  permit(actor, "geographies:write");
  const fields = parseOrRefuse(inputSchema, input);
  const { members: _members, ...set } = await app.db.write(actor, (write) => insertSet(write, actor, fields));
  return set;
}
