"use client";

import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { staffWords } from "@/components/ui/formats";
import { TypedField } from "@/components/ui/typed-field";
import { quantity } from "@/lib/mds/policy/phrases";
import type { PresetForm } from "@/lib/mds/policy/presets";
import { mapRead } from "@/lib/words/read";
import { readSpeed } from "@/lib/words/read-measure";
import { printNumber } from "@/lib/words/read-number";

type Speed = Pick<PresetForm, "limit" | "unit">;

interface SpeedFieldProps {
  value: Speed;
  onChange: (speed: Speed) => void;
  error?: string;
  autoFocus?: boolean;
}

/** A unit that is typed with the figure becomes the form's unit. */
export function SpeedField({ value: { limit, unit }, onChange, error, autoFocus }: SpeedFieldProps): ReactNode {
  const { locale } = useAgency();
  return (
    <TypedField
      label="Top speed"
      error={error}
      autoFocus={autoFocus}
      emptiesWhenUnread
      value={limit === undefined ? undefined : { limit, unit }}
      onChange={(speed) => onChange(speed ?? { limit: undefined, unit })}
      read={(text) =>
        mapRead(readSpeed(text, { locale }), (speed) => ({ limit: speed.limit, unit: speed.unit ?? unit }))
      }
      print={(speed) => printNumber(speed.limit, { locale })}
      describe={(speed) => quantity(speed.limit, speed.unit, staffWords())}
    />
  );
}
