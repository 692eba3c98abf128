"use client";

import { Button, Group, Stack, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { JurisdictionField } from "@/components/catalog/jurisdiction-field";
import { DateField } from "@/components/ui/date-field";
import { formatCount } from "@/components/ui/formats";
import { MINUTE } from "@/lib/clock";
import type { Mode } from "@/lib/mds/modes";
import { ModeField } from "../mode-field";
import type { ScheduleForm } from "../when/use-schedule";
import { SEVERAL_DATES } from "../when/when-choices";
import { WhenField } from "../when/when-field";

const USUAL_HOURS = [2, 6, 12, 24];
export const LONGEST_REASON = 240;

export interface ClosureForm {
  reason: string;
  start: number | null;
  end: number | null;
  mode: Mode;
  jurisdiction: string | null;
}

interface ClosureFieldsProps {
  closure: ClosureForm;
  onChange: (change: Partial<ClosureForm>) => void;
  when: ScheduleForm;
  now: number;
  modes: Mode[];
  /** What an empty start means, where a proposal gives it one. */
  emptyStart?: string;
  endProblem?: string;
}

export function ClosureFields({
  closure,
  onChange,
  when,
  now,
  modes,
  emptyStart,
  endProblem,
}: ClosureFieldsProps): ReactNode {
  const isPlanned = when.schedule.kind !== "now";
  return (
    <>
      <TextInput
        label="Reason"
        description="It is public, and providers can show it to riders."
        placeholder={isPlanned ? "Such as: Jazz festival in the park" : "Such as: Gas leak on Main Street"}
        required
        maxLength={LONGEST_REASON}
        value={closure.reason}
        onChange={(event) => onChange({ reason: event.currentTarget.value })}
      />
      <WhenField
        form={when}
        choices={[{ value: "now", label: "Emergency" }, { value: "once", label: "On a later date" }, ...SEVERAL_DATES]}
      >
        {isPlanned && (
          <DateField
            label="Starts"
            required={!emptyStart}
            description={emptyStart}
            value={closure.start}
            onChange={(start) => onChange({ start })}
          />
        )}
        <Stack gap={6}>
          <DateField
            label="Ends"
            isEnd
            required
            value={closure.end}
            onChange={(end) => onChange({ end })}
            error={endProblem}
          />
          {!isPlanned && (
            <Group gap={6} grow>
              {USUAL_HOURS.map((hours) => (
                <Button
                  key={hours}
                  size="xs"
                  px={0}
                  variant="default"
                  onClick={() => onChange({ end: Math.ceil(now / MINUTE + hours * 60) * MINUTE })}
                >
                  In {formatCount(hours, "hour")}
                </Button>
              ))}
            </Group>
          )}
        </Stack>
      </WhenField>
      <ModeField label="Closed to" modes={modes} value={closure.mode} onChange={(mode) => onChange({ mode })} />
      <JurisdictionField value={closure.jurisdiction} onChange={(jurisdiction) => onChange({ jurisdiction })} />
    </>
  );
}
