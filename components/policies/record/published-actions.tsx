"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Confirmation } from "@/components/publishing/confirmation";
import { EndDialog } from "@/components/timeline/end-dialog";
import { PlanButtons } from "@/components/timeline/plan-buttons";
import { ActionButton } from "@/components/ui/action-button";
import { LinkButton } from "@/components/ui/links";
import { PanelFooter } from "@/components/ui/map-page";
import { duplicatePath, policyPath } from "@/components/ui/paths";
import { refreshPage } from "@/components/ui/refresh";
import type { PolicyDetails } from "@/lib/policies/read";
import { showsPlan, subjectOf } from "./policy-plan";

/** `obstacle` is why this person cannot change the policy. */
export function PublishedActions({ record, obstacle }: { record: PolicyDetails; obstacle: string | false }): ReactNode {
  const router = useRouter();
  const [doing, setDoing] = useState<"end" | "cancel all" | null>(null);
  const ends = { onClose: () => setDoing(null), onDone: refreshPage };
  const { id, plan, hasSeveralDates } = record;
  const ahead = plan.filter(({ state, isEnding }) => !isEnding && (state === "running" || state === "planned"));
  const own = ahead.find((item) => item.id === id);
  const hasOtherDatesAhead = hasSeveralDates && ahead.length > 1;
  const editPath = `${policyPath(id)}/edit`;

  if (!own && ahead[0]) {
    return (
      <PanelFooter>
        <LinkButton href={policyPath(ahead[0].id)} variant="default" flex={1}>
          {hasSeveralDates ? "Go to the next date" : "Go to the present version"}
        </LinkButton>
      </PanelFooter>
    );
  }
  if (record.isEnding) return null;
  if (!record.takesNewVersion) {
    return (
      <PanelFooter>
        <LinkButton href={duplicatePath(id)} flex={1}>
          Use these rules again
        </LinkButton>
      </PanelFooter>
    );
  }
  return (
    <PanelFooter>
      {hasOtherDatesAhead && (
        <ActionButton w="100%" disabledReason={obstacle} onClick={() => router.push(`${editPath}?dates=all`)}>
          Edit all dates to come
        </ActionButton>
      )}
      <ActionButton
        flex={1}
        px="xs"
        variant={hasOtherDatesAhead ? "default" : undefined}
        disabledReason={obstacle}
        onClick={() => router.push(editPath)}
      >
        {hasSeveralDates ? "Edit this date" : "Start a new version"}
      </ActionButton>
      {own?.state === "running" && (
        <ActionButton variant="default" disabledReason={obstacle} onClick={() => setDoing("end")}>
          {own.plannedEnd === null ? "End" : "Change the end"}
        </ActionButton>
      )}
      {own?.state === "planned" && !showsPlan(record) && (
        <PlanButtons subject={subjectOf(own)} size="sm" obstacle={obstacle} onChanged={refreshPage} />
      )}
      {hasSeveralDates && ahead.some(({ state }) => state === "planned") && (
        <ActionButton variant="default" disabledReason={obstacle} onClick={() => setDoing("cancel all")}>
          Cancel all
        </ActionButton>
      )}
      {doing === "end" && own && <EndDialog subject={subjectOf(own)} {...ends} />}
      {doing === "cancel all" && (
        <Confirmation
          dismissLabel="Leave it"
          title={`Cancel every date of “${record.policy.name}” that has not started?`}
          confirmLabel="Call them off"
          danger
          sketch={{ changes: [{ action: "cancel", kind: "policy", id, all: true }] }}
          {...ends}
        />
      )}
    </PanelFooter>
  );
}
