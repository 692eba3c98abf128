"use client";

import { Group, Radio } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { DateField } from "@/components/ui/date-field";
import type { DateWish } from "@/lib/timeline/wishes";
import { ChangeDialog, type DialogEnds } from "./change-dialog";
import { type PlanSubject, subjectWords } from "./plan-subject";

/** Ends, shortens or prolongs a rule that is running. */
export function EndDialog({ subject, ...ends }: DialogEnds & { subject: PlanSubject }): ReactNode {
  const { kind, id, start, end: present } = subject;
  const [when, setWhen] = useState(present === null ? "soon" : "date");
  const [date, setDate] = useState(present);
  // The planner puts off any end that is too soon. This computer's clock may be slow, and the end must follow the start.
  const [soon] = useState(() => Math.max(Date.now(), start + 1));

  function wish(): DateWish | string {
    if (when === "date" && (date === null || date === present)) return "Choose a new date first.";
    return { action: "reschedule", kind, id, end: { soon, date, never: null }[when] };
  }

  return (
    <ChangeDialog
      kind={kind}
      title={present === null ? `End ${subjectWords(subject)}?` : `Change the end of ${subjectWords(subject)}`}
      confirmLabel={present === null || when === "soon" ? "End the policy" : "Publish the new end"}
      danger={present === null || when === "soon"}
      wish={wish()}
      {...ends}
    >
      <Radio.Group label="When" value={when} onChange={setWhen}>
        <Group mt={6}>
          <Radio value="soon" label="In 20 minutes, the least notice" />
          <Radio value="date" label="On a date" />
          {present !== null && <Radio value="never" label="Never" />}
        </Group>
      </Radio.Group>
      {when === "date" && <DateField label="Ends" required isEnd value={date} onChange={setDate} />}
    </ChangeDialog>
  );
}
