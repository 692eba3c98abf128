"use client";

import { Group, NativeSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { NumberField } from "@/components/ui/number-field";
import { TimeRangeField } from "@/components/ui/time-fields";
import { type Hours, MOST_HOURS_AROUND } from "@/lib/words/schedule";

interface DateHoursFieldsProps {
  hours: Hours;
  /** Some date came with a time, such as a kick-off. */
  hasTimes: boolean;
  onChange: (hours: Hours) => void;
}

export function DateHoursFields({ hours, hasTimes, onChange }: DateHoursFieldsProps): ReactNode {
  const { from, until } = hours;
  return (
    <Group gap={6} wrap="nowrap" align="flex-start">
      <NativeSelect
        label="On each date"
        flex={1}
        miw={0}
        data={[
          { value: "whole-day", label: "All day" },
          { value: "same", label: "Set hours" },
          ...(hasTimes ? [{ value: "listed", label: "Around its time" }] : []),
        ]}
        value={hours.kind}
        onChange={(event) => onChange({ ...hours, kind: event.currentTarget.value as Hours["kind"] })}
      />
      {hours.kind === "same" && (
        <TimeRangeField
          label="From and until"
          flex={2}
          miw={0}
          emptiesWhenUnread
          value={from && until ? { from, until } : undefined}
          onChange={(range) => onChange({ ...hours, from: "", until: "", ...range })}
        />
      )}
      {hours.kind === "listed" &&
        (["before", "after"] as const).map((field) => (
          <NumberField
            key={field}
            label={`Hours ${field}`}
            w={104}
            unit="hours"
            decimals={2}
            max={MOST_HOURS_AROUND}
            isNeeded
            value={hours[field]}
            onChange={(count = 0) => onChange({ ...hours, [field]: count })}
          />
        ))}
    </Group>
  );
}
