import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { AuditSubject, Write } from "@/lib/db/write";
import type { Finding } from "@/lib/geometry/types";
import { appendLedger } from "@/lib/ledger/chain";
import { geographyHash, retirementHash } from "@/lib/ledger/content-hashes";
import { newRecordColumns } from "@/lib/lifecycle/draft-columns";
import { type FieldRow, type LightRow, lightRows, shapeTexts } from "@/lib/lifecycle/geography-columns";
import { type DraftRef, requireDrafts } from "@/lib/lifecycle/guards";
import { recordSuccession } from "@/lib/lifecycle/succession";
import type { ZoneCopy } from "@/lib/timeline/zone-changes";
import { zoneOf } from "./catalog";
import { type Candidate, checkGeometry } from "./check";
import { effectiveDateAt } from "./check-dates";
import type { Zone } from "./zone";

/** Drafts at known revisions, with their geometry checked. */
export interface Publication {
  drafts: (Zone & Candidate)[];
  geometry: Map<string, Finding[]>;
}

export interface PublishedZone extends Zone {
  warnings: Finding[];
}

/** Geometry checks run before the transaction, so that they do not hold the write lock. */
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

/** Makes a draft permanent. Every check comes before this. */
export async function storePublishedZone(
  write: Write,
  draft: LightRow,
  { shape, prevIds, warnings }: { shape: string; prevIds: string[]; warnings: Finding[] },
): Promise<void> {
  const published = {
    stage: "published",
    publishedDate: write.now,
    effectiveDate: effectiveDateAt(draft, write.now),
    prevIds: JSON.stringify(prevIds),
    updatedAt: write.now,
  };
  const row = { ...draft, ...published };
  const ledgerSequence = enterInLedger(write, "publish", row, shape);
  await write.tx.geography.updateMany({
    where: { id: row.id },
    data: { ...published, ledgerSequence, findings: JSON.stringify(warnings) },
  });
  await recordSuccession(write, "geography", row);
  write.audit("geography", "publish", row, {
    revision: row.revision,
    warnings: warnings.map(({ message }) => message),
  });
}

/** Publishes a zone again on other dates, with its metadata. */
export async function storeZoneCopy(write: Write, actor: Actor, copy: ZoneCopy): Promise<void> {
  const source = await write.tx.geography.findUniqueOrThrow({ where: { id: copy.copyOf } });
  const row = {
    ...source,
    ...newRecordColumns(write, actor, copy),
    stage: "published",
    publishedDate: write.now,
    effectiveDate: copy.start,
    retireDate: copy.retireDate,
  };
  await write.tx.geography.createMany({
    data: { ...row, ledgerSequence: enterInLedger(write, "publish", row, row.shape) },
  });
  const metadata = await write.tx.metadata.findMany({ where: { subjectId: source.id } });
  await write.tx.metadata.createMany({ data: metadata.map((item) => ({ ...item, subjectId: row.id })) });
  await recordSuccession(write, "geography", row);
  write.audit("geography", "publish", row, { reissueOf: source.id });
}

export async function storeRetirement(write: Write, zone: AuditSubject, retireDate: number): Promise<void> {
  await write.tx.geography.updateMany({ where: { id: zone.id }, data: { retireDate } });
  const contentHash = retirementHash(zone.id, retireDate);
  appendLedger(write, { kind: "geography", action: "retire", subjectId: zone.id, contentHash });
  write.audit("geography", "retire", zone, { retireDate });
}

/** Returns the row's `ledgerSequence`. A retirement date is outside the geography's hash, and gets its own entry. */
export function enterInLedger(write: Write, action: "publish" | "adopt", row: FieldRow, shapeText: string): number {
  const subject = { kind: "geography", subjectId: row.id } as const;
  const sequence = appendLedger(write, { ...subject, action, contentHash: geographyHash(row, shapeText) });
  if (row.retireDate !== null) {
    appendLedger(write, { ...subject, action: "retire", contentHash: retirementHash(row.id, row.retireDate) });
  }
  return sequence;
}
