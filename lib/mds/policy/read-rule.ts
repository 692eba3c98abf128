import { hasLimits } from "./effect";
import { DAY_END } from "./hours";
import { type Fields, isFields, type Reading } from "./mending";
import { newRuleId } from "./new-id";
import { currentWords, type WordKind } from "./older-words";
import { inStates, type Rule, ruleSchema } from "./schema";
import { PARKED_STATES, STREET_STATES, type State } from "./vocabulary";

type Step = (rule: Fields, reading: Reading) => void;

function translate(kind: WordKind, words: unknown, field: string, reading: Reading): unknown {
  if (!Array.isArray(words)) return words;
  return words.flatMap((word) => {
    if (typeof word !== "string") return [word];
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
  if (rule.rule_type === "rate" && rule.rate_amount !== undefined) {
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
  }
};

const readUnits: Step = (rule, reading) => {
  const units = rule.rule_units;
  if (units === "kmh" || units === "km/h") rule.rule_units = "kph";
  if (rule.rule_type === "count" && (units === undefined || reading.fromFile)) rule.rule_units = "devices";
  if (rule.rule_type === "user" && reading.fromFile) delete rule.rule_units;
  if (rule.rule_units === units) return;
  reading.note("rule_units", `${JSON.stringify(units) ?? "nothing"} was read as ${rule.rule_units ?? "no units"}`);
};

function usualStates(rule: Fields): readonly State[] {
  if (rule.rule_type === "time") return PARKED_STATES;
  if (rule.rule_type === "speed") return ["on_trip"];
  const isEquityMinimum = rule.rule_type === "count" && Number(rule.minimum) > 0 && rule.maximum === undefined;
  return isEquityMinimum ? ["available"] : STREET_STATES;
}

const readStates: Step = (rule, reading) => {
  reading.rename(rule, "statuses", "states");
  if (rule.states === undefined) {
    rule.states = inStates(usualStates(rule));
    reading.note("states", `was missing, and was set to ${usualStates(rule).join(", ")}`);
  }
  if (!isFields(rule.states)) return;
  const states = new Map<string, unknown>();
  for (const [word, given] of Object.entries(rule.states)) {
    const events = translate("events", given ?? [], `states.${word}`, reading);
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
export function mendRule(input: unknown, reading: Reading): unknown {
  if (!isFields(input)) return input;
  const rule = reading.withoutBlanks(input, ["vehicle_types", "propulsion_types", "days", "messages"]);
  for (const step of [readVehicles, readFee, readUnits, readStates, readTimes]) step(rule, reading);
  reading.fitText(rule, "name");
  // A person can correct a request. A misspelt limit that was dropped would turn a ban into a permission.
  if (reading.fromFile) reading.dropUnknown(rule, Object.keys(ruleSchema.shape));
  return { rule_id: newRuleId(), geographies: [], ...rule };
}
