"use client";

import { MultiSelect, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { PanelSection } from "@/components/ui/map-page";
import { nameIn } from "@/lib/streets/name-columns";
import type { StreetPreviewLayer } from "@/lib/streets/preview-job";

const MOST_SHOWN = 5;

interface NameSectionProps {
  layers: StreetPreviewLayer[];
  columns: string[];
  onChange: (columns: string[]) => void;
}

/** Which columns name the streets, with the names that they give. */
export function NameSection({ layers, columns, onChange }: NameSectionProps): ReactNode {
  const examples = layers.flatMap((layer) => layer.examples);
  const namesUnder = (chosen: string[]): string[] => [
    ...new Set(examples.map((example) => nameIn(example, chosen)).filter(Boolean)),
  ];
  const names = namesUnder(columns).slice(0, MOST_SHOWN);
  return (
    <PanelSection title="Names">
      <MultiSelect
        label="Column with the street's name"
        description="If the name is in parts, choose each column in order."
        data={[...new Set(layers.flatMap(({ fields }) => fields))].filter(Boolean)}
        renderOption={({ option: { value } }) => [value, ...namesUnder([value]).slice(0, 1)].join(" · ")}
        searchable
        value={columns}
        onChange={onChange}
      />
      <Text size="sm" c="dimmed" role="status">
        {names.length > 0 && `Such as: ${names.join(", ")}`}
        {names.length === 0 && columns.length > 0 && "The lines that we looked at have nothing there."}
      </Text>
    </PanelSection>
  );
}
