"use client";

import { NativeSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { useWords } from "@/components/ui/words";

interface JurisdictionInputProps {
  /** By agency key. */
  names: Map<string, string>;
  chosen: string | undefined;
}

/** A document's `?jurisdiction=`, where the agency has any. */
export function JurisdictionInput({ names, chosen }: JurisdictionInputProps): ReactNode {
  const { t } = useWords();
  if (names.size === 0) return null;
  return (
    <NativeSelect
      name="jurisdiction"
      maw={190}
      label={t("search.jurisdiction")}
      defaultValue={chosen}
      data={[
        { value: "", label: t("search.allJurisdictions") },
        ...[...names].map(([value, label]) => ({ value, label })),
      ]}
    />
  );
}
