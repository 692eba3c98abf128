"use client";

import { Autocomplete } from "@mantine/core";
import type { ReactNode } from "react";
import { useSets } from "@/components/catalog/use-zones";

/** The name of the set that an import goes into: one that exists, or a new one. */
export function SetField({ value, onChange }: { value: string; onChange: (name: string) => void }): ReactNode {
  const names = new Set(useSets().data?.sets.map(({ name }) => name));
  return (
    <Autocomplete
      label="Put them in a set"
      description="A set is one row in lists, and a rule that names it follows its zones."
      placeholder="Optional, such as “Parking bays”"
      maxLength={255}
      data={[...names]}
      value={value}
      onChange={onChange}
    />
  );
}
