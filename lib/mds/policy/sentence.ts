import { FIXED_WORDS, type Words } from "@/lib/words/messages";
import { capitalised } from "@/lib/words/text";
import { coversParking, coversRiding, effectOf, hasLimits, includesStates, includesVehiclesOf, isBan } from "./effect";
import { joinAtMidnight } from "./hours";
import {
  atHours,
  atTimes,
  hoursPhrase,
  money,
  quantity,
  type VehicleChoice,
  vehiclesPhrase,
  zonesPhrase,
} from "./phrases";
import type { Rule } from "./schema";
import { PARKED_STATES, STREET_STATES, type State } from "./vocabulary";

export interface Wording {
  zoneName: (id: string) => string;
  /** MDS assumes US dollars where a policy names no currency. */
  currency?: string;
  /** A reader's language. Without it the sentences are the English that is stored and published. */
  words?: Words;
  /** The name of the named dates on which the rules apply. */
  onDates?: string;
}

/** The sets of states that the sentences' verbs already imply. */
const IMPLIED_STATES = [[], STREET_STATES, PARKED_STATES, ["on_trip"]].map((states) => states.toSorted().join());

/** A place, with the rule's states where the verb does not imply them. */
function inStates(place: string, rule: Rule, { t, list }: Words): string {
  const states = Object.entries(rule.states);
  const names = states.map(([state]) => state).sort();
  if (IMPLIED_STATES.includes(names.join()) && states.every(([, events]) => events.length === 0)) return place;
  const described = states.map(([name, events]) => {
    const state = t(`states.${name as State}`);
    if (events.length === 0) return state;
    if (events.length > 2) return t("place.afterCertainEvents", { state });
    const eventNames = events.map((event) => t(`events.${event}`));
    return t("place.afterEvents", { state, events: list(eventNames, "or") });
  });
  return t("place.inStates", { place, states: list(described, "or") });
}

function boundsPhrase(rule: Rule, words: Words): string {
  const { minimum = 0, maximum, rule_units } = rule;
  const lower = rule.inclusive_minimum === false ? "bounds.moreThan" : minimum > 0 && "bounds.atLeast";
  const upper = rule.inclusive_maximum === false ? "bounds.lessThan" : "bounds.atMost";
  const parts: string[] = [];
  if (lower) parts.push(words.t(lower, { limit: quantity(minimum, rule_units, words) }));
  if (maximum !== undefined) parts.push(words.t(upper, { limit: quantity(maximum, rule_units, words) }));
  return words.list(parts);
}

/** What every sentence's message is told. `which` lets it leave out "vehicles" where a rule names none. */
function subjectOf(rule: Rule, where: string, words: Words): Record<"vehicles" | "which" | "place", string> {
  const which = rule.vehicle_types?.length || rule.propulsion_types?.length ? "some" : "all";
  return { vehicles: vehiclesPhrase(rule, words), which, place: inStates(where, rule, words) };
}

function feeClause(rule: Rule, amount: number, where: string, currency: string, words: Words): string {
  const values = {
    ...subjectOf(rule, where, words),
    direction: amount < 0 ? "receive" : "pay",
    amount: money(Math.abs(amount), currency, words),
  };
  if (rule.rule_type === "time") {
    return words.t("rule.feeByTime", {
      ...values,
      counted: rule.rate_recurrence === "per_complete_time_unit" ? "full" : "started",
      unit: rule.rule_units ?? "",
      measure: coversRiding(rule) ? "stay" : "parked",
    });
  }
  const events = new Set(Object.values(rule.states).flatMap((list) => (list.length ? list : ["any"])));
  const ends = [events.delete("trip_start") && "start", events.delete("trip_end") && "end"].filter(Boolean);
  if (ends.length > 0 && events.size === 0)
    return words.t("rule.feeByTrip", { ...values, place: where, moment: ends.join("_or_") });
  return words.t("rule.feeByEvent", {
    ...values,
    moment: rule.rate_recurrence === "once_on_unmatch" ? "leaves" : "is",
  });
}

