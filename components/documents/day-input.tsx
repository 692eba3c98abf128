"use client";

import { type ReactNode, useState } from "react";
import { DayField } from "@/components/ui/day-field";

/** A day in a plain form. It is typed as the reader writes dates, and sent as "2027-04-03". */
export function DayInput({ name, label, day }: { name: string; label: string; day: string | null }): ReactNode {
  const [value, setValue] = useState(day && /^\d{4}-\d\d-\d\d$/.test(day) && Date.parse(day) ? day : undefined);
  return (
    <>
      <DayField label={label} value={value} onChange={setValue} w={170} />
      <input type="hidden" name={name} value={value ?? ""} />
    </>
  );
}
