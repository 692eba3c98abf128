"use client";

import { Button, Text } from "@mantine/core";
import { usePathname } from "next/navigation";
import { type ReactNode, useState } from "react";
import { PlanList, PlanRow } from "@/components/timeline/plan-list";
import { useAgency } from "@/components/ui/agency";
import { formatDate, formatEnd, formatPeriod, formatWeekday } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import { publicPolicyPath } from "@/components/ui/paths";
import { usePrintTime } from "@/components/ui/use-print-time";
import { useWords } from "@/components/ui/words";
import type { PublicRule, RuleEntry } from "@/lib/public/read-rule";
import { capitalised } from "@/lib/words/text";

/** Of a rule's dates, a screen opens on this many, from the last that is over. */
const FIRST_DATES = 8;

function Line({ entry, rule }: { entry: RuleEntry; rule: PublicRule }): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  const { t } = words;
  const { id, name, start, end, state, movedFrom, isEnding, isLinked, sentences, citations } = entry;
  let title = capitalised(formatPeriod(start, end, timeZone, words));
  if (isEnding)
    title = t(start > rule.at ? "policy.endsAt" : "policy.endedAt", { date: formatEnd(start, timeZone, words) });
  const notes = [
    rule.hasSeveralDates && capitalised(formatWeekday(start, timeZone, words)),
    !isEnding && t("policy.step", { state }),
    movedFrom !== undefined && t("policy.movedFrom", { date: formatDate(movedFrom, timeZone, words) }),
    !isEnding && name !== rule.present.name && name,
    isLinked && t("policy.linkedLine"),
  ];
  const decisions = rule.hasSeveralDates ? [] : citations;
  return (
    <PlanRow
      isCurrent={isLinked}
      title={
        <Text span inherit td={state === "cancelled" ? "line-through" : undefined}>
          {isLinked || isEnding ? title : <TextLink href={publicPolicyPath(id)}>{title}</TextLink>}
        </Text>
      }
      detail={notes.filter(Boolean).join(" · ")}
    >
      {sentences && (
        <Text size="sm" w="100%">
          {sentences.join(" ")}
        </Text>
      )}
      {decisions.map(({ decisionId, title: decided, reference }) => (
        <TextLink key={decisionId} href={`/history?decision=${decisionId}`} fz={13} w="100%">
          {[decided, reference].filter(Boolean).join(", ")}
        </TextLink>
      ))}
    </PlanRow>
  );
}

/** A rule's versions or dates, in order of time. On paper it has every date. */
export function RuleTimeline({ rule }: { rule: PublicRule }): ReactNode {
  const { t } = useWords();
  const path = usePathname();
  const [isOpen, setOpen] = useState(false);
  const isPrinting = usePrintTime() !== null;
  const { timeline, hasSeveralDates, earlierCount, at } = rule;
  // A rule with one version and one date says all in its facts.
  if (!hasSeveralDates && timeline.length <= 1) return null;
  const first = Math.max(
    0,
    timeline.findLastIndex(({ end }) => (end ?? Infinity) <= at),
  );
  const isAmongFirst = ({ isLinked }: RuleEntry, index: number): boolean =>
    isLinked || (index >= Math.min(first, timeline.length - FIRST_DATES) && index < first + FIRST_DATES);
  const shown = isOpen || isPrinting || !hasSeveralDates ? timeline : timeline.filter(isAmongFirst);
  const title = t(hasSeveralDates ? "policy.dates" : "policy.timeline");
  return (
    <PanelSection title={title}>
      {earlierCount > 0 && (
        <TextLink href={`${path}?versions=all`} fz="sm">
          {t("policy.earlierVersions", { count: earlierCount })}
        </TextLink>
      )}
      <PlanList label={title}>
        {shown.map((entry) => (
          <Line key={entry.id} entry={entry} rule={rule} />
        ))}
      </PlanList>
      {shown.length < timeline.length && (
        <Button variant="subtle" size="xs" w="fit-content" onClick={() => setOpen(true)}>
          {t("common.showMore", { count: timeline.length - shown.length })}
        </Button>
      )}
    </PanelSection>
  );
}
