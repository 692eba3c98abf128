"use client";

import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { EFFECT_STYLES, NO_EFFECT } from "@/components/catalog/effects";
import { givesWay, runDates, scopeNote } from "@/components/catalog/policy-words";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import { publicPolicyPath } from "@/components/ui/paths";
import type { LineStyle } from "@/components/ui/swatch";
import { useWords } from "@/components/ui/words";
import { describeRule } from "@/lib/mds/policy/sentence";
import type { Spot, SpotRule } from "@/lib/policies/read-spot";
import { RuleNote } from "./rule-note";
import { SpotAnswer } from "./spot-answer";

const NOT_NOW = EFFECT_STYLES["other-hours"];

/** Each in its effect's colour, unless a style is given. */
function RuleNotes({ rules, style }: { rules: SpotRule[]; style?: LineStyle }): ReactNode {
  const { timeZone, providers } = useAgency();
  const words = useWords();
  const { t } = words;
  return rules.map(({ rule, policy, effect, overriddenBy, onDates, ahead }) => (
    <RuleNote
      key={policy.policy_id + rule.rule_id}
      style={style ?? EFFECT_STYLES[effect]}
      sentences={[
        describeRule(rule, { zoneName: String, currency: policy.currency, words, onDates }, t("place.here"), ahead),
      ]}
      rules={[rule]}
    >
      <TextLink href={publicPolicyPath(policy.policy_id)}>{policy.name}</TextLink>. {runDates(policy, timeZone, words)}{" "}
      {scopeNote(policy, providers, words)} {givesWay(overriddenBy, words)}
    </RuleNote>
  ));
}

function RuleSection(props: { title: string; rules: SpotRule[]; style?: LineStyle; children?: ReactNode }): ReactNode {
  const { title, rules, style = NOT_NOW, children } = props;
  if (rules.length === 0) return null;
  return (
    <PanelSection title={title}>
      <RuleNotes rules={rules} style={style} />
      {children}
    </PanelSection>
  );
}

/** The answer at a spot, then its rules, strictest first, then those of other hours and dates. `elsewhere` says where to park. */
export function SpotRules({
  spot: { at, summary, speedLimit, rules, isOutsideAgency },
  elsewhere,
}: {
  spot: Spot;
  elsewhere?: ReactNode;
}): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  const { t } = words;
  if (!rules) return null;
  return (
    <>
      {summary && (
        <PanelSection title={t("modes.micromobility")}>
          <SpotAnswer summary={summary} speedLimit={speedLimit} elsewhere={elsewhere} />
        </PanelSection>
      )}
      {(rules.now.length > 0 || !isOutsideAgency) && (
        <PanelSection title={t("spot.rulesOn", { date: formatDateTime(at, timeZone, words) })}>
          {rules.now.length > 0 ? <RuleNotes rules={rules.now} /> : <Text size="sm">{t("spot.noRule")}</Text>}
        </PanelSection>
      )}
      <RuleSection title={t("spot.overridden")} rules={rules.overridden} style={NO_EFFECT} />
      <RuleSection title={t("spot.otherHours")} rules={rules.otherHours} />
      <RuleSection title={t("spot.coming")} rules={rules.coming} />
      <RuleSection title={t("spot.earlier")} rules={rules.earlier}>
        {rules.hasMoreEarlier && (
          <Text size="sm" c="dimmed">
            {t("spot.older")}
          </Text>
        )}
      </RuleSection>
    </>
  );
}
