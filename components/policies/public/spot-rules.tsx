"use client";

import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { PanelSection } from "@/components/ui/map-page";
import { rulesAtSpot } from "@/lib/mds/policy/applies";
import { EFFECTS, effectOf } from "@/lib/mds/policy/effect";
import { isWithinHours, joinAtMidnight, weekTime } from "@/lib/mds/policy/hours";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { describeRule } from "@/lib/mds/policy/sentence";
import type { Timed } from "@/lib/mds/policy/timeline";
import { formatDateTime } from "@/lib/words/dates";
import { EFFECT_STYLES, OTHER_HOURS } from "../effects";
import { scopeNote } from "../policy-words";
import { RuleNote } from "./rule-note";
import type { PublicPolicies } from "./use-public-policies";

type Found = { policy: Timed<Policy>; rule: Rule };

/** The rules at a spot that lies in these geographies, strictest first. */
export function SpotRules({
  rules,
  geographyIds,
  at,
}: {
  rules: PublicPolicies;
  geographyIds: string[];
  at: number;
}): ReactNode {
  const { timeZone, providers } = useAgency();
  if (!rules.policies) return <ErrorNote error={rules.error} />;
  if (!rules.styles) return null;
  const [here, clock] = [new Set(geographyIds), weekTime(at, timeZone)];
  const [now, later]: [Found[], Found[]] = [[], []];
  for (const policy of rules.policies) {
    const joined = joinAtMidnight(policy.rules);
    const open = joined.filter((rule) => isWithinHours(rule, clock));
    now.push(...rulesAtSpot(open, here).map((rule) => ({ policy, rule })));
    const shut = joined.filter((rule) => !open.includes(rule));
    later.push(...rulesAtSpot(shut, here).map((rule) => ({ policy, rule })));
  }
  const rank = ({ rule }: Found): number => EFFECTS.indexOf(effectOf(rule));
  // A permission holds only within its own policy, and would mislead beside another's ban.
  const isBanned = now.some(({ rule }) => effectOf(rule).startsWith("no-"));
  const show = (found: Found[]): ReactNode =>
    found
      .filter(({ rule }) => !isBanned || effectOf(rule) !== "allowed")
      .sort((one, other) => rank(one) - rank(other))
      .map(({ policy, rule }) => (
        <RuleNote
          key={policy.policy_id + rule.rule_id}
          style={found === now ? EFFECT_STYLES[effectOf(rule)] : OTHER_HOURS}
          sentences={[describeRule(rule, { zoneName: String, currency: policy.currency }, "here")]}
          rules={[rule]}
        >
          {policy.name}. {scopeNote(policy, providers)}
          {Number.isFinite(policy.period.end) && ` Until ${formatDateTime(policy.period.end, timeZone)}.`}
        </RuleNote>
      ));
  return (
    <>
      <PanelSection title={`Rules here on ${formatDateTime(at, timeZone)}`}>
        {now.length > 0 ? show(now) : <Text size="sm">No rule applies here at this time.</Text>}
      </PanelSection>
      {later.length > 0 && <PanelSection title="At other hours">{show(later)}</PanelSection>}
    </>
  );
}
