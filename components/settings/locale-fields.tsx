"use client";

import { Select, type SelectProps } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { LOCALES } from "@/lib/words/choose-language";
import { formatAs } from "@/lib/words/dates";
import { englishIn } from "@/lib/words/messages";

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

const EXAMPLE_TIME = Date.UTC(2026, 11, 23, 14, 5);
const NO_LOCALE = "none";

/** The browser's own locale, where it is one of those on offer. */
export function guessLocale(): string | null {
  const { language, region } = new Intl.Locale(navigator.language).maximize();
  return LOCALES.find((locale) => locale === `${language}-${region}`) ?? null;
}

interface LocaleFieldProps extends Pick<FieldProps, "error"> {
  value?: string | null;
  onChange: (locale: string | null) => void;
}

export function LocaleField({ value = null, onChange, error }: LocaleFieldProps): ReactNode {
  const data = useMemo(() => {
    const names = new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" });
    const choices = withValue(LOCALES, value).map((locale) => ({ value: locale, label: names.of(locale) ?? locale }));
    return [
      { value: NO_LOCALE, label: "English (international)" },
      ...choices.sort((a, b) => a.label.localeCompare(b.label)),
    ];
  }, [value]);
  const words = englishIn(value);
  const example = `${formatAs("date", EXAMPLE_TIME, "UTC", words)}, ${formatAs("time", EXAMPLE_TIME, "UTC", words)}`;
  return (
    <Select
      label="Language and region"
      description={`For dates and numbers (${example}), and the public map's default language.`}
      inputWrapperOrder={["label", "input", "description", "error"]}
      searchable
      allowDeselect={false}
      data={data}
      value={value ?? NO_LOCALE}
      onChange={(chosen) => onChange(chosen === NO_LOCALE ? null : chosen)}
      error={error}
    />
  );
}
