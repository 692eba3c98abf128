"use client";

import { Select, type SelectProps } from "@mantine/core";
import { type ReactNode, useMemo } from "react";

type FieldProps = Omit<SelectProps, "data">;

/** The browser's own list, which may lack the value at hand: it leaves out UTC and older names. */
function withValue(values: string[], value: string | null | undefined): string[] {
  return [...new Set([...values, value || ""])].filter(Boolean).sort();
}

export function TimeZoneField(props: FieldProps): ReactNode {
  const data = useMemo(
    () =>
      withValue([...Intl.supportedValuesOf("timeZone"), "UTC"], props.value).map((value) => ({
        value,
        label: value.replaceAll("_", " "),
      })),
    [props.value],
  );
  return (
    <Select
      label="Time zone"
      searchable
      allowDeselect={false}
      limit={50}
      nothingFoundMessage="Try the nearest large city"
      data={data}
      {...props}
    />
  );
}

export function CurrencyField(props: FieldProps): ReactNode {
  const data = useMemo(() => {
    const names = new Intl.DisplayNames("en", { type: "currency" });
    return withValue(Intl.supportedValuesOf("currency"), props.value).map((value) => ({
      value,
      label: `${value} · ${names.of(value)}`,
    }));
  }, [props.value]);
  return (
    <Select
      label="Currency"
      searchable
      allowDeselect={false}
      limit={50}
      nothingFoundMessage="No such currency"
      data={data}
      {...props}
    />
  );
}

const UNITS = [
  { value: "metric", label: "Metres and km/h" },
  { value: "imperial", label: "Feet, miles and mph" },
];

export function UnitsField(props: FieldProps): ReactNode {
  return <Select label="Units" allowDeselect={false} data={UNITS} {...props} />;
}
