import { type Actor, permitReach } from "@/lib/access/actor";
import { inBatches } from "@/lib/db/batches";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { workedOn } from "@/lib/lifecycle/draft-columns";
import { UNPUBLISHED } from "@/lib/lifecycle/status";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";
import { noSuchSet, type Sets, type ZoneSet } from "@/lib/timeline/sets";
import { byName } from "@/lib/words/text";
import { formatCount } from "@/lib/words/units";

/** Every set by id, in order of name. With `among`, only those whose ids are in that list, which may hold zones' too. */
export async function readSets(tables: Tables, among?: string[]): Promise<Sets> {
  const wanted = among && new Set(among);
  const rows = await tables.zoneSet.findMany({ select: { id: true, name: true, jurisdictionKey: true } });
  const sets = new Map<string, ZoneSet>(
    rows
      .filter(({ id }) => wanted?.has(id) ?? true)
      .sort(byName)
      .map((row) => [row.id, { ...row, members: [] }]),
  );
  const members = await inBatches([...sets.keys()], (batch) =>
    tables.setMember.findMany({ where: { setId: { in: batch } }, orderBy: { zoneId: "asc" } }),
  );
  for (const { setId, zoneId, closures, joinsAt, leavesAt } of members) {
    const dates = { joinsAt: joinsAt ?? undefined, leavesAt: leavesAt ?? undefined };
    sets.get(setId)?.members.push({ zoneId, closures: JSON.parse(closures), ...dates });
  }
  return sets;
}

/** A set that exists, and that the actor may change. */
export async function requireSet(tables: Tables, actor: Actor, givenId: unknown): Promise<ZoneSet> {
  const id = parseOrRefuse(uuidSchema, givenId, "set");
  const set = (await readSets(tables, [id])).get(id);
  if (!set) throw noSuchSet(id);
  permitReach(actor, set.jurisdictionKey, "This set");
  return set;
}

/** Writes how a set's members differ from what they were. The caller has seen to its published policies. */
export async function storeMembers(write: Write, actor: Actor, before: ZoneSet, after: ZoneSet): Promise<void> {
  const old = new Set(before.members);
  const kept = new Set(after.members);
  const goneIds = before.members.filter((member) => !kept.has(member)).map(({ zoneId }) => zoneId);
  const added = after.members
    .filter((member) => !old.has(member))
    .map(({ closures, ...member }) => ({ ...member, setId: after.id, closures: JSON.stringify(closures) }));
  if (goneIds.length + added.length === 0) return;
  await inBatches(goneIds, async (batch) => [
    await write.tx.setMember.deleteMany({ where: { setId: after.id, zoneId: { in: batch } } }),
  ]);
  await write.insert("SetMember", added);

  const changedIds = [...goneIds, ...added.map(({ zoneId }) => zoneId)];
  const where = { stage: UNPUBLISHED };
  const select = { id: true, revision: true, authorIds: true };
  const zones = await inBatches(changedIds, (batch) =>
    write.tx.geography.findMany({ where: { ...where, id: { in: batch } }, select: { ...select, createdAt: true } }),
  );
  // A draft that joins or leaves a set, or that names it, now means something else. Whoever did that has worked on it.
  for (const draft of zones.filter(({ createdAt }) => createdAt !== write.now)) {
    await write.tx.geography.updateMany({ where: { id: draft.id }, data: workedOn(draft, actor) });
  }
  for (const draft of await write.tx.policy.findMany({ where: { ...where, body: { contains: after.id } }, select })) {
    await write.tx.policy.updateMany({ where: { id: draft.id }, data: workedOn(draft, actor) });
  }
  if (zones.length < changedIds.length) write.touch("geographies");
}

/** Adds zones that are not in a set yet. They must be drafts, unless no published policy names it. */
export async function joinSet(write: Write, actor: Actor, set: ZoneSet, zoneIds: string[]): Promise<void> {
  if (zoneIds.length === 0) return;
  const members = [...set.members, ...zoneIds.map((zoneId) => ({ zoneId, closures: [] }))];
  await storeMembers(write, actor, set, { ...set, members });
  write.audit("set", "change-members", set, { added: formatCount(zoneIds.length, "zone") });
}
