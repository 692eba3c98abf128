"use client";

import { type ButtonProps, Group } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Confirmation } from "@/components/publishing/confirmation";
import { HiddenFromViewers, useAccount } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { formatDate } from "@/components/ui/formats";
import { can } from "@/lib/access/actor";
import type { PlanSubject } from "@/lib/timeline/calendar-event";
import { MoveDialog } from "./move-dialog";
import { cancelling, subjectWords } from "./plan-subject";

interface PlanButtonsProps {
  subject: PlanSubject;
  onChanged: () => void;
  /** Why this person cannot change it. */
  obstacle?: string | null | false;
  size?: ButtonProps["size"];
}

/** "Change the dates" and "Cancel", for anything that is published and has not started. */
export function PlanButtons({ subject, onChanged, obstacle, size = "compact-xs" }: PlanButtonsProps): ReactNode {
  const { timeZone } = useAgency();
  const isBarred = !can(useAccount(), "jurisdictions:write") && subject.kind === "jurisdiction";
  const [doing, setDoing] = useState<"move" | "cancel" | null>(null);
  const ends = { onDone: () => onChanged(), onClose: () => setDoing(null) };
  const date = formatDate(subject.start, timeZone);
  const button = (label: string, action: "move" | "cancel"): ReactNode => (
    <ActionButton
      size={size}
      variant="default"
      aria-label={`${label}: ${subject.name}, ${date}`}
      disabledReason={obstacle || (isBarred && "Only an admin can change a jurisdiction.")}
      onClick={() => setDoing(action)}
    >
      {label}
    </ActionButton>
  );
  return (
    <HiddenFromViewers>
      <Group gap={6} wrap="nowrap" flex="none">
        {button("Change the dates", "move")}
        {button("Cancel", "cancel")}
        {doing === "move" && <MoveDialog subject={subject} {...ends} />}
        {doing === "cancel" && (
          <Confirmation
            dismissLabel="Leave it"
            title={`Cancel ${subjectWords(subject)}, planned for ${date}?`}
            confirmLabel="Call it off"
            danger
            sketch={{ changes: [cancelling(subject)] }}
            {...ends}
          />
        )}
      </Group>
    </HiddenFromViewers>
  );
}
