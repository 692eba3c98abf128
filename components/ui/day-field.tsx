"use client";

import { ActionIcon } from "@mantine/core";
import { IconCalendar } from "@tabler/icons-react";
import { type CSSProperties, type ReactNode, useRef } from "react";
import { formatAs, toWallClock } from "@/lib/words/dates";
import { printDate, readDate } from "@/lib/words/read-date";
import { useAgency } from "./agency";
import { type FieldProps, TypedField } from "./typed-field";
import type { Typed, TypedOptions } from "./use-typed";
import { useVisit, useWords } from "./words";

const UNSEEN: CSSProperties = { position: "absolute", inset: 0, width: "100%", opacity: 0, pointerEvents: "none" };

/** Reads and prints a date as the reader of the page writes it. */
export function useDayReader(): Pick<TypedOptions<string>, "read" | "print"> {
  const { timeZone } = useAgency();
  const { locale } = useWords();
  return {
    read: (text) => readDate(text, { locale, today: toWallClock(Date.now(), timeZone).date, confirmsYear: true }),
    print: (date) => printDate(date, { locale }),
  };
}

/** A day of the calendar, as "2027-04-03". */
export function DayField(field: FieldProps<string>): ReactNode {
  const words = useWords();
  return (
    <TypedField
      placeholder={words.t("dates.date")}
      {...field}
      {...useDayReader()}
      value={field.value || undefined}
      describe={(date) => formatAs("longDate", Date.parse(date), "UTC", words)}
      section={(typed) => <PickDay day={field.value} typed={typed} />}
    />
  );
}

/** Opens the browser's own calendar, and types the day that is picked. */
export function PickDay({ day = "", typed }: { day?: string; typed: Typed<string> }): ReactNode {
  const { t, locale } = useWords();
  const picker = useRef<HTMLInputElement>(null);
  // A browser does not let a page in another site's frame open its calendar.
  if (useVisit().isEmbedded) return null;
  return (
    <>
      <input
        ref={picker}
        type="date"
        tabIndex={-1}
        aria-hidden
        style={UNSEEN}
        value={typed.isUnread ? "" : day}
        onChange={(event) => typed.type(printDate(event.currentTarget.value, { locale }))}
      />
      <ActionIcon
        variant="subtle"
        color="gray"
        aria-label={t("dates.pick")}
        // The keyboard types the date, so Tab goes straight on to the next field.
        tabIndex={-1}
        disabled={typed.input.disabled}
        onClick={() => picker.current?.showPicker()}
      >
        <IconCalendar size={16} />
      </ActionIcon>
    </>
  );
}
