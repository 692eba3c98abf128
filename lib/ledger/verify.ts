import type { LedgerEntryRow, Tables } from "@/lib/db/rows";
import { FIRST_HASH, hashJson } from "@/lib/hash";
import { type LedgerKind, ledgerFields } from "./chain";
import { REHASH } from "./contents";
import { checkShapeColumns, checkSuccession } from "./derived";
import { ledgerPages } from "./entries";

export interface Verification {
  entries: number;
  /** The last entry's hash. Whoever noted an earlier one can check that it is still in the chain. */
  hash: string;
  problems: string[];
}

/** Recomputes every hash, and looks for anything published that the ledger does not record. Safe beside a server. */
export async function verifyLedger(tables: Tables): Promise<Verification> {
  // Rows before the head, so that a publication made meanwhile is not taken for one without an entry.
  const unrecorded = await expectedEntries(tables);
  const head = await tables.head.findUniqueOrThrow({ where: { id: 1 } });
  const problems: string[] = [];
  let previous = { sequence: 0, hash: FIRST_HASH };
  for await (const page of ledgerPages(tables, 0, head.ledgerSequence)) {
    for (const entry of page) {
      problems.push(...(await checkEntry(tables, entry, previous)));
      unrecorded.delete(entry.action === "retire" ? `retire ${entry.subjectId}` : `${entry.kind} ${entry.sequence}`);
      previous = entry;
    }
  }
  if (previous.sequence !== head.ledgerSequence || previous.hash !== head.ledgerHash) {
    problems.push(`The ledger should end at entry ${head.ledgerSequence} with hash ${head.ledgerHash}, and does not.`);
  }
  for (const what of unrecorded.values()) problems.push(`${what} has no ledger entry.`);
  return {
    entries: head.ledgerSequence,
    hash: head.ledgerHash,
    problems: [...problems, ...(await checkSuccession(tables))],
  };
}

async function checkEntry(
  tables: Tables,
  entry: LedgerEntryRow,
  previous: { sequence: number; hash: string },
): Promise<string[]> {
  const { sequence, kind, subjectId } = entry;
  const problems: string[] = [];
  if (sequence !== previous.sequence + 1) problems.push(`Entries are missing before entry ${sequence}.`);
  else if (entry.previousHash !== previous.hash)
    problems.push(`Entry ${sequence} does not follow from the one before it.`);
  if (entry.hash !== hashJson(ledgerFields(entry))) problems.push(`Entry ${sequence} was altered.`);

  const subject = kind === "time-zone" ? "change of time zone" : `${kind} ${subjectId ?? "(private)"}`;
  const stored = await REHASH[kind as LedgerKind]?.(tables, entry).catch((error: unknown) => {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  });
  if (stored !== entry.contentHash)
    problems.push(`The ${subject} was altered or removed after entry ${sequence} (${entry.action}).`);
  else if (kind === "geography" && subjectId && entry.action !== "retire")
    problems.push(...(await checkShapeColumns(tables, subjectId)));
  return problems;
}

/** What each published row says the ledger holds, with words for it. */
async function expectedEntries(tables: Tables): Promise<Map<string, string>> {
  const where = { OR: [{ stage: "published" }, { ledgerSequence: { not: null } }] };
  const select = { id: true, ledgerSequence: true };
  const expected = new Map<string, string>();
  for (const row of await tables.geography.findMany({ where, select: { ...select, retireDate: true } })) {
    expected.set(`geography ${row.ledgerSequence ?? `without ${row.id}`}`, `The geography ${row.id}`);
    if (row.retireDate !== null) expected.set(`retire ${row.id}`, `The retirement of geography ${row.id}`);
  }
  for (const row of await tables.policy.findMany({ where, select })) {
    expected.set(`policy ${row.ledgerSequence ?? `without ${row.id}`}`, `The policy ${row.id}`);
  }
  for (const row of await tables.jurisdictionRevision.findMany()) {
    expected.set(`jurisdiction ${row.ledgerSequence}`, `A revision of jurisdiction ${row.jurisdictionId}`);
  }
  for (const row of await tables.timeZoneRevision.findMany()) {
    expected.set(`time-zone ${row.ledgerSequence}`, `The change of time zone to ${row.timeZone}`);
  }
  return expected;
}
