"use client";

import { CloseButton, Group, Input } from "@mantine/core";
import { type ReactNode, useId, useState } from "react";
import {
  endFromWallClock,
  endToWallClock,
  fromWallClock,
  timeZoneName,
  toWallClock,
  type WallClock,
} from "@/lib/words/dates";
import { capitalised } from "@/lib/words/text";
import { useAgency } from "./agency";
import { formatDateTime } from "./formats";
import { useWords } from "./words";

export interface DateFieldProps {
  label: string;
  /** Epoch milliseconds. */
  value: number | null | undefined;
  onChange: (value: number | null) => void;
  /** What an empty field means, such as "Empty means as soon as it is published." */
  description?: string;
  error?: ReactNode;
  disabled?: boolean;
  required?: boolean;
  /** The date ends something, so with no time it includes that whole day. */
  isEnd?: boolean;
}

const BLANK: WallClock = { date: "", time: "" };

/** A date and a time of day, typed in the agency's time zone. A date alone means the start of that day, or with `isEnd` its end. */
export function DateField({
  label,
  value,
  onChange,
  description,
  error,
  disabled,
  required,
  isEnd,
}: DateFieldProps): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  const { t } = words;
  const id = useId();
  // Half-typed text has no value, so it is kept here for as long as it agrees with the value given.
  const [typed, setTyped] = useState<WallClock | null>(null);
  const [unfinished, setUnfinished] = useState(false);
  const instant = value ?? null;
  const toClock = isEnd ? endToWallClock : toWallClock;
  const fromClock = isEnd ? endFromWallClock : fromWallClock;
  const stored = instant === null ? BLANK : toClock(instant, timeZone);
  const shown = typed && fromClock(typed, timeZone) === instant ? typed : stored;
  const skipped = instant !== null && shown.time !== "" && shown.time !== toWallClock(instant, timeZone).time;
  const meaning = [description, isEnd && "A date with no time includes that whole day."].filter(Boolean).join(" ");
  const zone = timeZoneName(timeZone, words);
  const zoneNote = meaning ? `${meaning} ${capitalised(zone)}.` : t("dates.inTimeZone", { timeZone: zone });
  const problem = error ?? (unfinished && instant === null ? t("dates.incomplete") : null);

  function type(clock: WallClock): void {
    setTyped(clock);
    setUnfinished(false);
    const next = fromClock(clock, timeZone);
    if (next !== instant) onChange(next);
  }

  const shared = { disabled, error: Boolean(problem), "aria-describedby": `${id}-description ${id}-error` };
  return (
    <Input.Wrapper
      id={id}
      label={label}
      required={required}
      error={problem}
      inputWrapperOrder={["label", "input", "description", "error"]}
      description={skipped ? t("dates.skipped", { date: formatDateTime(instant, timeZone, words) }) : zoneNote}
    >
      <Group gap={6} wrap="nowrap">
        <Input
          {...shared}
          id={id}
          type="date"
          max="9999-12-31"
          flex={1}
          miw={0}
          value={shown.date}
          onChange={(event) => type({ ...shown, date: event.currentTarget.value })}
          onBlur={(event) => setUnfinished(event.currentTarget.validity.badInput || shown.date !== "")}
        />
        <Input
          {...shared}
          id={`${id}-time`}
          withAria={false}
          type="time"
          aria-label={t("dates.timeOfDay", { label })}
          value={shown.time}
          onChange={(event) => type({ ...shown, time: event.currentTarget.value })}
        />
        {!required && !disabled && instant !== null && (
          <CloseButton aria-label={t("dates.clear", { label })} onClick={() => type(BLANK)} />
        )}
      </Group>
    </Input.Wrapper>
  );
}
