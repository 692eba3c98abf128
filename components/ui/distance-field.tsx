"use client";

import { type ReactNode, useState } from "react";
import { describeLength } from "@/lib/words/read-back";
import { printLength, readLength } from "@/lib/words/read-measure";
import { lengthUnit } from "@/lib/words/units";
import { useAgency } from "./agency";
import { type FieldLook, TypedField } from "./typed-field";

interface DistanceFieldProps extends FieldLook {
  label: string;
  defaultMetres?: number;
  /** Zero while the field is empty or not understood. */
  onChange: (metres: number) => void;
}

/** A length in any unit. A bare number is in the agency's. */
export function DistanceField({ label, defaultMetres, onChange, ...look }: DistanceFieldProps): ReactNode {
  const { units, locale } = useAgency();
  const [metres, setMetres] = useState(defaultMetres || undefined);
  const isInOtherUnit = metres !== undefined && /\p{L}$/u.test(printLength(metres, { units, locale }));
  return (
    <TypedField
      {...look}
      label={`${label} (${lengthUnit(units).label})`}
      value={metres}
      emptiesWhenUnread
      isSaidUntyped={isInOtherUnit}
      read={(text) => readLength(text, { units, locale })}
      print={(value) => printLength(value, { units, locale })}
      describe={(value) => describeLength(value, { units, locale })}
      onFocus={(event) => event.currentTarget.select()}
      onChange={(value) => {
        setMetres(value);
        onChange(value ?? 0);
      }}
    />
  );
}
