"use client";

import { Button, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { PlanButtons } from "@/components/timeline/plan-buttons";
import { PlanList, PlanRow } from "@/components/timeline/plan-list";
import { useAgency } from "@/components/ui/agency";
import { formatDate, formatEnd, formatPeriod, formatWeekday } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import { policyPath } from "@/components/ui/paths";
import { refreshPage } from "@/components/ui/refresh";
import { usePrintTime } from "@/components/ui/use-print-time";
import { useWords } from "@/components/ui/words";
import type { PolicyDetails } from "@/lib/policies/read";
import type { PlanSubject } from "@/lib/timeline/calendar-event";
import type { PlanItem } from "@/lib/timeline/rule-outlook";
import { capitalised } from "@/lib/words/text";

const MOST_LISTED = 20;

export function subjectOf({ id, name, start, plannedEnd, isEnding, ends }: PlanItem): PlanSubject {
  if (isEnding) return { kind: "policy", id, name: ends ?? name, start, end: null, what: "ending" };
  return { kind: "policy", id, name, start, end: plannedEnd, what: "rule" };
}

/** A rule with one version and one date says all in its facts. */
export const showsPlan = ({ plan, hasSeveralDates }: PolicyDetails): boolean => hasSeveralDates || plan.length > 1;

/** A rule's versions or dates, in order of time: a section of a flush `PanelBody`. */
export function PolicyPlan({ record, obstacle }: { record: PolicyDetails; obstacle: string | false }): ReactNode {
  const { timeZone } = useAgency();
  const { t } = useWords();
  const [isOpen, setOpen] = useState(false);
  const isPrinting = usePrintTime() !== null;
  const isWhole = isOpen || isPrinting;
  const { plan, hasSeveralDates } = record;
  if (!showsPlan(record)) return null;

  function row(item: PlanItem): ReactNode {
    const { id, name, start, end, state, movedFrom, isEnding } = item;
    const period = formatPeriod(start, end, timeZone);
    let title = hasSeveralDates ? `${formatWeekday(start, timeZone)} ${period}` : capitalised(period);
    if (isEnding)
      title = t(state === "planned" ? "policy.endsAt" : "policy.endedAt", { date: formatEnd(start, timeZone) });
    const details = [
      !isEnding && t("policy.step", { state }),
      movedFrom !== undefined && t("policy.movedFrom", { date: formatDate(movedFrom, timeZone) }),
      !isEnding && name !== record.policy.name && name,
    ];
    return (
      <PlanRow
        key={id}
        isCurrent={id === record.id}
        title={
          <Text span inherit td={state === "cancelled" ? "line-through" : undefined}>
            {id === record.id || isEnding ? title : <TextLink href={policyPath(id)}>{title}</TextLink>}
          </Text>
        }
        detail={details.filter(Boolean).join(" · ")}
      >
        {state === "planned" && <PlanButtons subject={subjectOf(item)} obstacle={obstacle} onChanged={refreshPage} />}
      </PlanRow>
    );
  }

  return (
    <PanelSection title={t(hasSeveralDates ? "policy.dates" : "policy.timeline")}>
      <PlanList label={t(hasSeveralDates ? "policy.dates" : "policy.timeline")}>
        {(isWhole ? plan : plan.slice(0, MOST_LISTED)).map(row)}
      </PlanList>
      {!isWhole && plan.length > MOST_LISTED && (
        <Button variant="subtle" size="xs" w="fit-content" onClick={() => setOpen(true)}>
          {t("common.showMore", { count: plan.length - MOST_LISTED })}
        </Button>
      )}
    </PanelSection>
  );
}
