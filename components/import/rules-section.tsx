"use client";

import { Checkbox } from "@mantine/core";
import type { ReactNode } from "react";
import { PanelSection } from "@/components/ui/map-page";
import type { OptionProps } from "./zone-options";

/** The choice between a file's zones alone, and its zones with policies for their rules. */
export function RulesSection({ layers, selection, onChange }: OptionProps): ReactNode {
  if (layers.every(({ format, fields }) => format === "mds" || fields.length === 0)) return null;
  const isGbfs = layers.every(({ format }) => format.startsWith("gbfs"));
  return (
    <PanelSection title="Rules">
      <Checkbox
        label={isGbfs ? "Bring in the zones’ rules too" : "A column says which rule applies"}
        description="Each feature becomes a zone, and its rules become drafts. You confirm what they mean next."
        checked={selection.rules}
        onChange={(event) => onChange({ rules: event.currentTarget.checked })}
      />
    </PanelSection>
  );
}
