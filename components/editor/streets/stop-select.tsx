import { Select } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import type { Stop } from "@/lib/streets/course";
import { searchByName } from "@/lib/streets/names";
import { labelsOfStops } from "@/lib/streets/stretch";

/** A stop; nothing; or text that was left in the field and names no one stop. */
export interface StopChoice {
  stop?: Stop;
  unread?: string;
}

interface StopSelectProps {
  label: string;
  placeholder: string;
  stops: Stop[];
  value: StopChoice;
  onChange: (choice: StopChoice) => void;
  error?: string | false;
}

/** Picks a crossing from all of a street's, in their order. Typing finds one however its name is spelled. */
export function StopSelect({ stops, value: { stop, unread }, onChange, error, ...field }: StopSelectProps): ReactNode {
  const data = useMemo(() => labelsOfStops(stops).map((label, index) => ({ value: String(index), label })), [stops]);
  const find = useMemo(() => searchByName(data, ({ label }) => label), [data]);
  const chosen = stop && data[stops.indexOf(stop)];

  /** A select would drop the text, and the corridor would run on to the street's end. */
  function readLeftText(text: string): void {
    if (text === (chosen?.label ?? "") && !unread) return;
    const [match, ...others] = find(text);
    if (text.trim() === "") onChange({});
    else onChange(match && others.length === 0 ? { stop: stops[Number(match.value)] } : { unread: text });
  }

  return (
    <Select
      {...field}
      size="xs"
      data={data}
      searchable
      selectFirstOptionOnChange
      clearable
      allowDeselect={false}
      filter={({ search }) => find(search)}
      nothingFoundMessage="No street of that name crosses it."
      comboboxProps={{ keepMounted: false }}
      error={unread ? `Choose a crossing from the list: “${unread}” does not name just one.` : error}
      value={chosen?.value ?? null}
      onChange={(index) => onChange(index === null ? {} : { stop: stops[Number(index)] })}
      onBlur={(event) => readLeftText(event.currentTarget.value)}
      // Enter picks from the list here, and must not apply the corridor when the list has nothing to pick.
      onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
    />
  );
}
