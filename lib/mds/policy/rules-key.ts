import canonicalize from "canonicalize";
import { DAY_END, DAY_START } from "./hours";
import type { Rule } from "./schema";
import { DAYS } from "./vocabulary";

/** What rules mean, as text that is equal when they differ only in ids, names, order of lists or stated defaults. */
export function rulesKeyOf(rules: Rule[]): string {
  const unless = <Value>(value: Value, usual: Value): Value | undefined => (value === usual ? undefined : value);
  const meanings = rules.map(({ rule_id: _id, name: _name, ...rule }) => ({
    ...rule,
    minimum: unless(rule.minimum, 0),
    inclusive_minimum: unless(rule.inclusive_minimum, true),
    inclusive_maximum: unless(rule.inclusive_maximum, true),
    start_time: unless(rule.start_time, DAY_START),
    end_time: unless(rule.end_time, DAY_END),
    days: rule.days?.length === DAYS.length ? undefined : rule.days,
  }));
  const sorted = JSON.stringify(meanings, (_, value) =>
    typeof value?.[0] === "string" && Array.isArray(value) ? value.toSorted() : value,
  );
  return canonicalize(JSON.parse(sorted)) ?? "";
}
