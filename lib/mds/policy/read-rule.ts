import { isRecord } from "@/lib/json";
import { newId } from "@/lib/mds/new-id";
import { toMdsText } from "@/lib/mds/values";
import { hasLimits } from "./effect";
import type { FieldReader, Fields } from "./field-reader";
import { DAY_END } from "./hours";
import { currentWords, SERVICE_EVENTS, type WordKind } from "./older-words";
import { listed, spoken } from "./phrases";
import { inStates, type Rule, ruleSchema } from "./schema";
import { PARKED_STATES, STREET_STATES, type State } from "./vocabulary";

type Step = (rule: Fields, reading: FieldReader, mode: unknown) => void;

/** Other systems' fields that only describe a rule. Any other unknown field may be a limit or a filter. */
const DESCRIPTIVE_FIELD =
  /^(_.*|x[-_].*|(rule_)?(description|comments?|notes?|label|title|colou?r|metadata|index|order)|id|policy_id|(created|updated|modified)(_?(at|by|on|date))?)$/i;

/** A file holds what providers were sent, which a share's figure never is. */
const MDS_FIELDS = Object.keys(ruleSchema.shape).filter((field) => field !== "fleet_share");

const WORDS_FOR_VEHICLES = /^(devices?|vehicles?|count)$/i;

function translate(kind: WordKind, words: unknown, field: string, reading: FieldReader, mode?: unknown): unknown {
  if (!Array.isArray(words)) return words;
  return words.flatMap((word) => {
    if (typeof word !== "string") return [word];
    if (kind === "events" && mode !== "micromobility" && Object.hasOwn(SERVICE_EVENTS, word)) return [word];
    const current = currentWords(kind, word);
    if (current[0] !== word) reading.note(field, `${word} was read as ${current.join(" and ")}`);
    return current;
  });
}

const readVehicles: Step = (rule, reading) => {
  for (const field of ["vehicle_types", "propulsion_types"] as const) {
    if (field in rule) rule[field] = translate(field, rule[field], field, reading);
  }
};

/** Versions 1.0 to 1.2 have a rule type for fees. In 2.0 a fee rides on a count or a time rule. */
const readFee: Step = (rule, reading) => {
  const isRate = rule.rule_type === "rate";
  if (isRate && rule.rate_amount !== undefined) {
    rule.rule_type = rule.rule_units === "amount" ? "count" : "time";
    if (rule.rule_units === "amount") rule.rule_units = "devices";
    reading.note("rule_type", `rate was read as a ${rule.rule_type} rule with a fee`);
  }
  if (rule.rate_recurrence === "once") {
    rule.rate_recurrence = "once_on_match";
    reading.note("rate_recurrence", "once was read as once_on_match");
  }
  if (rule.rate_amount !== undefined && rule.rate_applies_when === undefined && rule.rule_type !== "user") {
    const limited = hasLimits(rule as Partial<Rule>);
    rule.rate_applies_when = limited ? "out_of_bounds" : "in_bounds";
    const why = limited ? "the default" : "since a fee with no limits would otherwise never apply";
    reading.note("rate_applies_when", `was set to ${rule.rate_applies_when}, ${why}`);
    // The rate type is older than this field, and its fee was always due.
    if (!limited && !isRate) {
      reading.warn(
        "rate_applies_when",
        "As written, its fee is never due: by default a fee is charged outside the limits, and there are none. It was read as due on every match.",
      );
    }
  }
};

