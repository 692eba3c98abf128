import type { Zone } from "@/lib/geographies/zone";
import { groupBy } from "@/lib/group-by";
import { intervalsInWords } from "@/lib/history/line";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { isEnding } from "@/lib/mds/policy/ending";
import { geographiesOf, type Policy, type Rule } from "@/lib/mds/policy/schema";
import { translatedName } from "@/lib/mds/policy/translated-name";
import type { PublishedPolicy } from "@/lib/policies/catalog";
import { type Interval, joinIntervals } from "@/lib/timeline/versions";
import { describeRecord } from "@/lib/timeline/written";
import { originalId, takesEffect } from "@/lib/timeline/zone-graph";
import { formatDateTime } from "@/lib/words/dates";
import type { Words } from "@/lib/words/messages";
import type { PublicPlan } from "./public-plan";

// The staff's list of changes is English, and names private rules. These words are read from the public records instead.

const MOST_ZONES_NAMED = 12;
const MOST_PERIODS_NAMED = 3;

/** What a rule says for some time. */
export interface ToldVersion extends Pick<Policy, "mode_id" | "provider_ids"> {
  sentences: string[];
  /** For their messages to riders. */
  rules: Pick<Rule, "messages" | "fleet_share">[];
  when: string;
}

export interface ToldRule {
  name: string;
  /** A rule that "follows" keeps its words, on other ground. One that "stays" is only issued again. */
  change: "new" | "changed" | "follows" | "stays" | "ends";
  /** What would no longer apply. */
  stops: ToldVersion[];
  starts: ToldVersion[];
}

export interface ToldChanges {
  rules: ToldRule[];
  /** A sentence for each kind of change to zones and its date, and for each other change. */
  others: string[];
}

/** A time for which one record binds on one side only. */
interface Stretch extends Interval {
  policy: PublishedPolicy;
}

function ruleKeyOf({ policy_id, record: { note, ruleId } }: PublishedPolicy): string {
  return (note && "series" in note && note.series) || (ruleId ?? policy_id);
}

/** For each rule, the time that its published records lose, and the time for which new ones bind. */
function stretchesByRule({ sides, snapshot }: PublicPlan): { lost: Stretch[]; gained: Stretch[] }[] {
  const before = new Map(sides.before.policies.map((policy) => [policy.policy_id, policy.period]));
  const added = sides.after.policies.filter(({ policy_id }) => !before.has(policy_id));
  // What a new record stops is told with it, also where two rules merge or the old one was adopted.
  const stoppers = new Map(
    added.flatMap((one) => (isEnding(one) ? [] : (one.prev_policies ?? [])).map((id) => [id, one])),
  );
  const rules = new Map<string, { lost: Stretch[]; gained: Stretch[] }>();
  for (const policy of sides.after.policies.filter((one) => !isEnding(one))) {
    const { start, end } = policy.period;
    const was = before.get(policy.policy_id);
    const stretch = was ? { policy, start: Math.max(start, end, snapshot.now), end: was.end } : { policy, start, end };
    if (stretch.start >= stretch.end) continue;
    const key = ruleKeyOf(stoppers.get(policy.policy_id) ?? policy);
    const rule = rules.get(key) ?? { lost: [], gained: [] };
    rules.set(key, rule);
    rule[was ? "lost" : "gained"].push(stretch);
  }
  return [...rules.values()];
}

function whenWords(stretches: Stretch[], { timeZones }: PublicPlan, words: Words): string {
  const periods = joinIntervals(stretches.toSorted((one, other) => one.start - other.start));
  return intervalsInWords(periods, { words, timeZone: timeZones }, MOST_PERIODS_NAMED);
}

/** Records that say the same are told once, with all their dates. */
function versionsOf(stretches: Stretch[], plan: PublicPlan, words: Words): ToldVersion[] {
  const zoneName = (id: string): string => translatedName(plan.zones.get(id)?.name ?? "", words);
  const setName = ({ name, size }: { name: string; size: number }): string =>
    `${translatedName(name, words)} (${words.t("common.zones", { count: size })})`;
  const sayingOf = ({ policy }: Stretch): Omit<ToldVersion, "when"> => ({
    mode_id: policy.mode_id,
    provider_ids: policy.provider_ids,
    sentences: describeRecord(policy, zoneName, setName, words),
    rules: policy.rules.filter((rule) => rule.messages).map(({ messages, fleet_share }) => ({ messages, fleet_share })),
  });
  const versions = groupBy(stretches, (stretch) => JSON.stringify(sayingOf(stretch)));
  return [...versions.values()].map((alike) => ({ ...sayingOf(alike[0]), when: whenWords(alike, plan, words) }));
}

