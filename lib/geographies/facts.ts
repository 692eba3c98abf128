import type { Actor } from "@/lib/access/actor";
import { inBatches } from "@/lib/db/batches";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { workedOn } from "@/lib/lifecycle/draft-columns";
import { lightRows } from "@/lib/lifecycle/geography-columns";
import { storeDraftChange } from "./store-draft";
import type { Zone } from "./zone";

/** What is stored beside a zone. The `ZoneFact` model says what each means. */
export interface ZoneFacts {
  proposalId?: string;
  copyOf?: string;
  ruleId?: string;
}

export async function withFacts<Row extends { id: string }>(tables: Tables, rows: Row[]): Promise<(Row & ZoneFacts)[]> {
  const facts = await inBatches(rows, (batch) =>
    tables.zoneFact.findMany({ where: { zoneId: { in: batch.map(({ id }) => id) } } }),
  );
  const byId = new Map(facts.map((fact) => [fact.zoneId, fact]));
  return rows.map((row) => {
    const { proposalId, copyOf, ruleId } = byId.get(row.id) ?? {};
    const known = { proposalId: proposalId ?? undefined, copyOf: copyOf ?? undefined, ruleId: ruleId ?? undefined };
    return Object.assign(known, row);
  });
}

/** Gives a draft rule's dates to the draft zones that exist only for it. */
export async function redateOwnDrafts(
  write: Write,
  actor: Actor,
  ruleId: string,
  dates: Pick<Zone, "effectiveDate" | "retireDate">,
): Promise<void> {
  const facts = await write.tx.zoneFact.findMany({ where: { ruleId, proposalId: null } });
  const zoneIds = facts.map(({ zoneId }) => zoneId);
  for (const row of await lightRows(write.tx, zoneIds)) {
    if (row.effectiveDate === dates.effectiveDate && row.retireDate === dates.retireDate) continue;
    await storeDraftChange(write, row.id, { ...dates, ...workedOn(row, actor), updatedAt: write.now });
  }
}
