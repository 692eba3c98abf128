"use client";

import { Button, Group, NativeSelect, SimpleGrid } from "@mantine/core";
import type { ReactNode } from "react";
import { Aside } from "@/components/ui/aside";
import { DayField } from "@/components/ui/day-field";
import { formatCount } from "@/components/ui/formats";
import { NumberField } from "@/components/ui/number-field";
import type { Repeat } from "@/lib/words/schedule";

export function RepeatFields({ repeat, onChange }: { repeat: Repeat; onChange: (repeat: Repeat) => void }): ReactNode {
  return (
    <>
      <SimpleGrid cols={2} spacing="xs">
        <DayField
          label="First date"
          emptiesWhenUnread
          value={repeat.first || undefined}
          onChange={(first = "") => onChange({ ...repeat, first, skipped: [] })}
        />
        <DayField
          label="Up to and including"
          emptiesWhenUnread
          value={repeat.until || undefined}
          onChange={(until = "") => onChange({ ...repeat, until })}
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
        <NumberField
          label="Days each time"
          unit="days"
          decimals={0}
          min={1}
          max={365}
          isNeeded
          value={repeat.days}
          onChange={(days = 1) => onChange({ ...repeat, days })}
        />
      </SimpleGrid>
      {repeat.skipped.length > 0 && (
        <Group gap={4}>
          <Aside>{formatCount(repeat.skipped.length, "date is", "dates are")} left out.</Aside>
          <Button size="compact-xs" variant="subtle" onClick={() => onChange({ ...repeat, skipped: [] })}>
            Put back
          </Button>
        </Group>
      )}
    </>
  );
}