/** Equal for records that name the same shapes. */
function groundOf(stretches: Stretch[], { zones }: PublicPlan): string {
  const ids = geographiesOf(stretches.flatMap(({ policy }) => policy.rules));
  return [...new Set(ids.map((id) => originalId(zones.get(id) ?? { id })))].sort().join();
}

function changeOf(stops: ToldVersion[], starts: ToldVersion[], keepsGround: boolean): ToldRule["change"] {
  if (stops.length === 0) return "new";
  if (starts.length === 0) return "ends";
  if (JSON.stringify(stops) !== JSON.stringify(starts)) return "changed";
  return keepsGround ? "stays" : "follows";
}

const RULE_ORDER: ToldRule["change"][] = ["new", "changed", "ends", "follows", "stays"];

function tellRules(plan: PublicPlan, words: Words): ToldRule[] {
  const rules = stretchesByRule(plan).map(({ lost, gained }): ToldRule => {
    const stops = versionsOf(lost, plan, words);
    const starts = versionsOf(gained, plan, words);
    const change = changeOf(stops, starts, groundOf(lost, plan) === groundOf(gained, plan));
    const { policy } = gained.at(-1) ?? (lost[0] as Stretch);
    const zoneLists = policy.rules.map(({ geographies }) => geographies.map((id) => plan.zones.get(id)?.name ?? ""));
    const name = translatedName(policy.name, words, zoneLists);
    return { name, change, stops: change === "changed" || change === "ends" ? stops : [], starts };
  });
  const placeOf = ({ change }: ToldRule): number => RULE_ORDER.indexOf(change);
  return rules.sort(
    (one, other) => placeOf(one) - placeOf(other) || one.name.localeCompare(other.name, words.language),
  );
}

const ZONE_CHANGES = ["added", "redrawn", "retired", "cancelled", "redated"] as const;
type ZoneChange = (typeof ZONE_CHANGES)[number];

function tellZones({ publications, zones, timeZones }: PublicPlan, words: Words): string[] {
  const groups = new Map<string, { change: ZoneChange; at: number; names: Set<string> }>();
  function note(change: ZoneChange, at: number, name: string): void {
    const key = `${change} ${at}`;
    const group = groups.get(key) ?? { change, at, names: new Set() };
    groups.set(key, group);
    group.names.add(translatedName(name, words));
  }
  for (const { name, start, prevIds } of publications.draftZones)
    note(prevIds.length > 0 ? "redrawn" : "added", start, name);
  // A zone that moves is retired as it was to start, and published again as a copy.
  const movedIds = new Set(publications.zoneCopies.flatMap(({ prevIds }) => prevIds));
  for (const [id, end] of publications.retirements) {
    if (movedIds.has(id)) continue;
    const { name, effectiveDate } = zones.get(id) as Zone;
    if (takesEffect({ start: effectiveDate ?? 0, end })) note("retired", end, name);
    else note("cancelled", 0, name);
  }
  for (const { name } of publications.zoneCopies) note("redated", 0, name);

  const inOrder = [...groups.values()].sort(
    (one, other) => ZONE_CHANGES.indexOf(one.change) - ZONE_CHANGES.indexOf(other.change) || one.at - other.at,
  );
  return inOrder.map(({ change, at, names }) => {
    const all = [...names].sort(new Intl.Collator(words.language, { numeric: true }).compare);
    const named = all.length > MOST_ZONES_NAMED + 1 ? all.slice(0, MOST_ZONES_NAMED) : all;
    const more = all.length - named.length;
    const list = words.list([...named, ...(more > 0 ? [words.t("proposed.others", { n: words.number(more) })] : [])]);
    return words.t(`proposed.${change}`, {
      count: all.length,
      date: formatDateTime(at, timeZones, words),
      names: list,
    });
  });
}

/** What a proposal changes for the public, in a reader's language. */
export function tellChanges(plan: PublicPlan, words: Words): ToldChanges {
  const dateOf = (at: number): string => formatDateTime(at, plan.timeZones, words);
  const jurisdictions = plan.publications.revisions.map(({ action, body }) =>
    words.t("proposed.jurisdiction", { action, name: jurisdictionName(body), date: dateOf(body.timestamp) }),
  );
  const clocks = plan.publications.timeZones.map(({ at, timeZone }) =>
    words.t("proposed.timeZone", { timeZone, date: dateOf(at) }),
  );
  return { rules: tellRules(plan, words), others: [...tellZones(plan, words), ...new Set(jurisdictions), ...clocks] };
}
