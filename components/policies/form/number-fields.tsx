"use client";

import { NumberInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { minorUnits } from "@/lib/mds/policy/phrases";

interface NumberFieldProps {
  label: string;
  value: number | undefined;
  onChange: (value: number | undefined) => void;
  error?: string;
}

/** MDS limits are whole numbers. A typed fraction is kept and refused, since dropping its point would make 7.5 into 75. */
export function LimitField({ value, onChange, error, label }: NumberFieldProps): ReactNode {
  const [typed, setTyped] = useState<string | number>(value ?? "");
  return (
    <NumberInput
      label={label}
      allowNegative={false}
      allowedDecimalSeparators={[".", ","]}
      hideControls
      value={numberOf(typed) === value ? typed : (value ?? "")}
      error={value !== undefined && !Number.isInteger(value) ? "MDS allows whole numbers only" : error}
      onChange={(next) => {
        setTyped(next);
        onChange(numberOf(next));
      }}
    />
  );
}

function numberOf(typed: string | number): number | undefined {
  return typed === "" || Number.isNaN(Number(typed)) ? undefined : Number(typed);
}

/** Typed in dollars or euros; the value is in cents. */
export function MoneyField(props: NumberFieldProps & { currency: string; allowNegative?: boolean }): ReactNode {
  const { value, onChange, currency, label, error, allowNegative = false } = props;
  const scale = minorUnits(currency);
  const shown = value === undefined ? "" : value / scale;
  const [typed, setTyped] = useState<string | number>(shown);
  const toMinor = (text: string | number): number | undefined => {
    const amount = numberOf(text);
    return amount === undefined ? undefined : Math.round(amount * scale);
  };
  return (
    <NumberInput
      label={`${label} (${currency})`}
      allowNegative={allowNegative}
      allowedDecimalSeparators={[".", ","]}
      decimalScale={Math.log10(scale)}
      hideControls
      value={toMinor(typed) === value ? typed : shown}
      error={error}
      onChange={(next) => {
        setTyped(next);
        onChange(toMinor(next));
      }}
    />
  );
}
