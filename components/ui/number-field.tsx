"use client";

import type { ReactNode } from "react";
import { spellNumber } from "@/lib/words/read-back";
import {
  type NumberOptions,
  type NumberOrShare,
  printNumber,
  printNumberOrShare,
  readNumber,
  readNumberOrShare,
} from "@/lib/words/read-number";
import { capitalised } from "@/lib/words/text";
import { useAgency } from "./agency";
import { type FieldProps, TypedField } from "./typed-field";

interface Counting extends Pick<NumberOptions, "decimals" | "min" | "max"> {
  /** What is counted, in the plural, to say back after the number: "vehicles". */
  unit?: string;
}

function inWords(amount: number, unit = ""): string {
  return capitalised(`${spellNumber(amount)} ${amount === 1 ? unit.replace(/s$/, "") : unit}`.trim());
}

/** A number, with its thousands and decimals marked in any usual way. */
export function NumberField(props: FieldProps<number> & Counting): ReactNode {
  const { decimals, min, max, unit, ...field } = props;
  const { locale } = useAgency();
  return (
    <TypedField
      {...field}
      read={(text) => readNumber(text, { locale, decimals, min, max })}
      print={(value) => printNumber(value, { locale })}
      describe={(value) => inWords(value, unit)}
    />
  );
}

/** A number, or a share of the fleet such as "20%". */
export function NumberOrShareField(props: FieldProps<NumberOrShare> & Counting): ReactNode {
  const { decimals = 0, min, max, unit, ...field } = props;
  const { locale } = useAgency();
  return (
    <TypedField
      {...field}
      read={(text) => readNumberOrShare(text, { locale, decimals, min, max })}
      print={(value) => printNumberOrShare(value, { locale })}
      describe={({ amount, isShare }) => inWords(amount, isShare ? "per cent of the fleet" : unit)}
    />
  );
}
