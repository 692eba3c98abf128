"use client";

import { Group, Input, NativeSelect } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { NumberField } from "@/components/ui/number-field";
import type { NoticePeriod } from "@/lib/timeline/notice-period";

interface NoticePeriodFieldProps {
  value?: NoticePeriod | null;
  onChange: (value: NoticePeriod | null) => void;
}

export function NoticePeriodField({ value, onChange }: NoticePeriodFieldProps): ReactNode {
  // Kept here too, so that the choice outlasts an empty number.
  const [workingDays, setWorkingDays] = useState(value?.workingDays ?? false);
  function change(days: number, working: boolean): void {
    setWorkingDays(working);
    onChange(days > 0 ? { days, workingDays: working } : null);
  }
  return (
    <Input.Wrapper
      label="Notice that permits promise"
      labelElement="div"
      description="A rule that starts sooner gets a warning, unless it is an emergency closure."
    >
      <Group gap="xs" mt={5} maw={280} wrap="nowrap" align="flex-start">
        <NumberField
          aria-label="Days of notice"
          placeholder="None"
          flex={2}
          max={365}
          decimals={0}
          unit={workingDays ? "working days" : "days"}
          value={value?.days}
          onChange={(days) => change(days ?? 0, workingDays)}
        />
        <NativeSelect
          aria-label="Counted in"
          flex={3}
          data={["days", "working days"]}
          value={workingDays ? "working days" : "days"}
          onChange={(event) => change(value?.days ?? 0, event.currentTarget.value !== "days")}
        />
      </Group>
    </Input.Wrapper>
  );
}
