import { FIXED_WORDS, type Words } from "@/lib/words/messages";
import { capitalised } from "@/lib/words/text";
import { coversParking, coversRiding, effectOf, hasLimits, includesVehiclesOf, isBan } from "./effect";
import { joinAtMidnight } from "./hours";
import { atHours, hoursPhrase, money, quantity, vehiclesPhrase, zonesPhrase } from "./phrases";
import type { Rule } from "./schema";
import { PARKED_STATES, STREET_STATES, type State } from "./vocabulary";

export interface Wording {
  zoneName: (id: string) => string;
  /** MDS assumes US dollars where a policy names no currency. */
  currency?: string;
  /** A reader's language. Without it the sentences are the English that is stored and published. */
  words?: Words;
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

function clause(rule: Rule, where: string, currency: string, words: Words): string {
  const { t } = words;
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
    const isOfAvailable = Object.keys(rule.states).join() === "available" && rule.states.available?.length === 0;
    return isOfAvailable ? t("rule.fleetAvailable", { ...fleet, place: where }) : t("rule.fleet", fleet);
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

/** One rule as a sentence. `where` replaces the names of its zones, as "here" does at a spot. */
export function describeRule(rule: Rule, wording: Wording, where?: string): string {
  const { currency = "USD", words = FIXED_WORDS } = wording;
  const place =
    where ?? words.t(rule.geographies.length ? "place.inZones" : "place.everywhere", { zones: zonesOf(rule, wording) });
  return capitalised(atHours(clause(rule, place, currency, words), rule, words));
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

/** A policy's rules in plain words, in their order. */
export function describeRules(rules: Rule[], wording: Wording): string[] {
  const joined = joinAtMidnight(rules);
  const { t } = wording.words ?? FIXED_WORDS;
  return joined.flatMap((rule, index) => {
    const [before, after] = [joined[index - 1], joined[index + 1]];
    if (after && isException(rule, after)) return [];
    if (!before || !isException(before, rule)) return [describeRule(rule, wording)];
    const names = { zones: zonesOf(rule, wording), exceptions: zonesOf(before, wording) };
    const where = t(rule.geographies.length ? "place.inZonesExcept" : "place.everywhereExcept", names);
    return [describeRule(rule, wording, where)];
  });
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
