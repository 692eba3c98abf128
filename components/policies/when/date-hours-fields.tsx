"use client";

import { Group, NativeSelect, NumberInput, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import type { Hours } from "@/lib/words/schedule";

interface DateHoursFieldsProps {
  hours: Hours;
  /** Some date came with a time, such as a kick-off. */
  hasTimes: boolean;
  onChange: (hours: Hours) => void;
}

export function DateHoursFields({ hours, hasTimes, onChange }: DateHoursFieldsProps): ReactNode {
  return (
    <Group gap={6} wrap="nowrap" align="flex-end">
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
      {hours.kind === "same" &&
        (["from", "until"] as const).map((field) => (
          <TextInput
            key={field}
            label={field === "from" ? "From" : "Until"}
            type="time"
            value={hours[field]}
            onChange={(event) => onChange({ ...hours, [field]: event.currentTarget.value })}
          />
        ))}
      {hours.kind === "listed" &&
        (["before", "after"] as const).map((field) => (
          <NumberInput
            key={field}
            label={`Hours ${field}`}
            w={96}
            min={0}
            max={72}
            clampBehavior="strict"
            decimalScale={2}
            allowNegative={false}
            hideControls
            placeholder="0"
            defaultValue={hours[field]}
            onChange={(count) => onChange({ ...hours, [field]: Number(count) || 0 })}
          />
        ))}
    </Group>
  );
}
