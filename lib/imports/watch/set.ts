import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { requireSource } from "../sources/store";
import { RHYTHM_NAMES, RHYTHMS, type Rhythm } from "./rhythms";

const inputSchema = z.object({ every: z.enum(RHYTHM_NAMES, `must be one of ${RHYTHM_NAMES.join(", ")}`).nullable() });

/** Starts, takes over or stops the watch on a source's address. Its first check is due at once. */
export async function watchSource(app: App, actor: Actor, sourceId: unknown, input: unknown): Promise<void> {
  permit(actor, "geographies:write");
  permit(actor, "policies:write");
  if (actor.kind !== "user") throw new Refusal("forbidden", "A watch acts for a person, so only a person can set one.");
  const { every } = parseOrRefuse(inputSchema, input);
  await app.db.write(actor, async ({ tx, now, audit }) => {
    const { id, name, address, jurisdictionKey } = await requireSource(tx, actor, sourceId);
    const where = { sourceId: id };
    const before = await tx.sourceWatch.findUnique({ where });
    if (every === null) await tx.sourceWatch.deleteMany({ where });
    else if (address === null) {
      throw new Refusal("conflict", `“${name}” was imported from a file. Import it from its address, and watch that.`);
    } else {
      const columns = { every, address, userId: actor.id, dueAt: now, isLeased: false, problem: null, failures: 0 };
      await tx.sourceWatch.upsert({ where, create: { ...where, ...columns }, update: columns });
    }
    if (!before && every === null) return;
    const detail = { checked: every ? RHYTHMS[every].label : undefined, was: RHYTHMS[before?.every as Rhythm]?.label };
    audit("source", every ? "watch" : "stop-watching", { id, name, jurisdictionKey }, detail);
  });
}
