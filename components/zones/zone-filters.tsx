"use client";

import { CloseButton, NativeSelect, TextInput } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import { typeChoices } from "@/components/catalog/zone-search";
import { useWords } from "@/components/ui/words";
import type { Zone } from "@/lib/geographies/zone";

interface FilterProps {
  value: string;
  onChange: (value: string) => void;
}

export function SearchBox({
  value,
  onChange,
  placeholder,
  label,
  onEnter,
}: FilterProps & { placeholder?: string; label?: string; onEnter?: (text: string) => void }): ReactNode {
  const { t } = useWords();
  return (
    <TextInput
      role="searchbox"
      aria-label={label ?? t("search.label")}
      placeholder={placeholder ?? t("search.label")}
      autoComplete="off"
      leftSection={<IconSearch size={16} />}
      rightSection={value && <CloseButton size="sm" aria-label={t("search.clear")} onClick={() => onChange("")} />}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
      onKeyDown={(event) => event.key === "Enter" && onEnter?.(event.currentTarget.value)}
    />
  );
}

export function TypeFilter({ zones, value, onChange }: FilterProps & { zones: Zone[] }): ReactNode {
  const words = useWords();
  const data = useMemo(() => typeChoices(zones, value, words), [zones, value, words]);
  return (
    <NativeSelect
      aria-label={words.t("search.type")}
      data={data}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