/** The verb of a ban or a permission. One about trip starts says all that the states do, so its place stands bare. */
function activityOf(rule: Rule, where: string): { activity: string; place?: string } {
  const { on_trip, ...others } = rule.states;
  if (on_trip?.join() === "trip_start" && Object.values(others).every((events) => events.length === 0)) {
    const states = Object.keys(others).sort().join();
    if (states === "") return { activity: "starting", place: where };
    if (states === PARKED_STATES.toSorted().join()) return { activity: "parking_starting", place: where };
  }
  if (coversRiding(rule)) return { activity: coversParking(rule) ? "both" : "riding" };
  return { activity: coversParking(rule) ? "parking" : "presence" };
}

/** Whether a rule speaks only of vehicles that a provider has just put out, and so not of those that riders leave. */
function isAboutDeployment({ states }: Rule): boolean {
  const lists = Object.values(states);
  return lists.length > 0 && lists.every((events) => events.join() === "provider_drop_off");
}

function isSpeedOfZero(rule: Rule): boolean {
  return rule.rule_type === "speed" && rule.maximum === 0;
}

function isAboutAvailable({ states }: Rule): boolean {
  return Object.keys(states).join() === "available" && states.available?.length === 0;
}

function shareClause(
  rule: Rule,
  { bound, percent }: NonNullable<Rule["fleet_share"]>,
  where: string,
  words: Words,
): string {
  const limit = words.number(percent / 100, { style: "percent", maximumFractionDigits: 2 });
  const share = {
    ...subjectOf(rule, where, words),
    bounds: words.t(bound === "minimum" ? "bounds.atLeast" : "bounds.atMost", { limit }),
    duty: bound === "minimum" ? "keep" : "have",
  };
  return isAboutAvailable(rule)
    ? words.t("rule.shareAvailable", { ...share, place: where })
    : words.t("rule.share", share);
}

function clause(rule: Rule, where: string, currency: string, words: Words): string {
  const { t } = words;
  if (rule.fleet_share) return shareClause(rule, rule.fleet_share, where, words);
  const bounds = boundsPhrase(rule, words);
  if (rule.rate_amount !== undefined) {
    const fee = feeClause(rule, rule.rate_amount, where, currency, words);
    const applies = rule.rate_applies_when === "in_bounds" ? "within" : "outside";
    return hasLimits(rule) ? t("rule.feeTier", { fee, applies, measure: rule.rule_type, bounds }) : fee;
  }
  const subject = subjectOf(rule, where, words);
  if (isSpeedOfZero(rule) && coversRiding(rule)) return t("rule.ban", { ...subject, activity: "riding" });
  if (isBan(rule) && isAboutDeployment(rule)) return t("rule.noDeploying", { ...subject, place: where });
  if (isBan(rule)) return t("rule.ban", { ...subject, ...activityOf(rule, where) });
  if (rule.rule_type === "user") return t(rule.messages ? "rule.message" : "rule.noRestriction", subject);
  if (!hasLimits(rule)) return t("rule.permission", { ...subject, ...activityOf(rule, where) });
  if (rule.rule_type === "count") {
    const fleet = { ...subject, bounds, duty: rule.minimum ? "keep" : "have" };
    return isAboutAvailable(rule) ? t("rule.fleetAvailable", { ...fleet, place: where }) : t("rule.fleet", fleet);
  }
  const ceiling = !rule.minimum && rule.inclusive_maximum !== false ? rule.maximum : undefined;
  const stay = coversRiding(rule) ? "stay" : "parked";
  const measure = rule.rule_type === "speed" ? "speed" : stay;
  if (ceiling === undefined) return t("rule.range", { ...subject, measure, bounds });
  return t("rule.limit", { ...subject, measure, limit: quantity(ceiling, rule.rule_units, words) });
}

function zonesOf({ geographies }: Rule, { zoneName, words }: Wording): string {
  return zonesPhrase(geographies.map(zoneName), words);
}

/** What a rule says, whatever its hours. */
function untimedClause(rule: Rule, wording: Wording, where?: string): string {
  const { currency = "USD", words = FIXED_WORDS } = wording;
  const place =
    where ?? words.t(rule.geographies.length ? "place.inZones" : "place.everywhere", { zones: zonesOf(rule, wording) });
  const said = clause(rule, place, currency, words);
  return wording.onDates ? words.t("rule.onDates", { rule: said, dates: wording.onDates }) : said;
}

