"use client";

import { MultiSelect, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { spoken } from "@/lib/mds/policy/phrases";
import type { Rule } from "@/lib/mds/policy/schema";
import { EVENTS, STATES, type State } from "@/lib/mds/policy/vocabulary";

export function choicesOf(words: readonly string[]): { value: string; label: string }[] {
  return words.map((word) => ({ value: word, label: spoken(word) }));
}

export function StatesField({
  value,
  onChange,
}: {
  value: Rule["states"];
  onChange: (states: Rule["states"]) => void;
}): ReactNode {
  const states = Object.keys(value) as State[];
  return (
    <Stack gap={6}>
      <MultiSelect
        label="Vehicle states"
        placeholder={states.length ? undefined : "All states"}
        data={choicesOf(STATES)}
        value={states}
        hidePickedOptions
        onChange={(chosen) => onChange(Object.fromEntries(chosen.map((state) => [state, value[state as State] ?? []])))}
      />
      {states.map((state) => (
        <MultiSelect
          key={state}
          size="xs"
          ml="md"
          aria-label={`Events that lead to ${spoken(state)}`}
          leftSection={<span style={{ fontSize: 12 }}>{spoken(state)}</span>}
          leftSectionWidth={112}
          placeholder={value[state]?.length ? undefined : "after any event"}
          data={choicesOf(EVENTS)}
          value={value[state]}
          searchable
          hidePickedOptions
          onChange={(events) => onChange({ ...value, [state]: events })}
        />
      ))}
    </Stack>
  );
}
