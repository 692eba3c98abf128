"use client";

import { SimpleGrid } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { DateField } from "@/components/ui/date-field";
import { movedEnd } from "@/lib/words/dates";
import { ChangeDialog, type DialogEnds } from "./change-dialog";
import { hasEnd, moveWish, type PlanSubject, subjectWords } from "./plan-subject";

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
  return (
    <ChangeDialog
      kind={subject.kind}
      title={`Change the dates of ${subjectWords(subject)}`}
      confirmLabel="Publish the new dates"
      wish={start === null || isSame ? "Choose a new date first." : moveWish(subject, start, end)}
      {...ends}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <DateField
          label={DATE_LABELS[subject.what]}
          required
          isEnd={subject.what === "ending" || subject.what === "retirement"}
          value={start}
          onChange={setStart}
        />
        {hasEnd(subject) && (
          <DateField label="Ends" description="Empty means no end." isEnd value={end} onChange={setTypedEnd} />
        )}
      </SimpleGrid>
    </ChangeDialog>
  );
}