/** For a sentence only: a rule with the vehicles that are left to it. MDS's type `other` reads as "other vehicles". */
function forVehiclesLeft(rule: Rule, ahead: VehicleChoice[]): Rule {
  if (ahead.length === 0) return rule;
  const taken = ahead.flatMap(({ vehicle_types = [], propulsion_types }) =>
    propulsion_types?.length ? [] : vehicle_types,
  );
  const left = rule.vehicle_types?.filter((type) => !taken.includes(type)) ?? [];
  return { ...rule, vehicle_types: left.length > 0 ? left : ["other"] };
}

/**
 * One rule as a sentence. `where` replaces the names of its zones, as "here" does at a spot. `ahead` are the vehicles
 * that earlier rules take from it there.
 */
export function describeRule(rule: Rule, wording: Wording, where?: string, ahead: VehicleChoice[] = []): string {
  const said = untimedClause(forVehiclesLeft(rule, ahead), wording, where);
  return capitalised(atHours(said, rule, wording.words ?? FIXED_WORDS));
}

/** A permission and then a ban on the same vehicles at the same hours: an operating area, or parking bays. */
function isException(allowed: Rule, ban: Rule): boolean {
  return (
    effectOf(allowed) === "allowed" &&
    isBan(ban) &&
    includesVehiclesOf(allowed, ban) &&
    hoursPhrase(allowed) === hoursPhrase(ban)
  );
}

/** A bay for some vehicles or with a time limit, and then a ban. Said bare, the ban would seem to hold in the bay too. */
function isPartialException(earlier: Rule, ban: Rule): boolean {
  const effect = effectOf(earlier);
  const isForSome = effect === "allowed" && !includesVehiclesOf(earlier, ban);
  return isBan(ban) && includesStates(earlier, ban) && (isForSome || effect === "parking-limit");
}

/** A rule, or a ban with its exception, in words but for its hours. */
interface Statement {
  text: string;
  /** The ids of its zones, since the text may name only a few. */
  ground: string;
  rule: Rule;
}

function statementsOf(rules: Rule[], wording: Wording): Statement[] {
  const { t } = wording.words ?? FIXED_WORDS;
  return rules.flatMap((rule, index) => {
    const before = rules[index - 1];
    const after = rules[index + 1];
    if (after && isException(rule, after)) return [];
    const ground = rule.geographies.join();
    const hasPartialException = rules.slice(0, index).some((earlier) => isPartialException(earlier, rule));
    const textAt = (where?: string): string => {
      const said = untimedClause(rule, wording, where);
      return hasPartialException ? t("rule.otherwise", { rule: said }) : said;
    };
    if (!before || !isException(before, rule)) return [{ text: textAt(), ground, rule }];
    const names = { zones: zonesOf(rule, wording), exceptions: zonesOf(before, wording) };
    const where = t(rule.geographies.length ? "place.inZonesExcept" : "place.everywhereExcept", names);
    return [{ text: textAt(where), ground: `${ground} ${before.geographies.join()}`, rule }];
  });
}

function differsOnlyInHours(one: Statement, other: Statement): boolean {
  const saysTheSame = one.text === other.text && one.ground === other.ground;
  return saysTheSame && hoursPhrase(one.rule) !== "" && hoursPhrase(other.rule) !== "";
}

/** A policy's rules in plain words, in their order. Neighbours that differ only in their hours are one sentence. */
export function describeRules(rules: Rule[], wording: Wording): string[] {
  const { words = FIXED_WORDS } = wording;
  const groups: { first: Statement; times: Rule[] }[] = [];
  for (const statement of statementsOf(joinAtMidnight(rules), wording)) {
    const group = groups.at(-1);
    if (group && differsOnlyInHours(group.first, statement)) group.times.push(statement.rule);
    else groups.push({ first: statement, times: [statement.rule] });
  }
  return groups.map(({ first: { text, rule }, times }) =>
    capitalised(times.length > 1 ? atTimes(text, times, words) : atHours(text, rule, words)),
  );
}

/** Whether a description is one that `describeRules` wrote for these sentences, perhaps when the zones had other names. */
export function restates(description: string, sentences: string[]): boolean {
  const [opening] = sentences[0]?.split(/ (?:in|anywhere except in) /) ?? [];
  const isAsLong = description.split(". ").length <= sentences.join(" ").split(". ").length;
  return (
    opening !== undefined &&
    isAsLong &&
    ["in", "anywhere"].some((word) => description.startsWith(`${opening} ${word} `))
  );
}
