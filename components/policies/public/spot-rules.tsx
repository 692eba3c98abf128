"use client";

import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import { publicPolicyPath } from "@/components/ui/paths";
import type { LineStyle } from "@/components/ui/swatch";
import { useWords } from "@/components/ui/words";
import { quantity } from "@/lib/mds/policy/phrases";
import { describeRule } from "@/lib/mds/policy/sentence";
import type { Spot, SpotRule } from "@/lib/policies/read-spot";
import { EFFECT_STYLES, NO_EFFECT } from "../effects";
import { runDates, scopeNote } from "../policy-words";
import { RuleNote } from "./rule-note";
import { SpotAnswer } from "./spot-answer";

const NOT_NOW = EFFECT_STYLES["other-hours"];

/** Each in its effect's colour, unless a style is given. */
function RuleNotes({ rules, style }: { rules: SpotRule[]; style?: LineStyle }): ReactNode {
  const { timeZone, providers } = useAgency();
  const words = useWords();
  const { t } = words;
  const givesWay = (names: string[]): string =>
    t("spot.givesWay", { policies: words.list(names.map((name) => t("common.quoted", { name }))) });
  return rules.map(({ rule, policy, effect, overriddenBy }) => (
    <RuleNote
      key={policy.policy_id + rule.rule_id}
      style={style ?? EFFECT_STYLES[effect]}
      sentences={[describeRule(rule, { zoneName: String, currency: policy.currency, words }, t("place.here"))]}
      rules={[rule]}
    >
      <TextLink href={publicPolicyPath(policy.policy_id)} underline="always">
        {policy.name}
      </TextLink>
      . {runDates(policy, timeZone, words)} {scopeNote(policy, providers, words)}{" "}
      {overriddenBy.length > 0 && givesWay(overriddenBy)}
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
  const speed =
    speedLimit &&
    t(speedLimit.isForSome ? "spot.speedForSome" : "spot.speed", {
      speed: quantity(speedLimit.maximum, speedLimit.rule_units, words),
    });
  return (
    <>
      {summary && (
        <PanelSection title={t("modes.micromobility")}>
          <SpotAnswer leave={summary.parking}>{t("spot.parking", { leave: summary.parking })}</SpotAnswer>
          {elsewhere}
          {!(speed && summary.riding === "limited") && (
            <SpotAnswer leave={summary.riding}>{t("spot.riding", { leave: summary.riding })}</SpotAnswer>
          )}
          {speed && summary.riding !== "banned" && <SpotAnswer leave="limited">{speed}</SpotAnswer>}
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
      {rules.earlier.length > 0 && (
        <PanelSection title={t("spot.earlier")}>
          <RuleNotes rules={rules.earlier} style={NOT_NOW} />
          {rules.hasMoreEarlier && (
            <Text size="sm" c="dimmed">
              {t("spot.older")}
            </Text>
          )}
        </PanelSection>
      )}
    </>
  );
}
