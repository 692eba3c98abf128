"use client";

import { Button, Group, NativeSelect, Stack } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { Aside } from "@/components/ui/aside";
import { ErrorNote } from "@/components/ui/error-note";
import { daysOf } from "@/lib/timeline/named-dates";
import { daysWords } from "../dates/day-words";
import { useNamedDates } from "../dates/use-named-dates";

const NewDatesDialog = dynamic(async () => (await import("../dates/new-dates-dialog")).NewDatesDialog);

export function NamedFields({ value, onChange }: { value: string | null; onChange: (id: string) => void }): ReactNode {
  const { data, error, mutate } = useNamedDates();
  const [isAdding, setAdding] = useState(false);
  const all = data?.dates ?? [];
  const chosen = all.find(({ id }) => id === value);
  return (
    <Stack gap={4}>
      <Group gap="xs" wrap="nowrap" align="flex-end">
        <NativeSelect
          label="Only on"
          flex={1}
          miw={0}
          data={[
            { value: "", label: data?.dates.length === 0 ? "None yet" : "Choose named dates", disabled: true },
            ...all.map(({ id, name }) => ({ value: id, label: name })),
          ]}
          value={chosen?.id ?? ""}
          onChange={(event) => onChange(event.currentTarget.value)}
        />
        <Button variant="default" leftSection={<IconPlus size={14} />} onClick={() => setAdding(true)}>
          New dates
        </Button>
      </Group>
      <Aside>
        {chosen ? `${daysWords(daysOf(chosen))}.` : "Such as school days or match days."} The rule follows when they
        change.
      </Aside>
      <ErrorNote error={error} onRetry={mutate} />
      {isAdding && <NewDatesDialog onClose={() => setAdding(false)} onDone={({ id }) => onChange(id)} />}
    </Stack>
  );
}
