"use client";

import { Button, Group, NativeSelect, Paper, Stack, Text } from "@mantine/core";
import { IconFileImport } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { ErrorNote } from "@/components/ui/error-note";
import { FileButton } from "@/components/ui/file-button";
import { formatCount } from "@/components/ui/formats";
import { useAction } from "@/components/ui/use-api";
import { guessKinds } from "@/lib/named-dates/guess-kinds";
import type { Calendar, CalendarEntry } from "@/lib/named-dates/read-calendar";
import { byKind, type DaySpan, type SpanKind } from "@/lib/timeline/named-dates";
import classes from "./dates.module.css";
import { spanWords } from "./day-words";
import type { DayListForm } from "./use-day-list";

const MOST_MEGABYTES = 5;
const LEAVE_OUT = "none";

const USES = [
  { value: "terms", label: "Term" },
  { value: "holidays", label: "Holiday" },
  { value: "singles", label: "Single dates" },
  { value: LEAVE_OUT, label: "Leave out" },
];

interface CalendarImportProps {
  form: DayListForm;
  /** Given the name that the file has for itself. */
  onName?: (name: string) => void;
}

/** Reads an iCalendar file in the browser, and asks what each of its events is. */
export function CalendarImport({ form, onName }: CalendarImportProps): ReactNode {
  const action = useAction();

  async function open(file: File): Promise<void> {
    if (file.size > MOST_MEGABYTES * 2 ** 20) throw new Error(`“${file.name}” is larger than ${MOST_MEGABYTES} MB.`);
    const { readCalendar } = await import("@/lib/named-dates/read-calendar");
    const calendar = readCalendar(await file.text(), form.context);
    if (calendar.entries.length === 0)
      throw new Error([`“${file.name}” has no event that is still to come.`, ...calendar.notes].join(" "));
    form.setCalendar(calendar);
    if (calendar.name) onName?.(calendar.name);
  }

  if (form.calendar) return <EntryChoices form={form} calendar={form.calendar} />;
  return (
    <>
      <FileButton
        accept=".ics,.ical,text/calendar"
        inputLabel="iCalendar file"
        w="fit-content"
        loading={action.busy}
        leftSection={<IconFileImport size={16} />}
        onChoose={([file]) => action.run(() => open(file))}
      >
        Import an iCalendar file
      </FileButton>
      <ErrorNote error={action.error} />
    </>
  );
}

function entryWords({ spans }: CalendarEntry): string {
  const others = spans.length - 1;
  return spanWords(spans[0] as DaySpan) + (others > 0 ? `, and ${others} more` : "");
}

function EntryChoices({ form, calendar: { entries, notes } }: { form: DayListForm; calendar: Calendar }): ReactNode {
  const [kinds, setKinds] = useState(() => guessKinds(entries, form.list.terms.length > 0));
  const kindOf = (value: string): SpanKind | null => (value === LEAVE_OUT ? null : (value as SpanKind));

  function add(): void {
    const labelled = ({ title, spans }: CalendarEntry): DaySpan[] => spans.map((span) => ({ ...span, label: title }));
    form.add(byKind((kind) => entries.filter((_, index) => kinds[index] === kind).flatMap(labelled)));
    form.setCalendar(null);
  }

  return (
    <Paper withBorder p="sm" bg="gray.0">
      <Stack gap="xs">
        <Group justify="space-between" wrap="nowrap" pr={4}>
          <Text size="sm" fw={600}>
            Check what each event is
          </Text>
          <NativeSelect
            aria-label="Use all events as"
            size="xs"
            w={130}
            data={[{ value: "", label: "Set all to…", disabled: true }, ...USES]}
            value=""
            onChange={({ currentTarget: { value } }) => setKinds(entries.map(() => kindOf(value)))}
          />
        </Group>
        <ul aria-label="Events of the calendar" className={classes.entries}>
          {entries.map((entry, index) => (
            <li key={entry.title}>
              <div>
                {entry.title}
                <Text fz={12} c="gray.7">
                  {entryWords(entry)}
                </Text>
              </div>
              <NativeSelect
                aria-label={`Use ${entry.title} as`}
                size="xs"
                w={130}
                flex="none"
                data={USES}
                value={kinds[index] ?? LEAVE_OUT}
                onChange={(event) => setKinds(kinds.with(index, kindOf(event.currentTarget.value)))}
              />
            </li>
          ))}
        </ul>
        {entries.some(({ hasTimes }) => hasTimes) && (
          <Text fz={13}>Of an event with a time only the day counts. Each rule gives its own hours.</Text>
        )}
        {notes.map((note) => (
          <Text key={note} fz={13}>
            {note}
          </Text>
        ))}
        <Group gap="xs">
          <Button size="xs" onClick={add}>
            Add {formatCount(kinds.filter(Boolean).length, "event")}
          </Button>
          <Button size="xs" variant="default" onClick={() => form.setCalendar(null)}>
            Put it away
          </Button>
        </Group>
      </Stack>
    </Paper>
  );
}
