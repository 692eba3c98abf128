"use client";

import { Button, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { PlanList, PlanRow } from "@/components/timeline/plan-list";
import type { PlanSubject } from "@/components/timeline/plan-subject";
import { useAgency } from "@/components/ui/agency";
import { formatDate, formatEnd, formatPeriod, formatWeekday } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import { useWords } from "@/components/ui/words";
import type { PublicPolicy } from "@/lib/policies/read";
import type { PlanItem } from "@/lib/timeline/rule-outlook";
import { capitalised } from "@/lib/words/text";

const MOST_LISTED = 20;

export function subjectOf({ id, name, start, plannedEnd, isEnding }: PlanItem): PlanSubject {
  return { kind: "policy", id, name, start, end: isEnding ? null : plannedEnd, what: isEnding ? "ending" : "rule" };
}

/** A rule with one version and one date says all in its facts. */
export const showsPlan = ({ plan, hasSeveralDates }: PublicPolicy): boolean => hasSeveralDates || plan.length > 1;

interface PolicyPlanProps {
  record: PublicPolicy;
  pathOf: (id: string) => string;
  /** The buttons for a version or a date that has not started. */
  actions?: (subject: PlanSubject) => ReactNode;
}

/** A rule's versions or dates, in order of time: a section of a flush `PanelBody`. */
export function PolicyPlan({ record, pathOf, actions }: PolicyPlanProps): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  const { t } = words;
  const [isWhole, setWhole] = useState(false);
  const { plan, hasSeveralDates } = record;
  if (!showsPlan(record)) return null;

  function row(item: PlanItem): ReactNode {
    const { id, name, start, end, state, movedFrom, isEnding } = item;
    const period = formatPeriod(start, end, timeZone, words);
    let title = hasSeveralDates ? `${formatWeekday(start, timeZone, words)} ${period}` : capitalised(period);
    if (isEnding)
      title = t(state === "planned" ? "policy.endsAt" : "policy.endedAt", { date: formatEnd(start, timeZone, words) });
    const details = [
      !isEnding && t("policy.step", { state }),
      movedFrom !== undefined && t("policy.movedFrom", { date: formatDate(movedFrom, timeZone, words) }),
      !isEnding && name !== record.policy.name && name,
    ];
    return (
      <PlanRow
        key={id}
        isCurrent={id === record.id}
        title={
          <Text span inherit td={state === "cancelled" ? "line-through" : undefined}>
            {id === record.id || isEnding ? title : <TextLink href={pathOf(id)}>{title}</TextLink>}
          </Text>
        }
        detail={details.filter(Boolean).join(" · ")}
      >
        {state === "planned" && actions?.(subjectOf(item))}
      </PlanRow>
    );
  }

  return (
    <PanelSection title={t(hasSeveralDates ? "policy.dates" : "policy.timeline")}>
      <PlanList label={t(hasSeveralDates ? "policy.dates" : "policy.timeline")}>
        {(isWhole ? plan : plan.slice(0, MOST_LISTED)).map(row)}
      </PlanList>
      {!isWhole && plan.length > MOST_LISTED && (
        <Button variant="subtle" size="xs" w="fit-content" onClick={() => setWhole(true)}>
          {t("common.showMore", { count: plan.length - MOST_LISTED })}
        </Button>
      )}
    </PanelSection>
  );
}
