import { capitalised } from "@/lib/words/text";
import { coversParking, coversRiding, effectOf, hasLimits, includesVehiclesOf, isBan } from "./effect";
import { joinAtMidnight } from "./hours";
import { hoursPhrase, listed, money, quantity, spoken, vehiclesPhrase, zonesPhrase } from "./phrases";
import type { Rule } from "./schema";
import { PARKED_STATES, STREET_STATES } from "./vocabulary";

export interface Wording {
  zoneName: (id: string) => string;
  /** MDS assumes US dollars where a policy names no currency. */
  currency?: string;
}

/** The sets of states that the verbs below already imply. */
const IMPLIED_STATES = [[], STREET_STATES, PARKED_STATES, ["on_trip"]].map((states) => states.toSorted().join());

function statesPhrase(rule: Rule): string {
  const states = Object.entries(rule.states);
  const names = states.map(([state]) => state).sort();
  if (IMPLIED_STATES.includes(names.join()) && states.every(([, events]) => events.length === 0)) return "";
  const described = states.map(([state, events]) => {
    if (events.length === 0) return spoken(state);
    return `${spoken(state)} after ${events.length > 2 ? "certain events" : listed(events.map(spoken), "or")}`;
  });
  return ` (when ${listed(described, "or")})`;
}

function boundsPhrase(rule: Rule): string {
  const { minimum = 0, maximum, rule_units } = rule;
  const lower = rule.inclusive_minimum === false ? "more than" : minimum > 0 && "at least";
  const upper = rule.inclusive_maximum === false ? "less than" : "at most";
  const parts = [
    lower && `${lower} ${quantity(minimum, rule_units)}`,
    maximum !== undefined && `${upper} ${quantity(maximum, rule_units)}`,
  ];
  return parts.filter(Boolean).join(" and ");
}

function feeClause(rule: Rule, amount: number, where: string, currency: string): string {
  const pay = `providers ${amount < 0 ? "receive" : "pay"} ${money(Math.abs(amount), currency)}`;
  const vehicles = vehiclesPhrase(rule);
  const measure = { time: "the stay", speed: "the speed", count: "their number", user: "it" }[rule.rule_type];
  const verb = rule.rate_applies_when === "in_bounds" ? "while" : "unless";
  const tier = hasLimits(rule) ? `, ${verb} ${measure} is ${boundsPhrase(rule)}` : "";
  if (rule.rule_type === "time") {
    const unit = `${rule.rate_recurrence === "per_complete_time_unit" ? "full" : "started"} ${rule.rule_units?.slice(0, -1)}`;
    const doing = coversRiding(rule) ? "spend" : "are parked";
    return `${pay} for each ${unit} that ${vehicles} ${doing} ${where}${statesPhrase(rule)}${tier}`;
  }
  const events = new Set(Object.values(rule.states).flatMap((list) => (list.length ? list : ["any"])));
  const ends = [events.delete("trip_start") && "starts", events.delete("trip_end") && "ends"].filter(Boolean);
  if (ends.length > 0 && events.size === 0) {
    return `${pay} for each trip${vehicles === "vehicles" ? "" : ` on ${vehicles}`} that ${ends.join(" or ")} ${where}${tier}`;
  }
  const moment = rule.rate_recurrence === "once_on_unmatch" ? "stops being" : "is";
  return `${pay} each time one of their ${vehicles} ${moment} ${where}${statesPhrase(rule)}${tier}`;
}

function activity(rule: Rule): string {
  if (coversRiding(rule)) return coversParking(rule) ? "be ridden or parked" : "be ridden";
  return coversParking(rule) ? "be parked" : "be";
}

/** Whether a rule speaks only of vehicles that a provider has just put out, and so not of those that riders leave. */
function isAboutDeployment({ states }: Rule): boolean {
  const lists = Object.values(states);
  return lists.length > 0 && lists.every((events) => events.join() === "provider_drop_off");
}

function isSpeedOfZero(rule: Rule): boolean {
  return rule.rule_type === "speed" && rule.maximum === 0;
}

function clause(rule: Rule, where: string, currency: string): string {
  if (rule.rate_amount !== undefined) return feeClause(rule, rule.rate_amount, where, currency);
  const vehicles = vehiclesPhrase(rule);
  const place = `${where}${statesPhrase(rule)}`;
  if (isSpeedOfZero(rule) && coversRiding(rule)) return `${vehicles} may not be ridden ${place}`;
  if (isBan(rule) && isAboutDeployment(rule)) return `providers may not deploy ${vehicles} ${where}`;
  if (isBan(rule)) return `${vehicles} may not ${activity(rule)} ${place}`;
  if (rule.rule_type === "user") {
    if (!rule.messages) return `no restriction applies to ${vehicles} ${place}`;
    return `riders${vehicles === "vehicles" ? "" : ` of ${vehicles}`} are shown a message ${place}`;
  }
  if (!hasLimits(rule)) return `${vehicles} may ${activity(rule)} ${place}`;
  if (rule.rule_type === "count") {
    const duty = rule.minimum ? "must keep" : "may have";
    if (Object.keys(rule.states).join() === "available" && rule.states.available?.length === 0) {
      return `each provider ${duty} ${boundsPhrase(rule)} ${vehicles} available ${where}`;
    }
    return `each provider ${duty} ${boundsPhrase(rule)} ${vehicles} ${place}`;
  }
  const ceiling = !rule.minimum && rule.inclusive_maximum !== false ? rule.maximum : undefined;
  const stay = coversRiding(rule) ? "stay" : "stay parked";
  if (ceiling === undefined)
    return `${vehicles} must ${rule.rule_type === "speed" ? "go" : `${stay} for`} ${boundsPhrase(rule)} ${place}`;
  const exceed = rule.rule_type === "speed" ? "go faster" : `${stay} longer`;
  return `${vehicles} may not ${exceed} than ${quantity(ceiling, rule.rule_units)} ${place}`;
}

/** One rule as a sentence. `where` replaces the names of its zones, as "here" does at a spot. */
export function describeRule(rule: Rule, wording: Wording, where?: string): string {
  const place = where ?? `in ${zonesPhrase(rule.geographies.map(wording.zoneName))}`;
  return `${capitalised(clause(rule, place, wording.currency ?? "USD"))}${hoursPhrase(rule)}.`;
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
  const names = (rule: Rule): string => zonesPhrase(rule.geographies.map(wording.zoneName));
  return joined.flatMap((rule, index) => {
    const [before, after] = [joined[index - 1], joined[index + 1]];
    if (after && isException(rule, after)) return [];
    if (!before || !isException(before, rule)) return [describeRule(rule, wording)];
    const where = rule.geographies.length ? `in ${names(rule)}, except in` : "anywhere except in";
    return [describeRule(rule, wording, `${where} ${names(before)}`)];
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
