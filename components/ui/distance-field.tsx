import { NumberInput, type NumberInputProps } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { lengthUnit } from "@/lib/words/units";
import { useAgency } from "./agency";

interface DistanceFieldProps extends Omit<NumberInputProps, "value" | "defaultValue" | "onChange" | "label"> {
  label: string;
  defaultMetres?: number;
  /** Zero while the field is empty. */
  onChange: (metres: number) => void;
}

/** A distance typed in the agency's unit. */
export function DistanceField({ label, defaultMetres, onChange, ...input }: DistanceFieldProps): ReactNode {
  const unit = lengthUnit(useAgency().units);
  const [text, setText] = useState<number | string>(
    defaultMetres ? Number((defaultMetres / unit.metres).toFixed(2)) : "",
  );
  return (
    <NumberInput
      {...input}
      label={`${label} (${unit.label})`}
      value={text}
      allowNegative={false}
      hideControls
      onFocus={(event) => event.currentTarget.select()}
      onChange={(value) => {
        setText(value);
        onChange((Number(value) || 0) * unit.metres);
      }}
    />
  );
}
