import type { Actor } from "@/lib/access/actor";
import type { Write } from "@/lib/db/write";
import { storePublishedZones, storeRetirements, storeZoneCopies } from "@/lib/geographies/store-published";
import { idsOf } from "@/lib/group-by";
import { storeRevision } from "@/lib/jurisdictions/store-published";
import { storeTimeZone } from "@/lib/ledger/store-time-zone";
import { newRecordColumns } from "@/lib/lifecycle/draft-columns";
import { findRows } from "@/lib/lifecycle/guards";
import { zonesPhrase } from "@/lib/mds/policy/phrases";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { describeDatesChange } from "@/lib/named-dates/describe";
import { storeDays } from "@/lib/named-dates/store";
import { storePublishedPolicy } from "@/lib/policies/store-published";
import { storeMembers } from "@/lib/sets/store";
import { changeBetween } from "@/lib/timeline/named-dates";
import { dateOrNull } from "@/lib/timeline/parts";
import { revisionsOf } from "@/lib/timeline/revisions";
import type { PublicRecord } from "@/lib/timeline/wishes";
import type { ZoneCopy } from "@/lib/timeline/zone-changes";
import type { ZoneRecord } from "@/lib/timeline/zone-graph";
import { changeDetail } from "@/lib/words/changed-values";
import type { Assessment } from "./assess";
import type { Change } from "./change";

/** The changes that no record's own audit event tells of. */
const AUDITED: Change["action"][] = ["cancel", "reschedule", "correct", "change-members", "change-dates", "end"];

/** Writes a plan's records. Only the gate calls this. */
export async function storePlan(write: Write, actor: Actor, assessment: Assessment): Promise<void> {
  const { snapshot, drafts, others, plan } = assessment;
  const { zoneCopies, retirements, revisions, timeZones, policies } = plan.publications;
  const findings = new Map([...assessment.zones, ...assessment.policies].map((draft) => [draft.id, draft.findings]));
  for (const { change, ...subject } of others.filter(({ change }) => AUDITED.includes(change.action))) {
    write.audit(
      change.kind,
      change.action,
      { ...subject, id: change.id },
      await detailOf(write, snapshot.record, change),
    );
  }

  const records = new Map(plan.publications.draftZones.map((zone) => [zone.id, zone]));
  await storePublishedZones(
    write,
    drafts.zones.map(({ id, vertices }) => ({
      ...(records.get(id) as ZoneRecord),
      vertices,
      warnings: findings.get(id) ?? [],
    })),
  );
  await storeRetirements(
    write,
    [...retirements].map(([id, retireDate]) => ({ ...(plan.zones.get(id) as ZoneRecord), retireDate })),
  );
  const policyRows = await findRows(write.tx, "policy", idsOf(drafts.policies));
  for (const [id, set] of snapshot.record.sets) await storeMembers(write, actor, set, plan.sets.get(id) ?? set);
  for (const [id, dates] of plan.namedDates) {
    if (changeBetween(snapshot.record.namedDates.get(id) ?? dates, dates)) await storeDays(write, actor, dates);
  }
  const verticesOf = ({ copyOf }: ZoneCopy): number => snapshot.catalog.get(copyOf)?.vertices ?? 0;
  await storeZoneCopies(
    write,
    actor,
    zoneCopies.map((copy) => ({ ...copy, vertices: verticesOf(copy) })),
  );
  for (const revision of revisions) await storeRevision(write, revision);
  for (const revision of timeZones) await storeTimeZone(write, revision);
  for (const { record, ...policy } of policies) {
    const { policy_id: id, name, prev_policies: prevIds = [] } = policy;
    const { jurisdictionKey, note } = record;
    const draft = drafts.policies.find((one) => one.id === id);
    const wholeCity = draft && geographiesOf(draft.policy.rules).length === 0;
    await storePublishedPolicy(write, {
      row: policyRows.get(id) ?? newRecordColumns(write, actor, { id, name, prevIds, jurisdictionKey }),
      policy,
      isPrivate: record.private,
      findings: findings.get(id) ?? [],
      action: "publish",
      note: { ...note, generated: draft?.generated, wholeCity },
      detail: note.step === id ? {} : { reissueOf: note.step },
    });
  }
}

/** The dates that the subject of a change had until now. */
function datesBefore({ policies, zones, revisions }: PublicRecord, change: Change, now: number): object {
  const { kind, id } = change;
  const zone = zones.get(id);
  if (kind === "geography") return { startDate: zone?.start, endDate: zone?.retireDate };
  const period = policies.get(id)?.period;
  if (period) return { startDate: period.start, endDate: dateOrNull(period.end) };
  const named = "revision" in change ? change.revision : undefined;
  const planned = revisionsOf(revisions, id).find(({ sequence, body }) =>
    named ? sequence === named : body.timestamp > now,
  );
  return { startDate: planned?.body.timestamp };
}

async function detailOf({ tx, now }: Write, record: PublicRecord, change: Change): Promise<Record<string, unknown>> {
  if (change.action === "reschedule") {
    return changeDetail(datesBefore(record, change, now), { startDate: change.start, endDate: change.end });
  }
  if (change.action === "end") return changeDetail(datesBefore(record, change, now), { endDate: change.at });
  if (change.kind === "dates") {
    const weekdays = changeDetail(record.namedDates.get(change.id) ?? {}, { weekdays: change.weekdays });
    return { change: describeDatesChange(change), ...weekdays };
  }
  if (change.kind !== "set") return {};
  const names = async (ids: string[] = []): Promise<string | undefined> =>
    ids.length > 0
      ? zonesPhrase([...(await findRows(tx, "geography", ids)).values()].map(({ name }) => name))
      : undefined;
  return {
    added: await names(change.add),
    removed: await names(change.remove),
    reopened: await names(change.reopen),
    closed: await names(change.close?.zoneIds),
    startDate: change.close?.start,
    endDate: change.close?.end,
  };
}
