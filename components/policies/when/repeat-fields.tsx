"use client";

import { Button, Group, NativeSelect, NumberInput, SimpleGrid, Text, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { formatCount } from "@/components/ui/formats";
import type { Repeat } from "@/lib/words/schedule";

export function RepeatFields({ repeat, onChange }: { repeat: Repeat; onChange: (repeat: Repeat) => void }): ReactNode {
  return (
    <>
      <SimpleGrid cols={2} spacing="xs">
        <TextInput
          label="First date"
          type="date"
          max="9999-12-31"
          value={repeat.first}
          onChange={(event) => onChange({ ...repeat, first: event.currentTarget.value, skipped: [] })}
        />
        <TextInput
          label="Up to and including"
          type="date"
          max="9999-12-31"
          value={repeat.until}
          onChange={(event) => onChange({ ...repeat, until: event.currentTarget.value })}
        />
        <NativeSelect
          label="Repeats"
          data={[
            { value: "week", label: "Every week" },
            { value: "year", label: "Every year" },
          ]}
          value={repeat.every}
          onChange={(event) =>
            onChange({ ...repeat, every: event.currentTarget.value as Repeat["every"], skipped: [] })
          }
        />
        <NumberInput
          label="Days each time"
          min={1}
          max={365}
          clampBehavior="strict"
          allowDecimal={false}
          allowNegative={false}
          hideControls
          placeholder="1"
          defaultValue={repeat.days}
          onChange={(days) => onChange({ ...repeat, days: Number(days) || 1 })}
        />
      </SimpleGrid>
      {repeat.skipped.length > 0 && (
        <Group gap={4}>
          <Text fz={13} c="dimmed">
            {formatCount(repeat.skipped.length, "date is", "dates are")} left out.
          </Text>
          <Button size="compact-xs" variant="subtle" onClick={() => onChange({ ...repeat, skipped: [] })}>
            Put back
          </Button>
        </Group>
      )}
    </>
  );
}
