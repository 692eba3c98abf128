import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { inTurns } from "@/lib/db/batches";
import type { Write } from "@/lib/db/write";
import { newDraftColumns } from "@/lib/lifecycle/draft-columns";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { zoneOf } from "./catalog";
import { contentColumns, type PreparedDraft, prepareDraft } from "./draft-input";
import type { Zone } from "./zone";

/** About how much text goes into one statement, during which pages wait. A row's other columns count as `ROW_TEXT`. */
const TEXT_PER_TURN = 250_000;
const ROW_TEXT = 1000;

type DraftRow = LifecycleRow & ReturnType<typeof contentColumns>;

export const weightOfDraft = ({ stored }: PreparedDraft): number => (ROW_TEXT + stored.shape.length) / TEXT_PER_TURN;

export async function createGeography(app: App, actor: Actor, body: unknown): Promise<Zone> {
  permit(actor, "geographies:write");
  const draft = await prepareDraft(body);
  return app.db.write(actor, (write) => insertDraft(write, actor, draft));
}

/** The writing half, for use cases that make drafts as part of a larger change. */
export async function insertDraft(write: Write, actor: Actor, draft: PreparedDraft): Promise<Zone> {
  permit(actor, "geographies:write");
  const row = { ...(await newDraftColumns(write, actor, "geography", draft)), ...contentColumns(draft) };
  await write.tx.geography.createMany({ data: row });
  write.audit("geography", "create", row);
  return zoneOf(row, write.now);
}

/** The same for many, whose ids were just made up and so cannot be taken or have a past. */
export async function insertFreshDrafts(
  write: Write,
  actor: Actor,
  drafts: (PreparedDraft & { id: string })[],
): Promise<Zone[]> {
  permit(actor, "geographies:write");
  const zones: Zone[] = [];
  await inTurns(drafts, weightOfDraft, async (batch) => {
    const rows: DraftRow[] = [];
    for (const { id, ...draft } of batch) {
      const row = { ...(await newDraftColumns(write, actor, "geography", draft)), ...contentColumns(draft), id };
      write.audit("geography", "create", row);
      zones.push(zoneOf(row, write.now));
      rows.push(row);
    }
    await write.insert("Geography", rows);
  });
  return zones;
}
