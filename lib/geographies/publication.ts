import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import type { Finding } from "@/lib/geometry/types";
import { type DraftRef, requireDrafts } from "@/lib/lifecycle/guards";
import { requireSecondPerson } from "@/lib/lifecycle/second-person";
import { recordSuccession } from "@/lib/lifecycle/succession";
import { requirePublishable } from "@/lib/lifecycle/verdict";
import { zoneOf } from "./catalog";
import { type Candidate, checkGeometry, checkStanding } from "./check";
import { effectiveDateAt } from "./check-dates";
import { type FieldRow, type LightRow, lightRows, shapeTexts } from "./columns";
import { carryOver, type Follow, type GeographyChange } from "./dependents";
import { geographyHash, retirementHash } from "./hash";
import type { Zone } from "./zone";

// The two halves of publishing, for use cases that publish zones together with something else.

/** Drafts at known revisions, with their geometry checked. */
export interface Publication {
  drafts: (Zone & Candidate)[];
  geometry: Map<string, Finding[]>;
}

export interface PublishedZone extends Zone {
  warnings: Finding[];
}

/** The slow half. */
export async function preparePublication(app: App, actor: Actor, refs: DraftRef[]): Promise<Publication> {
  await requireDrafts(app.db.read, actor, "geography", refs);
  const ids = [...new Set(refs.map((ref) => ref.id))];
  // Rows before shapes: a save in between leaves an old revision here, which the write then refuses.
  const rows = await lightRows(app.db.read, ids);
  const shapes = await shapeTexts(app.db.read, ids);
  await requireDrafts(app.db.read, actor, "geography", refs);
  const drafts = rows.map((row) => ({ ...zoneOf(row, app.now()), shape: shapes.get(row.id) ?? "null" }));
  return { drafts, geometry: await checkGeometry(app, drafts) };
}

export function changesOf(drafts: Candidate[], now: number): GeographyChange[] {
  const changes = new Map<string, GeographyChange>();
  for (const draft of drafts) {
    for (const id of draft.prevIds) {
      const { successorIds = [], at = now } = changes.get(id) ?? {};
      changes.set(id, { id, successorIds: [...successorIds, draft.id], at: Math.max(at, effectiveDateAt(draft, now)) });
    }
  }
  return [...changes.values()];
}

/** The writing half. Every check of state is made here, where no other write can come between. */
export async function commitPublication(
  write: Write,
  actor: Actor,
  { drafts, geometry }: Publication,
  { acknowledged, follow = [] }: { acknowledged: boolean; follow?: Follow },
): Promise<PublishedZone[]> {
  permit(actor, "geographies:publish");
  await requireSecondPerson(write.tx, actor, await requireDrafts(write.tx, actor, "geography", drafts));
  const checked = await checkStanding(write, actor, drafts, geometry);
  requirePublishable(checked, acknowledged);

  const rows = await lightRows(
    write.tx,
    drafts.map((draft) => draft.id),
  );
  const published: PublishedZone[] = [];
  for (const [index, draft] of drafts.entries()) {
    const warnings = checked[index]?.findings ?? [];
    const stamp = {
      stage: "published",
      publishedDate: write.now,
      effectiveDate: effectiveDateAt(draft, write.now),
      updatedAt: write.now,
    };
    const row = { ...(rows[index] as LightRow), ...stamp };
    const ledgerSequence = enterInLedger(write, "publish", row, draft.shape);
    await write.tx.geography.updateMany({
      where: { id: row.id },
      data: { ...stamp, ledgerSequence, findings: JSON.stringify(warnings) },
    });
    await recordSuccession(write, "geography", row);
    write.audit("geography", "publish", row, {
      revision: row.revision,
      warnings: warnings.map((found) => found.message),
    });
    published.push({ ...zoneOf(row, write.now), warnings });
  }
  await carryOver(write, actor, follow, changesOf(drafts, write.now));
  return published;
}

/** Returns the row's `ledgerSequence`. A retirement date is outside the geography's hash, and gets its own entry. */
export function enterInLedger(write: Write, action: "publish" | "adopt", row: FieldRow, shapeText: string): number {
  const subject = { kind: "geography", subjectId: row.id } as const;
  const sequence = write.appendLedger({ ...subject, action, contentHash: geographyHash(row, shapeText) });
  if (row.retireDate !== null) {
    write.appendLedger({ ...subject, action: "retire", contentHash: retirementHash(row.id, row.retireDate) });
  }
  return sequence;
}
