import { setImmediate as yieldTurn } from "node:timers/promises";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import { newDraftColumns } from "@/lib/lifecycle/draft-columns";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { zoneOf } from "./catalog";
import { contentColumns, type PreparedDraft, prepareDraft } from "./draft-input";
import type { Zone } from "./zone";

/** About how much text goes into one statement, during which feeds wait. A row's other columns count as `ROW_TEXT`. */
const TEXT_PER_TURN = 100_000;
const ROW_TEXT = 1000;

type DraftRow = LifecycleRow & ReturnType<typeof contentColumns>;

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
  let [rows, text]: [DraftRow[], number] = [[], 0];
  for (const [index, { id, ...draft }] of drafts.entries()) {
    const row = { ...(await newDraftColumns(write, actor, "geography", draft)), ...contentColumns(draft), id };
    write.audit("geography", "create", row);
    zones.push(zoneOf(row, write.now));
    rows.push(row);
    text += ROW_TEXT + row.shape.length;
    if (text < TEXT_PER_TURN && index < drafts.length - 1) continue;
    await write.tx.geography.createMany({ data: rows });
    [rows, text] = [[], 0];
    // SQLite's driver never gives up the thread by itself, and readers are waiting for it.
    await yieldTurn();
  }
  return zones;
}
