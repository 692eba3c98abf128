"use client";

import { Chip, Group, Input, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { daysOfWeek } from "@/components/ui/calendar-formats";
import { TimeRangeField } from "@/components/ui/time-fields";
import { DAY_NAMES } from "@/lib/mds/policy/phrases";
import type { TimeWindow } from "@/lib/mds/policy/presets";
import type { Day } from "@/lib/mds/policy/vocabulary";
import { timeZoneName } from "@/lib/words/dates";

interface HoursFieldsProps {
  value: TimeWindow;
  onChange: (time: TimeWindow) => void;
  /** Its place among a preset's times, from 1. */
  number?: number;
  error?: string;
  takesFocus?: boolean;
}

const MIDNIGHT = "00:00";

// Seven share the panel's width, with or without their ticks.
const DAY_STYLES = { label: { width: "100%", paddingInline: 0, justifyContent: "center" }, iconWrapper: { width: 13 } };

export function HoursFields({ value, onChange, number = 1, error, takesFocus }: HoursFieldsProps): ReactNode {
  const { timeZone } = useAgency();
  const { days, from, until } = value;
  const isFirst = number === 1;
  return (
    <Stack gap={6}>
      <Input.Wrapper
        label={isFirst ? "Days and hours" : `Time ${number}`}
        labelElement="div"
        description={isFirst && `Empty means always. ${timeZoneName(timeZone)}.`}
      >
        <Chip.Group multiple value={days} onChange={(chosen) => onChange({ ...value, days: chosen as Day[] })}>
          <Group
            gap={4}
            mt={6}
            grow
            wrap="nowrap"
            role="group"
            aria-label={isFirst ? "Days" : `Days of time ${number}`}
          >
            {daysOfWeek().map((day) => (
              <Chip key={day} value={day} size="xs" radius="sm" styles={DAY_STYLES} aria-label={DAY_NAMES[day]}>
                {DAY_NAMES[day].slice(0, 3)}
              </Chip>
            ))}
          </Group>
        </Chip.Group>
      </Input.Wrapper>
      <TimeRangeField
        aria-label={isFirst ? "Hours" : `Hours of time ${number}`}
        autoFocus={takesFocus}
        error={error}
        value={from || until ? { from: from ?? MIDNIGHT, until: until ?? MIDNIGHT } : undefined}
        onChange={(range) => onChange({ days, ...range })}
      />
    </Stack>
  );
}
