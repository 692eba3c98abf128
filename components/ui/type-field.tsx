"use client";

import { Select, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { GEOGRAPHY_TYPES } from "@/lib/mds/geography-types";

interface TypeFieldProps {
  value: string | null;
  onChange: (type: string | null) => void;
  error?: string;
}

const CUSTOM = "custom";
const OPTIONS = [
  ...Object.entries(GEOGRAPHY_TYPES).map(([value, label]) => ({ value, label })),
  { value: CUSTOM, label: "Custom type…" },
];

/** A geography's type: one that MDS recommends, or any other. */
export function TypeField({ value, onChange, error }: TypeFieldProps): ReactNode {
  const [isCustom, setIsCustom] = useState(value !== null && !Object.hasOwn(GEOGRAPHY_TYPES, value));
  return (
    <>
      <Select
        label="Type"
        placeholder="No type"
        data={OPTIONS}
        allowDeselect={false}
        clearable
        clearButtonProps={{ "aria-label": "Clear the type" }}
        value={isCustom ? CUSTOM : value}
        onChange={(type) => {
          setIsCustom(type === CUSTOM);
          onChange(type === CUSTOM ? null : type);
        }}
      />
      {isCustom && (
        <TextInput
          label="Custom type"
          placeholder="school_zone"
          value={value ?? ""}
          error={error}
          onChange={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </>
  );
}
