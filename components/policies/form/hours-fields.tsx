"use client";

import { Chip, Group, Input, Stack, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { DAY_NAMES } from "@/lib/mds/policy/phrases";
import { DAYS, type Day } from "@/lib/mds/policy/vocabulary";
import { timeZoneName } from "@/lib/words/dates";

interface HoursValue {
  days: Day[];
  from?: string;
  until?: string;
}

// Seven share the panel's width, with or without their ticks.
const DAY_STYLES = { label: { width: "100%", paddingInline: 0, justifyContent: "center" }, iconWrapper: { width: 13 } };

export function HoursFields({
  value,
  onChange,
}: {
  value: HoursValue;
  onChange: (change: HoursValue) => void;
}): ReactNode {
  const { timeZone } = useAgency();
  const { days, from, until } = value;
  const change = (part: Partial<HoursValue>): void => onChange({ days, from, until, ...part });
  const overnight = from && until && until <= from && until !== "00:00";
  return (
    <Stack gap={6}>
      <Input.Wrapper
        label="Days and hours"
        labelElement="div"
        description={`Empty means always. ${timeZoneName(timeZone)}.`}
      >
        <Chip.Group multiple value={days} onChange={(chosen) => change({ days: chosen as Day[] })}>
          <Group gap={4} mt={6} grow wrap="nowrap" role="group" aria-label="Days">
            {DAYS.map((day) => (
              <Chip key={day} value={day} size="xs" radius="sm" styles={DAY_STYLES} aria-label={DAY_NAMES[day]}>
                {DAY_NAMES[day].slice(0, 3)}
              </Chip>
            ))}
          </Group>
        </Chip.Group>
      </Input.Wrapper>
      <Group grow gap="xs" align="flex-start">
        <TextInput
          type="time"
          label="From"
          value={from ?? ""}
          onChange={(event) => change({ from: event.currentTarget.value || undefined })}
        />
        <TextInput
          type="time"
          label={overnight ? "Until (the next day)" : "Until"}
          value={until ?? ""}
          onChange={(event) => change({ until: event.currentTarget.value || undefined })}
        />
      </Group>
    </Stack>
  );
}
