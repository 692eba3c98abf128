"use client";

import { CloseButton, NativeSelect, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import type { Zone } from "@/lib/geographies/zone";
import { typeChoices } from "./zone-search";

interface FilterProps {
  value: string;
  onChange: (value: string) => void;
}

export function SearchBox({
  value,
  onChange,
  placeholder = "Search zones",
  label = "Search zones",
}: FilterProps & { placeholder?: string; label?: string }): ReactNode {
  return (
    <TextInput
      role="searchbox"
      aria-label={label}
      placeholder={placeholder}
      autoComplete="off"
      leftSection={<IconSearch size={16} />}
      rightSection={value && <CloseButton size="sm" aria-label="Clear the search" onClick={() => onChange("")} />}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}

export function TypeFilter({ zones, value, onChange }: FilterProps & { zones: Zone[] }): ReactNode {
  const data = useMemo(() => typeChoices(zones, value), [zones, value]);
  return (
    <NativeSelect
      aria-label="Type"
      data={data}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
