"use client";

import { Button, CloseButton, Stack } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { TimeWindow } from "@/lib/mds/policy/presets";
import { HoursFields } from "./hours-fields";

interface TimeListProps {
  times: TimeWindow[];
  onChange: (times: TimeWindow[]) => void;
  /** By `times.0` and so on. */
  problems: Record<string, string>;
}

/** A preset's days and hours, and any further ones. */
export function TimeList({ times, onChange, problems }: TimeListProps): ReactNode {
  // A field keeps what is typed in it, so each must stay with its time when one above it is removed.
  const [keys, setKeys] = useState(() => times.map((_, index) => index));
  const [addedKey, setAddedKey] = useState<number>();
  const keyOf = (index: number): number => keys[index] ?? -index;

  function add(): void {
    const key = Math.max(...keys) + 1;
    setKeys([...times.map((_, index) => keyOf(index)), key]);
    setAddedKey(key);
    onChange([...times, { days: times.at(-1)?.days ?? [] }]);
  }

  function remove(index: number): void {
    setKeys(keys.toSpliced(index, 1));
    onChange(times.toSpliced(index, 1));
  }

  return (
    <Stack gap="xs">
      {times.map((time, index) => (
        <div key={keyOf(index)} style={{ position: "relative" }}>
          <HoursFields
            number={index + 1}
            value={time}
            error={problems[`times.${index}`]}
            takesFocus={keyOf(index) === addedKey}
            onChange={(changed) => onChange(times.with(index, changed))}
          />
          {times.length > 1 && (
            <CloseButton
              size="sm"
              pos="absolute"
              top={0}
              right={0}
              aria-label={`Remove time ${index + 1}`}
              onClick={() => remove(index)}
            />
          )}
        </div>
      ))}
      <Button size="compact-sm" variant="subtle" w="fit-content" leftSection={<IconPlus size={14} />} onClick={add}>
        Add another time
      </Button>
    </Stack>
  );
}
