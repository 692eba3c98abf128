"use client";

import { CloseButton, Group, Input } from "@mantine/core";
import { type ReactNode, useId, useState } from "react";
import {
  endFromWallClock,
  endToWallClock,
  formatAs,
  fromWallClock,
  timeZoneName,
  toWallClock,
  type WallClock,
} from "@/lib/words/dates";
import type { Words } from "@/lib/words/messages";
import { printTime, readTime } from "@/lib/words/read-time";
import { capitalised } from "@/lib/words/text";
import { type TimeZone, timeZoneAt } from "@/lib/words/time-zones";
import { useAgency } from "./agency";
import { PickDay, useDayReader } from "./day-field";
import { formatDateTime } from "./formats";
import { ReadingNote, TypedBox } from "./typed-field";
import { useTyped } from "./use-typed";
import { useWords } from "./words";

export interface DateFieldProps {
  label: string;
  /** Epoch milliseconds. */
  value?: number | null;
  onChange: (value: number | null) => void;
  /** What an empty field means, such as "Empty means as soon as it is published." */
  description?: string;
  /** A warning for a date that has passed. */
  ifPassed?: string;
  error?: ReactNode;
  required?: boolean;
  /** The date ends something, so with no time it includes that whole day. */
  isEnd?: boolean;
}

const BLANK: WallClock = { date: "", time: "" };

function startToWallClock(instant: number, timeZone: TimeZone): WallClock {
  const clock = toWallClock(instant, timeZone);
  return clock.time === "00:00" ? { ...clock, time: "" } : clock;
}

/** "Saturday, April 3, 2027, 7:30 PM" */
function inWords(instant: number, clock: WallClock, timeZone: TimeZone, words: Words): string {
  if (!clock.time) return formatAs("longDate", Date.parse(clock.date), "UTC", words);
  const isSkipped = clock.time !== "24:00" && !clock.time.startsWith(toWallClock(instant, timeZone).time);
  if (isSkipped) return words.t("dates.skipped", { date: formatDateTime(instant, timeZone, words) });
  return `${formatAs("longDate", instant, timeZone, words)}, ${formatAs("time", instant, timeZone, words)}`;
}

/** A date and a time of day, typed in the agency's time zone. A date alone means the start of that day, or with `isEnd` its end. */
export function DateField(props: DateFieldProps): ReactNode {
  const { label, value, onChange, description, ifPassed, error, required, isEnd } = props;
  const { timeZone } = useAgency();
  const words = useWords();
  const { t, locale } = words;
  const id = useId();
  // An instant cannot hold a time with no date, so what was typed is kept for as long as it agrees with the value.
  const [typed, setTyped] = useState<WallClock | null>(null);
  const instant = value ?? null;
  const toClock = isEnd ? endToWallClock : startToWallClock;
  const fromClock = isEnd ? endFromWallClock : fromWallClock;
  const stored = instant === null ? BLANK : toClock(instant, timeZone);
  const clock = typed && fromClock(typed, timeZone) === instant ? typed : stored;

  function change(next: WallClock): void {
    setTyped(next);
    const meant = fromClock(next, timeZone);
    if (meant !== instant) onChange(meant);
  }

  const day = useTyped({
    ...useDayReader(),
    value: clock.date || undefined,
    onChange: (date = "") => change({ ...clock, date }),
    blocks: !clock.date && clock.time !== "",
  });
  const time = useTyped({
    read: (text) => readTime(text, { locale, onDate: isEnd ? "end" : "start" }),
    print: (each) => printTime(each, { locale }),
    value: clock.time || undefined,
    onChange: (next = "") => change({ ...clock, time: next }),
  });

  function clear(): void {
    day.type("");
    time.type("");
    change(BLANK);
  }

  const meaning = [description, isEnd && "A date with no time includes that whole day."].filter(Boolean).join(" ");
  const zone = timeZoneName(instant === null ? timeZone : timeZoneAt(timeZone, instant), words);
  const zoneNote = meaning ? `${meaning} ${capitalised(zone)}.` : t("dates.inTimeZone", { timeZone: zone });
  const isUnread = day.isUnread || time.isUnread;
  const shownError = isUnread ? null : error;
  const isSaidBack = instant !== null && !isUnread && Boolean(day.reading ?? time.reading);
  const warning = instant !== null && instant <= Date.now() && !isUnread && !error && ifPassed;
  const shared = {
    mb: 0,
    hasError: Boolean(shownError),
    describedBy: `${id}-day-reading ${id}-time-reading ${id}-warning ${id}-description ${id}-error`,
  };
  return (
    <Input.Wrapper
      id={id}
      label={label}
      required={required}
      error={shownError}
      inputWrapperOrder={["label", "input", "description", "error"]}
      description={zoneNote}
      descriptionProps={{ mt: 5 }}
    >
      <Group gap={6} wrap="nowrap">
        <TypedBox
          {...shared}
          typed={day}
          id={id}
          placeholder={t("dates.date")}
          flex={3}
          miw={0}
          rightSection={<PickDay day={clock.date} typed={day} />}
        />
        <TypedBox
          {...shared}
          typed={time}
          id={`${id}-time`}
          aria-label={t("dates.timeOfDay", { label })}
          placeholder={t("dates.time")}
          flex={2}
          miw={0}
          maw={120}
        />
        {!required && (day.input.value || time.input.value) && (
          <CloseButton aria-label={t("dates.clear", { label })} onClick={clear} />
        )}
      </Group>
      <ReadingNote id={`${id}-day-reading`} typed={day}>
        {isSaidBack && inWords(instant, clock, timeZone, words)}
      </ReadingNote>
      <ReadingNote id={`${id}-time-reading`} typed={time} />
      {warning && (
        <Input.Description id={`${id}-warning`} role="alert" mt={5} c="red.7" fw={600}>
          {warning}
        </Input.Description>
      )}
    </Input.Wrapper>
  );
}
