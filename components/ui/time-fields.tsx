"use client";

import type { ReactNode } from "react";
import { describeTimeRange } from "@/lib/words/read-back";
import { printTimeRange, readTimeRange, type TimeRange } from "@/lib/words/read-time";
import { useAgency } from "./agency";
import { type FieldProps, TypedField } from "./typed-field";

const EXAMPLE: TimeRange = { from: "07:30", until: "19:00" };

/** Both ends in one box, so that each helps to read the other: "7-10pm". */
export function TimeRangeField(field: FieldProps<TimeRange>): ReactNode {
  const { locale } = useAgency();
  return (
    <TypedField
      placeholder={`Such as ${printTimeRange(EXAMPLE, { locale })}`}
      {...field}
      read={(text) => readTimeRange(text, { locale })}
      print={(range) => printTimeRange(range, { locale })}
      describe={(range) => describeTimeRange(range, { locale })}
    />
  );
}
