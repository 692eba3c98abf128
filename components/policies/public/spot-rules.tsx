"use client";

import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import { publicPolicyPath } from "@/components/ui/paths";
import type { LineStyle } from "@/components/ui/swatch";
import { listed } from "@/lib/mds/policy/phrases";
import type { Spot, SpotRule } from "@/lib/policies/read-spot";
import { formatDateTime } from "@/lib/words/dates";
import { EFFECT_STYLES, NO_EFFECT } from "../effects";
import { scopeNote } from "../policy-words";
import { RuleNote } from "./rule-note";
import { SpotAnswer } from "./spot-answer";

const NOT_NOW = EFFECT_STYLES["other-hours"];

/** Each in its effect's colour, unless a style is given. */
function RuleNotes({ rules, style }: { rules: SpotRule[]; style?: LineStyle }): ReactNode {
  const { timeZone, providers } = useAgency();
  return rules.map(({ rule_id, policy, effect, sentence, messages, overriddenBy }) => (
    <RuleNote
      key={policy.policy_id + rule_id}
      style={style ?? EFFECT_STYLES[effect]}
      sentences={[sentence]}
      rules={[{ messages }]}
    >
      <TextLink href={publicPolicyPath(policy.policy_id)} underline="always">
        {policy.name}
      </TextLink>
      . {scopeNote(policy, providers)} From {formatDateTime(policy.from, timeZone)}
      {policy.until !== null && ` until ${formatDateTime(policy.until, timeZone)}`}.
      {overriddenBy.length > 0 && ` It gives way to ${listed(overriddenBy.map((name) => `“${name}”`))}.`}
    </RuleNote>
  ));
}

function RuleSection({
  title,
  rules,
  style = NOT_NOW,
}: {
  title: string;
  rules: SpotRule[];
  style?: LineStyle;
}): ReactNode {
  if (rules.length === 0) return null;
  return (
    <PanelSection title={title}>
      <RuleNotes rules={rules} style={style} />
    </PanelSection>
  );
}

/** The answer at a spot, then its rules, strictest first, then those of other hours and dates. `elsewhere` says where to park. */
export function SpotRules({
  spot: { at, summary, rules, isOutsideAgency },
  elsewhere,
}: {
  spot: Spot;
  elsewhere?: ReactNode;
}): ReactNode {
  const { timeZone } = useAgency();
  if (!rules) return null;
  return (
    <>
      {summary && (
        <PanelSection title="Shared bikes and scooters">
          <SpotAnswer activity="parking" leave={summary.parking} />
          {elsewhere}
          <SpotAnswer activity="riding" leave={summary.riding} />
        </PanelSection>
      )}
      {(rules.now.length > 0 || !isOutsideAgency) && (
        <PanelSection title={`Rules here on ${formatDateTime(at, timeZone)}`}>
          {rules.now.length > 0 ? (
            <RuleNotes rules={rules.now} />
          ) : (
            <Text size="sm">No rule applies here at this time.</Text>
          )}
        </PanelSection>
      )}
      <RuleSection title="Overridden by a stricter policy" rules={rules.overridden} style={NO_EFFECT} />
      <RuleSection title="At other hours" rules={rules.otherHours} />
      <RuleSection title="Rules to come" rules={rules.coming} />
      {rules.earlier.length > 0 && (
        <PanelSection title="Earlier rules">
          <RuleNotes rules={rules.earlier} style={NOT_NOW} />
          {rules.hasMoreEarlier && (
            <Text size="sm" c="dimmed">
              For older ones, choose an earlier date.
            </Text>
          )}
        </PanelSection>
      )}
    </>
  );
}
