import { withoutAbsent } from "@/lib/mds/absent";
import { isBefore, VERSIONS, type Version } from "../versions";
import { hasLimits } from "./effect";
import type { Fields } from "./field-reader";
import { withoutShares } from "./fleet-share";
import { OLDER_WORDS, type OlderVersion, SERVICE_EVENTS, type WordKind } from "./older-words";
import type { PolicyDraft, Rule } from "./schema";

type Authored = Omit<PolicyDraft, "private">;

/** A policy in one version's words, or why that version cannot say the same thing. */
export type Carried = { policy: Fields; reason?: undefined } | { policy?: undefined; reason: string };

class Inexpressible extends Error {}

const spoken = (words: string[]): string => words.join(" and ").replaceAll("_", " ");

/** Never drops a word: a shorter list would narrow the rule, and an empty one widen it to everything. */
function olderWords(kind: WordKind, words: string[], version: OlderVersion): string[] {
  const glossary = Object.entries(OLDER_WORDS[version][kind]);
  const found = words.map((word) => {
    // Earlier releases stored 0.4's service events untranslated, and those policies stay in the 0.4 feed.
    if (kind === "events" && version === "0.4" && Object.hasOwn(SERVICE_EVENTS, word)) return word;
    const entry = glossary.find(([, current]) => current.includes(word));
    if (!entry) throw new Inexpressible(`has no word for ${spoken([word])}`);
    const [older, current] = entry;
    if (!current.every((other) => words.includes(other)))
      throw new Inexpressible(`cannot tell ${spoken(current)} apart`);
    return older;
  });
  return [...new Set(found)];
}

function olderStates(rule: Rule, version: OlderVersion): Fields {
  const states: Record<string, string[] | undefined> = rule.states;
  return Object.fromEntries(
    olderWords("states", Object.keys(states), version).map((older) => {
      const current = OLDER_WORDS[version].states[older] ?? [];
      const lists = current.map((state) => states[state] ?? []);
      if (new Set(lists.map((events) => events.toSorted().join())).size > 1) {
        throw new Inexpressible(`cannot tell ${spoken(current)} apart`);
      }
      return [older, olderWords("events", lists[0] ?? [], version)];
    }),
  );
}

function olderLimits(rule: Rule, version: OlderVersion): Fields {
  if (version === "1.2") return {};
  let { minimum, maximum, rule_units } = rule;
  const openBelow = rule.inclusive_minimum === false;
  const openAbove = rule.inclusive_maximum === false && maximum !== undefined;
  if ((openBelow || openAbove) && rule.rule_type !== "count") throw new Inexpressible("has no exclusive limits");
  if (openBelow) minimum = (minimum ?? 0) + 1;
  if (openAbove && maximum !== undefined) maximum -= 1;
  if (version === "0.4" && rule_units === "devices") rule_units = undefined;
  if (version === "0.4" && rule_units === "days") {
    minimum &&= minimum * 24;
    maximum &&= maximum * 24;
    rule_units = "hours";
  }
  return { minimum, maximum, rule_units, inclusive_minimum: undefined, inclusive_maximum: undefined };
}

function olderFee(rule: Rule, version: OlderVersion): Fields {
  if (rule.rate_amount === undefined) {
    return version === "1.2" ? {} : { rate_recurrence: undefined, rate_applies_when: undefined };
  }
  if (version === "0.4") throw new Inexpressible("has no fees");
  const isFlat = !hasLimits(rule) && rule.rate_applies_when === "in_bounds" && rule.rate_recurrence !== undefined;
  const isPerTrip = isFlat && rule.rule_type === "count";
  if (version === "1.2") return isPerTrip ? { rule_type: "rate", rule_units: "amount" } : {};
  if (!isFlat) throw new Inexpressible("has only flat fees, with no tiers or limits");
  const rate = { rule_type: "rate", rate_applies_when: undefined };
  if (rule.rule_type === "time") return rate;
  if (isPerTrip && rule.rate_recurrence === "once_on_match")
    return { ...rate, rule_units: "amount", rate_recurrence: "once" };
  throw new Inexpressible("has fees only for each trip or each unit of time");
}

function olderRule(rule: Rule, version: OlderVersion): Fields {
  return withoutAbsent({
    ...rule,
    states: undefined,
    [isBefore(version, "1.0") ? "statuses" : "states"]: olderStates(rule, version),
    vehicle_types: rule.vehicle_types && olderWords("vehicle_types", rule.vehicle_types, version),
    propulsion_types: rule.propulsion_types && olderWords("propulsion_types", rule.propulsion_types, version),
    ...olderLimits(rule, version),
    ...olderFee(rule, version),
  });
}

/** All of the policy or none of it: without one of its rules, other vehicles would reach the next. */
export function toVersion(authored: Authored, version: Version): Carried {
  const policy = withoutShares(authored);
  if (version === "2.0" || version === "2.1") return { policy: { ...policy } };
  const { mode_id, ...shared } = policy;
  if (mode_id !== "micromobility") return { reason: `MDS ${version} covers micromobility only` };
  try {
    const rules = policy.rules.map((rule) => olderRule(rule, version));
    return { policy: withoutAbsent({ ...shared, currency: version === "0.4" ? undefined : policy.currency, rules }) };
  } catch (error) {
    if (error instanceof Inexpressible) return { reason: `MDS ${version} ${error.message}` };
    throw error;
  }
}

export interface Omission {
  version: Version;
  reason: string;
}

/** The versions whose feeds will leave this policy out. */
export function omissionsOf(policy: Authored): Omission[] {
  return VERSIONS.flatMap((version) => {
    const { reason } = toVersion(policy, version);
    return reason ? [{ version, reason }] : [];
  });
}
