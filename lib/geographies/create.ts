import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import { newDraftColumns } from "@/lib/lifecycle/draft-columns";
import { zoneOf } from "./catalog";
import { contentColumns, type PreparedDraft, prepareDraft } from "./draft-input";
import type { Zone } from "./zone";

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
