"use client";

import { ActionIcon, Popover } from "@mantine/core";
import { IconCalendar } from "@tabler/icons-react";
import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { dayOf, formatAs } from "@/lib/words/dates";
import { printDate, readDate } from "@/lib/words/read-date";
import { useAgency } from "./agency";
import { type FieldProps, TypedField } from "./typed-field";
import type { Typed, TypedOptions } from "./use-typed";
import { useWords } from "./words";

// Most visitors to the public map never open it.
const RegionCalendar = dynamic(async () => (await import("./region-calendar")).RegionCalendar<"default">);

/** Reads and prints a date as the reader of the page writes it. */
export function useDayReader(): Pick<TypedOptions<string>, "read" | "print"> {
  const { timeZone } = useAgency();
  const { locale } = useWords();
  return {
    read: (text) => readDate(text, { locale, today: dayOf(Date.now(), timeZone), confirmsYear: true }),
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

/** Opens a calendar, and types the day that is picked. */
export function PickDay({ day, typed }: { day?: string; typed: Typed<string> }): ReactNode {
  const { t, locale } = useWords();
  const { timeZone } = useAgency();
  const [opened, setOpened] = useState(false);
  const chosen = (!typed.isUnread && day) || null;

  function pick(picked: string | null): void {
    if (picked) typed.type(printDate(picked, { locale }));
    setOpened(false);
  }

  // A pop-up around the field would take a click on a calendar outside it for a reason to close.
  const target = typed.input.ref.current?.closest<HTMLElement>(".mantine-Popover-dropdown") ?? undefined;
  return (
    <Popover opened={opened} onChange={setOpened} position="bottom-end" trapFocus returnFocus portalProps={{ target }}>
      <Popover.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          aria-label={t("dates.pick")}
          // The keyboard types the date, so Tab goes straight on to the next field.
          tabIndex={-1}
          disabled={typed.input.disabled}
          onClick={() => setOpened(!opened)}
        >
          <IconCalendar size={16} />
        </ActionIcon>
      </Popover.Target>
      <Popover.Dropdown p="xs">
        <RegionCalendar
          highlightToday
          value={chosen}
          defaultDate={chosen ?? dayOf(Date.now(), timeZone)}
          onChange={pick}
        />
      </Popover.Dropdown>
    </Popover>
  );
}
