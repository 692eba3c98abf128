"use client";

import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import { rulesAtSpot } from "@/lib/mds/policy/applies";
import { EFFECTS, effectOf } from "@/lib/mds/policy/effect";
import { isWithinHours, joinAtMidnight, weekTime } from "@/lib/mds/policy/hours";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { describeRule } from "@/lib/mds/policy/sentence";
import { leaveAtSpot } from "@/lib/mds/policy/spot";
import type { Timed } from "@/lib/mds/policy/timeline";
import { formatDateTime } from "@/lib/words/dates";
import { EFFECT_STYLES, OTHER_HOURS } from "../effects";
import { publicPolicyPath, scopeNote } from "../policy-words";
import { RuleNote } from "./rule-note";
import { SpotAnswer } from "./spot-answer";
import type { PublicPolicies } from "./use-public-policies";

const MOST_OTHER_DATES = 8;

type Found = { policy: Timed<Policy>; rule: Rule };

/** The rules at a spot that lies in these geographies, strictest first, then those of other dates. */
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
  const strictestFirst = (found: Found[]): Found[] =>
    found.filter(({ rule }) => !isBanned || effectOf(rule) !== "allowed").sort((one, other) => rank(one) - rank(other));
  const when = (date: number): string => formatDateTime(date, timeZone);
  const show = (found: Found[]): ReactNode =>
    found.map(({ policy, rule }) => (
      <RuleNote
        key={policy.policy_id + rule.rule_id}
        style={now.some((each) => each.rule === rule) ? EFFECT_STYLES[effectOf(rule)] : OTHER_HOURS}
        sentences={[describeRule(rule, { zoneName: String, currency: policy.currency }, "here")]}
        rules={[rule]}
      >
        <TextLink href={publicPolicyPath(policy.policy_id)} underline="always">
          {policy.name}
        </TextLink>
        . {scopeNote(policy, providers)} From {when(policy.period.start)}
        {Number.isFinite(policy.period.end) && ` until ${when(policy.period.end)}`}.
      </RuleNote>
    ));
  const ever = rules.record.flatMap((policy) =>
    rulesAtSpot(joinAtMidnight(policy.rules), here).map((rule) => ({ policy, rule })),
  );
  const coming = ever.filter(({ policy }) => policy.period.start > at);
  const past = ever
    .filter(({ policy }) => policy.period.end <= at)
    .sort((one, other) => other.policy.period.end - one.policy.period.end);
  const { parking, riding } = leaveAtSpot(
    rules.policies.map((policy) => ({
      ...policy,
      rules: now.filter((each) => each.policy === policy).map(({ rule }) => rule),
    })),
  );
  return (
    <>
      {rules.record.some(({ mode_id }) => mode_id === "micromobility") && (
        <PanelSection title="Shared bikes and scooters">
          <SpotAnswer deed="parking" leave={parking} />
          <SpotAnswer deed="riding" leave={riding} />
        </PanelSection>
      )}
      <PanelSection title={`Rules here on ${when(at)}`}>
        {now.length > 0 ? show(strictestFirst(now)) : <Text size="sm">No rule applies here at this time.</Text>}
      </PanelSection>
      {later.length > 0 && <PanelSection title="At other hours">{show(strictestFirst(later))}</PanelSection>}
      {coming.length > 0 && (
        <PanelSection title="Rules to come">{show(coming.slice(0, MOST_OTHER_DATES))}</PanelSection>
      )}
      {past.length > 0 && (
        <PanelSection title="Earlier rules">
          {show(past.slice(0, MOST_OTHER_DATES))}
          {past.length > MOST_OTHER_DATES && (
            <Text size="sm" c="dimmed">
              For older ones, choose an earlier date.
            </Text>
          )}
        </PanelSection>
      )}
    </>
  );
}
