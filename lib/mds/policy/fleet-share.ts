import type { Rule } from "./schema";
import { describeRule } from "./sentence";

// MDS counts only vehicles. So a share of the fleet is a `user` rule whose message says it, and `fleet_share` holds the
// figure. That field is never sent to providers, and is no part of a published policy's hash.

type FleetShare = NonNullable<Rule["fleet_share"]>;

/** By rule id. */
export type FleetShares = Record<string, FleetShare>;

/** A share's rule with the message that says it. The hours are left to the rule's own fields. Any other rule as it is. */
export function withShareInWords<Unnamed extends Omit<Rule, "rule_id">>(rule: Unnamed): Unnamed {
  if (!rule.fleet_share) return rule;
  const atAnyHour = { ...rule, rule_id: "", days: undefined, start_time: undefined, end_time: undefined };
  return { ...rule, messages: { en: describeRule(atAnyHour, { zoneName: String }, "in this area") } };
}

/** A policy as MDS has it. */
export function withoutShares<Ruled extends { rules: Rule[] }>(policy: Ruled): Ruled {
  if (!policy.rules.some((rule) => rule.fleet_share)) return policy;
  return { ...policy, rules: policy.rules.map(({ fleet_share: _share, ...rule }) => rule) };
}

/** What `withoutShares` takes away. Undefined where no rule is a share. */
export function sharesOf(rules: Rule[]): FleetShares | undefined {
  const shares = rules.flatMap(({ rule_id, fleet_share }) => (fleet_share ? [[rule_id, fleet_share]] : []));
  return shares.length > 0 ? Object.fromEntries(shares) : undefined;
}

export function withShares(rules: Rule[], shares: FleetShares): Rule[] {
  return rules.map((rule) => (shares[rule.rule_id] ? { ...rule, fleet_share: shares[rule.rule_id] } : rule));
}
