import { listed } from "@/lib/mds/policy/phrases";
import { geographiesOf, geographiesOfPolicies, type Rule } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import { formatDateTime } from "@/lib/words/dates";
import { formatCount } from "@/lib/words/units";
import { datesAhead, rulesAhead } from "./ahead";
import type { BanChange } from "./closure-bans";
import type { NamedDates } from "./named-dates";
import type { GroundChange, RulePlanning } from "./plan-rules";
import type { NeededRecord } from "./reconcile";
import type { PolicyRecord, Schedule } from "./schedules";
import { setsNamedBy, type ZoneSet } from "./sets";
import { ruleSpans } from "./spans";
import { isOnDates } from "./steps";
import type { FoundDependent } from "./wishes";
import { idsInForce, originalId, versionsOf, zonesById } from "./zone-graph";

const MOST_SENTENCES = 3;

/** What following would take: records of the rule's own, or else other bans on its closed bays. */
interface Following {
  needed: NeededRecord[];
  bans: BanChange[];
}

/** The named dates that a rule applies on, and that the decision changes. */
export function changingDatesOf(
  group: Schedule[],
  { planning: { record, now }, namedDates }: RulePlanning,
): NamedDates[] {
  const ids = new Set(group.flatMap((schedule) => datesAhead(schedule, now)));
  return [...ids]
    .flatMap((id) => namedDates.get(id) ?? [])
    .filter((dates) => dates !== record.namedDates.get(dates.id));
}

/**
 * A rule on changing ground, and what following it would take.
 * Undefined for a rule that is on a relative of the changing zone, and has nothing to do with this change.
 */
export function dependentOf(
  group: Schedule[],
  { needed, bans }: Following,
  { affectedIds, from }: GroundChange,
  context: RulePlanning,
): FoundDependent | undefined {
  const { planning, zones, sets } = context;
  const { record, now } = planning;
  const versions = group.flatMap(({ steps }) => steps.filter(({ source }) => source));
  const ahead = versions.flatMap(({ records }) => records).filter(({ period }) => period.end > now);
  // A rule whose named dates have run out has no record ahead, and goes on when more are added.
  const waiting = versions.findLast(isOnDates)?.records.at(-1);
  const policy = ahead.find(({ period }) => period.end > from) ?? ahead[0] ?? waiting;
  if (!policy) return undefined;
  const geographyIds = geographiesOfPolicies(ahead).filter((id) => affectedIds.has(id));
  const hasNewEnd = (id: string): boolean => zones.before.get(id)?.end !== zones.graph.get(id)?.end;
  const canFollow = needed.length + bans.length > 0;
  if (!canFollow && !geographyIds.some(hasNewEnd)) return undefined;

  const isNewZone = (id: string): boolean => !zones.before.has(id) && zones.graph.get(id)?.prevIds.length === 0;
  const hasOtherMembers = (set: ZoneSet): boolean =>
    set !== record.sets.get(set.id) || set.members.some(({ zoneId }) => isNewZone(zoneId));
  const hasChangingMember = (set: ZoneSet): boolean => set.members.some(({ zoneId }) => affectedIds.has(zoneId));
  const rules = group.flatMap((schedule) => rulesAhead(schedule, now));
  const changingSets = setsNamedBy(rules, sets).filter((set) => hasOtherMembers(set) || hasChangingMember(set));
  const changingDates = changingDatesOf(group, context);

  return {
    kind: "policy",
    id: policy.policy_id,
    name: policy.name,
    geographyIds,
    effect: effectOf({ group, needed, bans, ahead, policy, changingSets, changingDates }, context),
    canFollow,
    ...(changingSets.length > 0 && { namesSet: true, mustFollow: changingSets.some(hasOtherMembers) }),
    ...(changingDates.length > 0 && { namesSet: true, mustFollow: true }),
    aliases: group.flatMap(({ records }) => records.map(({ policy_id }) => policy_id)),
    owners: [policy, ...ahead].map((each) => each.record),
  };
}

interface FollowingRule extends Following {
  group: Schedule[];
  /** Its records that bind now or later. */
  ahead: PolicyRecord[];
  /** The one of those by which it is listed. */
  policy: PolicyRecord;
  changingSets: ZoneSet[];
  changingDates: NamedDates[];
}

/** What following does to a rule, in a sentence. */
function effectOf(rule: FollowingRule, { planning, zones }: RulePlanning): string {
  const { group, needed, bans, ahead, policy, changingSets, changingDates } = rule;
  const { record, now } = planning;
  const inOrder = needed.toSorted((one, other) => one.start - other.start);
  const first = inOrder.find(({ rules }) => rules) ?? inOrder[0];
  if (bans.length > 0) return "It stays as it is. Only the bans on its closed bays change.";
  if (!first) return "It is over before the zone changes, so it stays as it is.";

  const when = formatDateTime(first.start, record.timeZones, record.words);
  if (changingDates.length > 0) {
    const names = listed(changingDates.map(({ name }) => `“${name}”`));
    return `It applies on ${names}. That takes ${formatCount(needed.length, "new MDS record")}.`;
  }
  if (!first.rules) {
    const neverStarts = ruleSpans(group, zones.before, now).every(({ start }) => start >= first.start);
    return `It has no zone left, and ${neverStarts ? "never takes effect" : `ends on ${when}`}.`;
  }
  if (changingSets.length > 0) {
    return `It names ${listed(changingSets.map(({ name }) => `“${name}”`))}, and is reissued from ${when}.`;
  }

  const replaced = ahead.findLast(({ period }) => period.start <= first.start) ?? policy;
  const isGone = (id: string): boolean => idsInForce(versionsOf(zones.graph, id), first.start).length === 0;
  const goneIds = geographiesOf(replaced.rules).filter(isGone);
  if (goneIds.length === 0) {
    // Where a planned version is put off or cancelled, the first record only repeats today's shapes under new ids.
    const shapesOf = (rules: Rule[]): string[] => zonesById(zones.graph, geographiesOf(rules)).map(originalId);
    const present = new Set(shapesOf((ahead[0] ?? policy).rules));
    const renewed = inOrder.find(({ rules = [] }) => shapesOf(rules).some((id) => !present.has(id)));
    if (!renewed) return "It is reissued on the same ground, to follow its zone's dates.";
    return `It is reissued for the new version, from ${formatDateTime(renewed.start, record.timeZones, record.words)}.`;
  }

  // The rules are said in full, because without its exception a ban covers more ground than before.
  const zoneName = (id: string): string => zones.graph.get(id)?.name ?? "an unknown zone";
  const sentences = describeRules(first.rules, { zoneName, currency: replaced.currency, words: record.words });
  const lost = goneIds.length > 1 ? `${goneIds.length} of its zones` : `“${goneIds.map(zoneName)}”`;
  return `It is reissued without ${lost}, from ${when}: ${sentences.slice(0, MOST_SENTENCES).join(" ")}`;
}
