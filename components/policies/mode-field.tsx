"use client";

import { NativeSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { MODE_LABELS, type Mode } from "@/lib/mds/modes";

interface ModeFieldProps {
  label: string;
  /** Those that the agency regulates. */
  modes: Mode[];
  value: Mode;
  onChange: (mode: Mode) => void;
}

/** Shown only where there is a choice. */
export function ModeField({ label, modes, value, onChange }: ModeFieldProps): ReactNode {
  if (modes.length < 2) return null;
  return (
    <NativeSelect
      label={label}
      data={modes.map((mode) => ({ value: mode, label: MODE_LABELS[mode] }))}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value as Mode)}
    />
  );
}
