import { readRevisions } from "@/lib/db/revisions";
import type { Write } from "@/lib/db/write";
import { hashJson } from "@/lib/hash";
import { appendLedger } from "@/lib/ledger/chain";
import { findRows } from "@/lib/lifecycle/guards";
import { type Jurisdiction, jurisdictionName } from "@/lib/mds/jurisdiction";
import type { NewRevision } from "@/lib/timeline/revision-changes";
import { jurisdictionsAsOf, revisionsOf } from "@/lib/timeline/revisions";
import { changeDetail } from "@/lib/words/changed-values";

/** What a revision changes of the one that would be in effect without it. */
async function detailOf({ tx }: Write, after: Jurisdiction): Promise<Record<string, unknown>> {
  const [before] = jurisdictionsAsOf(revisionsOf(await readRevisions(tx), after.jurisdiction_id), after.timestamp);
  if (!before) return {};
  const zones = await findRows(
    tx,
    "geography",
    [before, after].flatMap(({ geography_id }) => geography_id ?? []),
  );
  const fieldsOf = ({ agency_name = "", description, geography_id, mode_ids }: Jurisdiction): object => {
    // Two versions of a zone usually share a name.
    const boundary = geography_id ? `${zones.get(geography_id)?.name} (${geography_id.slice(0, 8)})` : null;
    return { name: agency_name, description, boundary, modes: mode_ids };
  };
  return changeDetail(fieldsOf(before), fieldsOf(after));
}

/** Makes a revision permanent. Every check comes before this. */
export async function storeRevision(write: Write, { action, body }: NewRevision): Promise<void> {
  const { jurisdiction_id: id, agency_key: agencyKey, timestamp } = body;
  const deleted = action === "delete";
  const detail = action === "update" ? await detailOf(write, body) : {};
  const sequence = appendLedger(write, { kind: "jurisdiction", action, subjectId: id, contentHash: hashJson(body) });
  await write.tx.jurisdictionRevision.createMany({
    data: { ledgerSequence: sequence, jurisdictionId: id, agencyKey, timestamp, deleted, body: JSON.stringify(body) },
  });
  write.audit(
    "jurisdiction",
    action,
    { id, name: jurisdictionName(body), jurisdictionKey: agencyKey },
    { sequence, ...detail },
  );
}
