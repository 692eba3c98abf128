import type { Write } from "@/lib/db/write";
import { readTimeZones } from "@/lib/settings/time-zones";
import { changeDetail } from "@/lib/words/changed-values";
import { TIME_ZONE_ID, type TimeZoneRevision, timeZoneAt } from "@/lib/words/time-zones";
import { appendLedger } from "./chain";
import { timeZoneHash } from "./content-hashes";

/** Publishes a change of the agency's clock. Only the gate calls it. */
export async function storeTimeZone(write: Write, { at, timeZone }: Omit<TimeZoneRevision, "sequence">): Promise<void> {
  const revision = { timestamp: at, timeZone };
  const detail = changeDetail({ timeZone: timeZoneAt(await readTimeZones(write.tx), at) }, { timeZone });
  const ledgerSequence = appendLedger(write, {
    kind: "time-zone",
    action: "update",
    subjectId: TIME_ZONE_ID,
    contentHash: timeZoneHash(revision),
  });
  await write.tx.timeZoneRevision.create({ data: { ledgerSequence, ...revision } });
  write.touch("settings");
  write.audit("time-zone", "publish", { id: TIME_ZONE_ID, name: timeZone }, { ...detail, effectiveDate: at });
}
