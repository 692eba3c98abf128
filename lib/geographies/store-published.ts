import type { Actor } from "@/lib/access/actor";
import { insertInTurns, inTurns } from "@/lib/db/batches";
import type { GeographyRow } from "@/lib/db/rows";
import type { AuditSubject, Write } from "@/lib/db/write";
import type { Finding } from "@/lib/geometry/types";
import { idsOf } from "@/lib/group-by";
import { appendLedger } from "@/lib/ledger/chain";
import { geographyHash, retirementHash } from "@/lib/ledger/content-hashes";
import { newRecordColumns } from "@/lib/lifecycle/draft-columns";
import type { FieldRow } from "@/lib/lifecycle/geography-columns";
import { recordSuccession } from "@/lib/lifecycle/succession";
import type { ZoneCopy } from "@/lib/timeline/zone-changes";
import type { ZoneRecord } from "@/lib/timeline/zone-graph";

/** A draft as its plan publishes it. */
export interface ZoneToStore extends Pick<ZoneRecord, "id" | "start" | "prevIds"> {
  vertices: number;
  warnings: Finding[];
}

/** Each is read, deleted and inserted whole, since that takes three statements for a batch and an update takes one for each row. */
export async function storePublishedZones(write: Write, zones: ZoneToStore[]): Promise<void> {
  await inTurns(zones, weightOf, async (batch) => {
    const drafts = await rowsById(write, idsOf(batch));
    const rows = batch.map(({ id, start, prevIds, warnings }) => {
      const published = { stage: "published", publishedDate: write.now, effectiveDate: start, updatedAt: write.now };
      const row = {
        ...(drafts.get(id) as GeographyRow),
        ...published,
        prevIds: JSON.stringify(prevIds),
        findings: JSON.stringify(warnings),
      };
      write.audit("geography", "publish", row, {
        revision: row.revision,
        warnings: warnings.map(({ message }) => message),
      });
      return row;
    });
    await write.tx.geography.deleteMany({ where: { id: { in: [...drafts.keys()] } } });
    await insertPublished(write, "publish", rows);
  });
}

/** Publishes zones again on other dates, with their metadata. */
export async function storeZoneCopies(
  write: Write,
  actor: Actor,
  copies: (ZoneCopy & { vertices: number })[],
): Promise<void> {
  await inTurns(copies, weightOf, async (batch) => {
    const sources = await rowsById(
      write,
      batch.map(({ copyOf }) => copyOf),
    );
    const rows = batch.map((copy) => {
      const published = {
        stage: "published",
        publishedDate: write.now,
        effectiveDate: copy.start,
        retireDate: copy.retireDate,
      };
      const row = {
        ...(sources.get(copy.copyOf) as GeographyRow),
        ...newRecordColumns(write, actor, copy),
        ...published,
      };
      write.audit("geography", "publish", row, { reissueOf: copy.copyOf });
      return row;
    });
    await insertPublished(write, "publish", rows);
    const metadata = await write.tx.metadata.findMany({
      where: { kind: "geography", subjectId: { in: [...sources.keys()] } },
    });
    const data = batch.flatMap(({ id, copyOf }) =>
      metadata.filter(({ subjectId }) => subjectId === copyOf).map((item) => ({ ...item, subjectId: id })),
    );
    await write.insert("Metadata", data);
  });
}

/** A row's other columns take about as long to write as forty vertices. */
function weightOf({ vertices }: { vertices: number }): number {
  return (40 + vertices) / 20_000;
}

async function rowsById({ tx }: Write, ids: string[]): Promise<Map<string, GeographyRow>> {
  const rows = await tx.geography.findMany({ where: { id: { in: ids } } });
  return new Map(rows.map((row) => [row.id, row]));
}

async function insertPublished(write: Write, action: "publish" | "adopt", rows: GeographyRow[]): Promise<void> {
  const data = rows.map((row) => ({ ...row, ledgerSequence: enterInLedger(write, action, row, row.shape) }));
  await write.insert("Geography", data);
  await recordSuccession(write, "geography", ...rows);
}

/** Publishes another system's geography under its own id and dates, faults included. */
export async function storeAdoptedZone(write: Write, row: GeographyRow): Promise<void> {
  await insertPublished(write, "adopt", [row]);
  const findings: Finding[] = JSON.parse(row.findings);
  write.audit("geography", "adopt", row, { warnings: findings.map(({ message }) => message) });
}

export async function storeRetirements(write: Write, zones: (AuditSubject & { retireDate: number })[]): Promise<void> {
  for (const retireDate of new Set(zones.map((zone) => zone.retireDate))) {
    const ids = zones.filter((zone) => zone.retireDate === retireDate).map(({ id }) => id);
    await insertInTurns(ids, (batch) =>
      write.tx.geography.updateMany({ where: { id: { in: batch } }, data: { retireDate } }),
    );
  }
  for (const zone of zones) {
    const { id, retireDate } = zone;
    appendLedger(write, {
      kind: "geography",
      action: "retire",
      subjectId: id,
      contentHash: retirementHash(id, retireDate),
    });
    write.audit("geography", "retire", zone, { retireDate });
  }
}

/** Returns the row's `ledgerSequence`. A retirement date is outside the geography's hash, and gets its own entry. */
function enterInLedger(write: Write, action: "publish" | "adopt", row: FieldRow, shapeText: string): number {
  const subject = { kind: "geography", subjectId: row.id } as const;
  const sequence = appendLedger(write, { ...subject, action, contentHash: geographyHash(row, shapeText) });
  if (row.retireDate !== null) {
    appendLedger(write, { ...subject, action: "retire", contentHash: retirementHash(row.id, row.retireDate) });
  }
  return sequence;
}
