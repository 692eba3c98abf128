"use client";

import { type ReactNode, useState } from "react";
import { Confirmation, type DialogEnds } from "@/components/publishing/confirmation";
import { useAgency } from "@/components/ui/agency";
import { DateField } from "@/components/ui/date-field";
import type { PlanSubject } from "@/lib/timeline/calendar-event";
import { endChangeTitle } from "@/lib/timeline/end-change";
import { movedEnd } from "@/lib/words/dates";
import { hasEnd, movesEnd, moving, subjectWords } from "./plan-subject";

const DATE_LABELS: Record<PlanSubject["what"], string> = {
  rule: "Takes effect",
  zone: "Takes effect",
  revision: "Takes effect",
  ending: "Ends",
  retirement: "Retires",
};

/** New dates for something that has not started. Its end moves with its start, until an end is typed. */
export function MoveDialog({ subject, ...ends }: DialogEnds & { subject: PlanSubject }): ReactNode {
  const { timeZone } = useAgency();
  const [start, setStart] = useState<number | null>(subject.start);
  const [typedEnd, setTypedEnd] = useState<number | null>();
  const carriedEnd =
    subject.end && movedEnd({ start: subject.start, end: subject.end }, start ?? subject.start, timeZone);
  const end = typedEnd === undefined ? carriedEnd : typedEnd;
  const isSame = start === subject.start && end === subject.end;
  const moved = start === null ? undefined : movesEnd(subject, start, end);
  return (
    <Confirmation
      dismissLabel="Leave it"
      title={
        moved
          ? `${endChangeTitle(moved, `“${subject.name}”`, subject.kind)}?`
          : `Change the dates of ${subjectWords(subject)}`
      }
      confirmLabel="Publish the new dates"
      sketch={start === null || isSame ? undefined : { changes: [moving(subject, start, end)] }}
      lacking="Choose a new date first."
      {...ends}
    >
      <DateField
        label={DATE_LABELS[subject.what]}
        required
        isEnd={subject.what === "ending"}
        description={subject.what === "retirement" ? "A date with no time means the start of that day." : undefined}
        value={start}
        onChange={setStart}
      />
      {hasEnd(subject) && (
        <DateField label="Ends" description="Empty means no end." isEnd value={end} onChange={setTypedEnd} />
      )}
    </Confirmation>
  );
}
