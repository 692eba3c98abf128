"use client";

import { Button, Group, NativeSelect, Stack, Textarea, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { JurisdictionField } from "@/components/catalog/jurisdiction-field";
import { DateField } from "@/components/ui/date-field";
import { formatCount } from "@/components/ui/formats";
import { MODE_LABELS, MODES, type Mode } from "@/lib/mds/modes";
import type { ScheduleForm } from "../when/use-schedule";
import { WhenField } from "../when/when-field";

const USUAL_HOURS = [2, 6, 12, 24];
const MINUTE = 60_000;

export interface Closure {
  reason: string;
  start: number | null;
  end: number | null;
  mode: Mode;
  jurisdiction: string | null;
  note: string;
}

interface ClosureFieldsProps {
  closure: Closure;
  onChange: (change: Partial<Closure>) => void;
  when: ScheduleForm;
  now: number;
  endProblem?: string;
  /** It goes to an admin, who can be left a note. */
  isReviewed: boolean;
}

export function ClosureFields({ closure, onChange, when, now, endProblem, isReviewed }: ClosureFieldsProps): ReactNode {
  const isPlanned = when.schedule.kind !== "now";
  return (
    <>
      <TextInput
        label="Reason"
        description="It is public, and providers can show it to riders."
        placeholder={isPlanned ? "Such as: Jazz festival in the park" : "Such as: Gas leak on Main Street"}
        required
        maxLength={240}
        value={closure.reason}
        onChange={(event) => onChange({ reason: event.currentTarget.value })}
      />
      <WhenField
        form={when}
        singleChoices={[
          { value: "now", label: "Emergency" },
          { value: "once", label: "On a later date" },
        ]}
      >
        {isPlanned && (
          <DateField label="Starts" required value={closure.start} onChange={(start) => onChange({ start })} />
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
      {isReviewed && (
        <Textarea
          label="Note for the reviewer"
          rows={2}
          maxLength={1900}
          value={closure.note}
          onChange={(event) => onChange({ note: event.currentTarget.value })}
        />
      )}
      <NativeSelect
        label="Closed to"
        data={MODES.map((value) => ({ value, label: MODE_LABELS[value] }))}
        value={closure.mode}
        onChange={(event) => onChange({ mode: event.currentTarget.value as Mode })}
      />
      <JurisdictionField value={closure.jurisdiction} onChange={(jurisdiction) => onChange({ jurisdiction })} />
    </>
  );
}