const readUnits: Step = (rule, reading) => {
  const units = rule.rule_units;
  if (units === "kmh" || units === "km/h") rule.rule_units = "kph";
  if (rule.rule_type === "count" && units === undefined) rule.rule_units = "devices";
  if (reading.fromFile && units !== undefined && (rule.rule_type === "count" || rule.rule_type === "user")) {
    // Zero, and no limit, are the same in any unit.
    const unitMatters = [rule.minimum, rule.maximum].some((limit) => Number(limit) > 0);
    if (unitMatters && rule.rule_type === "user")
      reading.refuse("rule_units", "a user rule cannot hold a limit with a unit");
    // The specification's own example of a fleet cap counts in seconds.
    if (unitMatters && units === "seconds") {
      reading.warn("rule_units", "It is a count whose unit is seconds. Its limits were read as numbers of vehicles.");
    } else if (unitMatters && !WORDS_FOR_VEHICLES.test(String(units))) {
      const given = toMdsText(JSON.stringify(units));
      reading.refuse(
        "rule_units",
        `MDS counts only vehicles (devices), and a limit in ${given} is not a number of vehicles`,
      );
    }
    if (rule.rule_type === "count") rule.rule_units = "devices";
    else delete rule.rule_units;
  }
  if (rule.rule_units === units) return;
  reading.note("rule_units", `${JSON.stringify(units) ?? "nothing"} was read as ${rule.rule_units ?? "no units"}`);
};

function usualStates(rule: Fields): readonly State[] {
  if (rule.rule_type === "time") return PARKED_STATES;
  if (rule.rule_type === "speed") return ["on_trip"];
  const isEquityMinimum = rule.rule_type === "count" && Number(rule.minimum) > 0 && rule.maximum === undefined;
  return isEquityMinimum ? ["available"] : STREET_STATES;
}

const readStates: Step = (rule, reading, mode) => {
  const isBefore1 = "statuses" in rule;
  reading.rename(rule, "statuses", "states");
  if (rule.states === undefined) {
    rule.states = inStates(usualStates(rule));
    reading.note("states", `was missing, and was set to ${usualStates(rule).join(", ")}`);
    const usual = listed(usualStates(rule).map(spoken), "or");
    reading.warn(
      "states",
      `It names no states, which MDS reads as every state. It was narrowed to vehicles that are ${usual}.`,
    );
  }
  if (!isRecord(rule.states)) return;
  const states = new Map<string, unknown>();
  for (const [word, given] of Object.entries(rule.states)) {
    const events = translate("events", given ?? [], `states.${word}`, reading, mode);
    const hasServiceEvent = Array.isArray(given) && given.some((event) => Object.hasOwn(SERVICE_EVENTS, event));
    if (hasServiceEvent && mode === "micromobility" && !isBefore1) {
      reading.warn(
        `states.${word}`,
        "As written, its service events match nothing, since micromobility has had none since MDS 0.4. They were read as “on hours” and “off hours”.",
      );
    }
    for (const state of translate("states", [word], "states", reading) as string[]) {
      const earlier = states.get(state);
      if (!Array.isArray(earlier) || !Array.isArray(events)) states.set(state, events);
      // One state under two of its names: an empty list is every event, so it absorbs the other.
      else states.set(state, earlier.length && events.length ? [...earlier, ...events] : []);
    }
  }
  rule.states = Object.fromEntries(states);
};

const readTimes: Step = (rule, reading) => {
  for (const field of ["start_time", "end_time"]) {
    const given = rule[field];
    if (typeof given !== "string") continue;
    const time = /^\d\d:\d\d$/.test(given) ? `${given}:00` : given;
    rule[field] = field === "end_time" && time === "24:00:00" ? DAY_END : time;
    if (rule[field] !== given) reading.note(field, `${given} was read as ${rule[field]}`);
  }
};

/** Brings a rule of any version to the 2.0 vocabulary. What it cannot mend it leaves for the schema to name. */
export function mendRule(input: unknown, reading: FieldReader, mode: unknown): unknown {
  if (!isRecord(input)) return input;
  const rule = reading.withoutBlanks(input, ["vehicle_types", "propulsion_types", "days", "messages"]);
  for (const step of [readVehicles, readFee, readUnits, readStates, readTimes]) step(rule, reading, mode);
  reading.fitText(rule, "name");
  // The schema refuses a request's unknown fields. A misspelt limit that was dropped would turn a ban into a permission.
  if (reading.fromFile) reading.dropUnknown(rule, MDS_FIELDS, (field) => !DESCRIPTIVE_FIELD.test(field));
  if (rule.geographies === undefined || (Array.isArray(rule.geographies) && rule.geographies.length === 0)) {
    reading.warn("geographies", "It names no zone, so it was read as applying in the agency's whole area.");
  }
  return { rule_id: newId(), geographies: [], ...rule };
}
