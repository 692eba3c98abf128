"use client";

import { Radio, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { Confirmation, type DialogEnds, UndatedRadio } from "@/components/publishing/confirmation";
import { DateField } from "@/components/ui/date-field";
import type { ChangeInput } from "@/lib/changes/change";
import type { PlanSubject } from "@/lib/timeline/calendar-event";
import { endChangeOf, endChangeTitle } from "@/lib/timeline/end-change";
import { subjectWords } from "./plan-subject";

/** Ends, shortens or prolongs a rule that is running. */
export function EndDialog({ subject, ...ends }: DialogEnds & { subject: PlanSubject }): ReactNode {
  const { kind, id, end: present } = subject;
  const [when, setWhen] = useState(present === null ? "soon" : "date");
  const [date, setDate] = useState(present);

  function change(): ChangeInput {
    if (when === "soon") return { action: "end", kind: "policy", id };
    return { action: "reschedule", kind, id, end: when === "date" ? date : null };
  }

  const lacksDate = when === "date" && (date === null || date === present);
  const wished = when === "never" ? Infinity : (date ?? present);
  const moved = when === "soon" || present === null ? "ended" : endChangeOf(present, wished ?? present);
  return (
    <Confirmation
      dismissLabel="Leave it"
      title={
        moved ? `${endChangeTitle(moved, subjectWords(subject), kind)}?` : `Change the end of ${subjectWords(subject)}`
      }
      confirmLabel={moved ? endChangeTitle(moved, "the rule", kind) : "Publish the new end"}
      danger={moved === "ended"}
      sketch={lacksDate ? undefined : { changes: [change()] }}
      lacking="Choose a new date first."
      {...ends}
    >
      <Radio.Group label="When" value={when} onChange={setWhen}>
        <Stack gap="xs" mt={6}>
          <UndatedRadio value="soon" label="In 20 minutes, the least notice" />
          <Radio value="date" label="On a date" />
          {present !== null && <Radio value="never" label="Never" />}
        </Stack>
      </Radio.Group>
      {when === "date" && <DateField label="Ends" required isEnd value={date} onChange={setDate} />}
    </Confirmation>
  );
}
