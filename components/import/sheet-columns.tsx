"use client";

import { Alert, NativeSelect, SimpleGrid, Stack, Text } from "@mantine/core";
import { IconHelpCircle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import { formatCount } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import { COLUMNS, type Column, SEEMS_TO_HOLD } from "@/lib/imports/rules/choices";
import type { ColumnReading, SheetReading } from "@/lib/imports/rules/report";
import { type QuestionProps, UNCHOSEN, withPair } from "./rule-questions";

const USES = [
  ...Object.entries(COLUMNS).map(([value, label]) => ({ value, label })),
  { value: "none", label: "Not used" },
];
const ONE_LINE = { overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap", display: "block" } as const;

/** What each column of a sheet holds, and the questions about those that were not understood. */
export function SheetColumns({ sheet, report, answers, onAnswer }: QuestionProps & { sheet: SheetReading }): ReactNode {
  const chosen = new Map(answers.columnUses);
  const filled = sheet.readings.filter(({ example, use }) => example || use);
  const open = filled.filter(({ isOpen }) => isOpen);
  const onRule = report.questions.find(({ about }) => about === "columns");
  const unread = report.questions.find(({ about }) => about === "cells");
  const choose = (heading: string, use: string): void =>
    onAnswer({ columnUses: withPair(answers.columnUses, heading, use as Column | "none") });

  // A column stays where it is when it is answered, so that the keyboard keeps its place.
  const notable = filled.filter(({ resembles }) => resembles);
  const others = filled.filter(({ resembles }) => !resembles);
  const grid = (readings: ColumnReading[]): ReactNode => (
    <SimpleGrid minColWidth={160} spacing="xs" verticalSpacing="xs">
      {readings.map(({ heading, example, use, isOpen }) => (
        <NativeSelect
          key={heading}
          label={heading}
          title={heading}
          description={example || "Empty"}
          styles={{ label: ONE_LINE, description: ONE_LINE }}
          data={isOpen ? [UNCHOSEN, ...USES] : USES}
          value={chosen.get(heading) ?? use ?? (isOpen ? "" : "none")}
          error={isOpen && !chosen.has(heading)}
          onChange={(event) => choose(heading, event.currentTarget.value)}
        />
      ))}
    </SimpleGrid>
  );
  return (
    <PanelSection title="Columns">
      {onRule && (
        <NativeSelect
          label="Which column holds the rule?"
          description={onRule.message}
          data={[UNCHOSEN, ...filled.map(({ heading }) => heading)]}
          value=""
          onChange={(event) => choose(event.currentTarget.value, "rule")}
        />
      )}
      {open.length > 0 && !onRule && (
        <Alert color="yellow" icon={<IconHelpCircle size={18} />} title="Does this say when or how a rule holds?">
          <Stack gap={4}>
            {open.map(({ heading, resembles = "hours" }) => (
              <Text key={heading} size="sm" style={{ overflowWrap: "anywhere" }}>
                “{heading}” looks like {SEEMS_TO_HOLD[resembles]}, and is not used.
              </Text>
            ))}
            <Text size="sm">
              Say below what {open.length > 1 ? "each" : "it"} holds. With Not used, the rules are not limited by it.
            </Text>
            {open.some(({ resembles }) => resembles === "status") && (
              <Text size="sm">To leave out the rows that are not in force, go back and untick them.</Text>
            )}
          </Stack>
        </Alert>
      )}
      {grid(notable)}
      {others.length > 0 && (
        <Disclosure summary={formatCount(others.length, "other column")}>{grid(others)}</Disclosure>
      )}
      {unread && (
        <Alert color="red" title={unread.message}>
          {unread.details.map((line) => (
            <Text key={line} size="sm">
              {line}
            </Text>
          ))}
          <Text size="sm" mt={6}>
            Correct the file, leave those rows out, or choose Not used for the column.
          </Text>
        </Alert>
      )}
    </PanelSection>
  );
}
