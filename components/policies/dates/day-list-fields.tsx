"use client";

import { Chip, Group, Input, SimpleGrid, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useIsViewer } from "@/components/ui/account";
import { daysOfWeek } from "@/components/ui/calendar-formats";
import { DAY_NAMES } from "@/lib/mds/policy/phrases";
import type { Day } from "@/lib/mds/policy/vocabulary";
import type { SpanKind } from "@/lib/timeline/named-dates";
import { dayOf } from "@/lib/words/dates";
import { CalendarImport } from "./calendar-import";
import { daysWords } from "./day-words";
import { MonthGrids } from "./month-grids";
import { SpanField } from "./span-field";
import type { DayListForm } from "./use-day-list";

const LOOKS: Record<SpanKind, { label: string; description: string; placeholder: string }> = {
  terms: {
    label: "Terms",
    description: "Ranges of dates, one a line, with or without a name.",
    placeholder: "Autumn: 1 Sep to 17 Dec 2027",
  },
  holidays: {
    label: "Holidays",
    description: "Dates or ranges that are left out of the terms.",
    placeholder: "Thanksgiving: 25-26 Nov 2027",
  },
  singles: {
    label: "Single dates",
    description: "These count on any weekday, in a term or not. A fixture list can be pasted.",
    placeholder: "Sat 3 April 2027",
  },
};

interface DayListFieldsProps {
  form: DayListForm;
  onName?: (name: string) => void;
  /** The fields above the dates. */
  children?: ReactNode;
}

/** Named dates as they are typed, pasted or imported, beside the days that they come to. */
export function DayListFields({ form, onName, children }: DayListFieldsProps): ReactNode {
  const { context, list, days } = form;
  const isViewer = useIsViewer();
  const field = (kind: SpanKind): ReactNode => (
    <SpanField
      {...LOOKS[kind]}
      readOnly={isViewer}
      text={form.texts[kind]}
      lines={form.lines[kind]}
      onChange={(text) => form.setText(kind, text)}
    />
  );
  return (
    <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="xl">
      <Stack gap="sm">
        {children}
        {!isViewer && <CalendarImport form={form} onName={onName} />}
        {field("terms")}
        <Input.Wrapper label="Weekdays that count in a term" labelElement="div">
          <Chip.Group
            multiple
            value={list.weekdays}
            onChange={(chosen) => isViewer || form.setWeekdays(chosen as Day[])}
          >
            <Group gap={4} mt={4} role="group" aria-label="Weekdays that count in a term">
              {daysOfWeek().map((day) => (
                <Chip
                  key={day}
                  value={day}
                  size="xs"
                  radius="sm"
                  aria-disabled={isViewer || undefined}
                  aria-label={DAY_NAMES[day]}
                >
                  {DAY_NAMES[day].slice(0, 3)}
                </Chip>
              ))}
            </Group>
          </Chip.Group>
        </Input.Wrapper>
        {field("holidays")}
        {field("singles")}
      </Stack>
      <Stack gap="xs">
        <Text role="status" size="sm" fw={600}>
          {daysWords(days)}.
        </Text>
        <MonthGrids days={days} today={dayOf(context.now, context.timeZone)} />
      </Stack>
    </SimpleGrid>
  );
}
