"use client";

import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { NumberField } from "@/components/ui/number-field";
import { type FieldProps, TypedField } from "@/components/ui/typed-field";
import { minorUnits } from "@/lib/mds/policy/phrases";
import { mapRead, type Read } from "@/lib/words/read";
import { spellNumber } from "@/lib/words/read-back";
import { printMoney, readMoney } from "@/lib/words/read-number";
import { capitalised } from "@/lib/words/text";

/** MDS limits are whole numbers. */
export function LimitField(field: FieldProps<number>): ReactNode {
  return <NumberField {...field} decimals={0} emptiesWhenUnread />;
}

interface MoneyFieldProps extends FieldProps<number> {
  label: string;
  currency: string;
  allowNegative?: boolean;
}

/** Typed in dollars or euros; the value is in cents. */
export function MoneyField({ currency, label, allowNegative, ...field }: MoneyFieldProps): ReactNode {
  const { locale } = useAgency();
  const scale = minorUnits(currency);
  const options = { locale, decimals: Math.log10(scale), min: allowNegative ? -Infinity : 0 };
  const read = (text: string): Read<number> =>
    mapRead(readMoney(text, currency, options), (amount) => Math.round(amount * scale));
  return (
    <TypedField
      {...field}
      label={`${label} (${currency})`}
      emptiesWhenUnread
      read={read}
      print={(cents) => printMoney(cents / scale, options)}
      describe={(cents) => `${capitalised(spellNumber(cents / scale))} ${currency}`}
    />
  );
}
