"use client";

import { Button, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { PlanList, PlanRow } from "@/components/timeline/plan-list";
import type { PlanSubject } from "@/components/timeline/plan-subject";
import { useAgency } from "@/components/ui/agency";
import { TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import type { PublicPolicy } from "@/lib/policies/read";
import type { PlanItem } from "@/lib/timeline/rule-outlook";
import { formatDate, formatEnd, formatPeriod, formatWeekday } from "@/lib/words/dates";
import { capitalised } from "@/lib/words/text";

const MOST_LISTED = 20;

const STATE_WORDS: Record<PlanItem["state"], string> = {
  past: "Over",
  running: "In force",
  planned: "Planned",
  cancelled: "Cancelled",
};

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
  const [isWhole, setWhole] = useState(false);
  const { plan, hasSeveralDates } = record;
  if (!showsPlan(record)) return null;

  function row(item: PlanItem): ReactNode {
    const { id, name, start, end, state, movedFrom, isEnding } = item;
    const period = formatPeriod(start, end, timeZone);
    let title = hasSeveralDates ? `${formatWeekday(start, timeZone)} ${period}` : capitalised(period);
    if (isEnding) title = `${state === "planned" ? "Ends" : "Ended"} at ${formatEnd(start, timeZone)}`;
    const details = [
      !isEnding && STATE_WORDS[state],
      movedFrom !== undefined && `moved from ${formatDate(movedFrom, timeZone)}`,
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
    <PanelSection title={hasSeveralDates ? "Dates" : "Timeline"}>
      <PlanList label={hasSeveralDates ? "Dates" : "Timeline"}>
        {(isWhole ? plan : plan.slice(0, MOST_LISTED)).map(row)}
      </PlanList>
      {!isWhole && plan.length > MOST_LISTED && (
        <Button variant="subtle" size="xs" w="fit-content" onClick={() => setWhole(true)}>
          Show {plan.length - MOST_LISTED} more
        </Button>
      )}
    </PanelSection>
  );
}
