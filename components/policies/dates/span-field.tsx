"use client";

import { Button, Group, Stack, Textarea } from "@mantine/core";
import type { ReactNode } from "react";
import type { DayLine } from "@/lib/named-dates/day-lines";
import { problemOf } from "@/lib/words/read";
import classes from "./dates.module.css";
import { spanWords } from "./day-words";

interface SpanFieldProps {
  label: string;
  description: string;
  placeholder: string;
  readOnly: boolean;
  text: string;
  lines: DayLine[];
  onChange: (text: string) => void;
}

/** A list of dates and ranges, one a line, with each said back or objected to. */
export function SpanField({ text, lines, onChange, ...look }: SpanFieldProps): ReactNode {
  const unread = lines.flatMap(({ line, read }) => (read.kind === "value" ? [] : [{ line, read }]));

  /** Whether the day or the month comes first is answered for the whole list at once. */
  function answer(asked: (typeof unread)[number], index: number): void {
    const hasTwoReadings = ({ read }: typeof asked): boolean => read.kind === "choice" && read.choices.length === 2;
    const answered = hasTwoReadings(asked) ? unread.filter(hasTwoReadings) : [asked];
    const written = text.split("\n");
    for (const { line, read } of answered) {
      if (read.kind === "choice") written[line] = read.choices[index]?.label ?? "";
    }
    onChange(written.join("\n"));
  }

  return (
    <Stack gap={4}>
      <Textarea
        {...look}
        autosize
        minRows={2}
        maxRows={6}
        spellCheck={false}
        error={unread.length > 0}
        value={text}
        onChange={(event) => onChange(event.currentTarget.value)}
      />
      {lines.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard
        <ul aria-label={`${look.label}, as understood`} tabIndex={0} className={classes.readings}>
          {unread.map((asked) => (
            <li key={asked.line} data-fault>
              Line {asked.line + 1}: {problemOf(asked.read)}
              {asked.read.kind === "choice" && (
                <Group gap={4} my={2}>
                  {asked.read.choices.map(({ label }, index) => (
                    <Button key={label} size="compact-xs" variant="default" onClick={() => answer(asked, index)}>
                      {label}
                    </Button>
                  ))}
                </Group>
              )}
            </li>
          ))}
          {lines.map(
            ({ line, read, hasTime }) =>
              read.kind === "value" && (
                <li key={line}>
                  {spanWords(read.value)}
                  {hasTime && " (the whole day)"}
                </li>
              ),
          )}
        </ul>
      )}
    </Stack>
  );
}
