import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import { addTo } from "@/lib/group-by";
import type { CitedDocument } from "./cited-document";
import { citedDocument } from "./files";

/** A proposal that added to the ledger. Whether a reader may know its words depends on its records. */
export interface Decision {
  id: string;
  /** Only where staff gave it one. Any other is called after its changes, which may be private. */
  title?: string;
  reference?: string;
  documents: CitedDocument[];
  publishedAt: number;
  /** Its first date, after any move. */
  takesEffect: number;
  calledOffAt: number | null;
  isEmergency: boolean;
  /** The decision that this one moves to `to`, or calls off if that is null. */
  amends?: { id: string; to: number | null };
  /** Its entries in the ledger. */
  firstSequence: number;
  lastSequence: number;
}

const COLUMNS = {
  id: true,
  named: true,
  title: true,
  reference: true,
  decidedAt: true,
  takesEffect: true,
  calledOffAt: true,
  emergency: true,
  amendsId: true,
  effectiveDate: true,
  firstSequence: true,
  lastSequence: true,
} as const;

async function loadDecisions(tables: Tables): Promise<Decision[]> {
  const rows = await tables.proposal.findMany({
    where: { lastSequence: { not: null } },
    select: COLUMNS,
    orderBy: { lastSequence: "asc" },
  });
  const documents = new Map<string, CitedDocument[]>();
  for (const row of await tables.proposalDocument.findMany({ orderBy: { position: "asc" } })) {
    addTo(documents, row.proposalId, citedDocument(row));
  }
  const byId = new Map(rows.map((row) => [row.id, row]));
  return rows.map((row, index) => {
    const original = byId.get(row.amendsId ?? "") ?? row;
    const publishedAt = row.decidedAt ?? 0;
    return {
      id: row.id,
      title: original.named ? original.title : undefined,
      reference: original.reference ?? undefined,
      documents: documents.get(original.id) ?? [],
      publishedAt,
      takesEffect: row.takesEffect ?? publishedAt,
      calledOffAt: row.calledOffAt,
      isEmergency: row.emergency,
      amends: row.amendsId ? { id: row.amendsId, to: row.effectiveDate && row.takesEffect } : undefined,
      // Where one write publishes several decisions, each row starts at the write's first entry.
      firstSequence: Math.max(row.firstSequence ?? 0, (rows[index - 1]?.lastSequence ?? 0) + 1),
      lastSequence: row.lastSequence ?? 0,
    };
  });
}

/** In the order of the ledger, shared by all requests until the next is published. Never alter it. */
export function currentDecisions(app: App): Promise<Decision[]> {
  return app.cache.remember("decisions", ["geographies", "jurisdictions", "policies", "settings"], async () => ({
    value: await loadDecisions(app.db.read),
  }));
}

/** Gives the decision that wrote an entry of the ledger. */
export async function decisionFinder(app: App): Promise<(sequence: number) => Decision | undefined> {
  const decisions = await currentDecisions(app);
  return (sequence) => {
    let low = 0;
    let high = decisions.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((decisions[middle] as Decision).lastSequence < sequence) low = middle + 1;
      else high = middle;
    }
    const found = decisions[low];
    return found && found.firstSequence <= sequence ? found : undefined;
  };
}
