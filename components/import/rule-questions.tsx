"use client";

import { NativeSelect, Radio, SimpleGrid, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { Disclosure } from "@/components/ui/disclosure";
import { formatArea, formatCount } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import { NumberField } from "@/components/ui/number-field";
import type { RuleAnswers } from "@/lib/imports/rules/answers";
import { MEANINGS, type Meaning, type RuleChoices } from "@/lib/imports/rules/choices";
import type { RuleReport, SheetReading, VehicleId } from "@/lib/imports/rules/report";
import type { Overlaps } from "@/lib/imports/rules/statements";
import { VEHICLE_NAMES, zonesPhrase } from "@/lib/mds/policy/phrases";
import { VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import { capitalised } from "@/lib/words/text";

/** What the person has said of a file's rules. */
export type Answers = Partial<RuleAnswers & Pick<RuleChoices, "decimalMark" | "separate" | "gone" | "keepEdits">>;

export interface QuestionProps {
  report: RuleReport;
  answers: Answers;
  onAnswer: (changes: Answers) => void;
}

const MOST_HIDING = 3;
export const UNCHOSEN = { value: "", label: "Choose…", disabled: true };
const TYPE_OPTIONS = [
  UNCHOSEN,
  ...VEHICLE_TYPES.map((type) => ({ value: type, label: capitalised(VEHICLE_NAMES[type]) })),
  { value: "none", label: "Leave its rules out" },
];
const DATE_ORDER_OPTIONS = [
  UNCHOSEN,
  { value: "day-first", label: "The day first" },
  { value: "month-first", label: "The month first" },
];
const MEANING_OPTIONS = [UNCHOSEN, ...Object.entries(MEANINGS).map(([value, label]) => ({ value, label }))];

export function withPair<Value>(pairs: [string, Value][] | undefined, key: string, value: Value): [string, Value][] {
  return [...new Map(pairs).set(key, value)];
}

export function VehicleSection({ report: { vehicleIds, sheet }, answers, onAnswer }: QuestionProps): ReactNode {
  if (vehicleIds.length === 0) return null;
  const chosen = new Map(answers.vehicles);
  return (
    <PanelSection title="Vehicles">
      {!sheet && (
        <Radio.Group
          aria-label="Which vehicles the rules are for"
          value={answers.allVehicles ? "all" : "each"}
          onChange={(value) => onAnswer({ allVehicles: value === "all" })}
        >
          <Stack gap={8}>
            <Radio value="each" label="Match the operator’s vehicle types to ours" />
            <Radio value="all" label="Take each zone’s first rule for all vehicles" />
          </Stack>
        </Radio.Group>
      )}
      {!answers.allVehicles &&
        vehicleIds.map(({ id, type }) => (
          <NativeSelect
            key={id}
            label={id}
            styles={{ label: { overflowWrap: "anywhere" } }}
            data={TYPE_OPTIONS}
            value={chosen.get(id) ?? type ?? ""}
            onChange={({ currentTarget: { value } }) =>
              onAnswer({ vehicles: withPair(answers.vehicles, id, value as NonNullable<VehicleId["type"]>) })
            }
          />
        ))}
    </PanelSection>
  );
}

export function OrderSection({ report, answers, onAnswer }: QuestionProps): ReactNode {
  const { units } = useAgency();
  const { hiding, sheet, overlaps } = report;
  if (hiding.length === 0) return null;
  const lines = hiding.map(({ name, hiddenNames, area }) => (
    <Text key={`${name} ${area}`} size="sm" style={{ overflowWrap: "anywhere" }}>
      <b>{name}</b> comes before {formatCount(hiddenNames.length, "stricter zone")}, on {formatArea(area, units)}:{" "}
      <Text span inherit c="dimmed">
        {zonesPhrase(hiddenNames)}.
      </Text>
    </Text>
  ));
  return (
    <PanelSection title="Where zones overlap">
      {lines.slice(0, MOST_HIDING)}
      {lines.length > MOST_HIDING && (
        <Disclosure summary={formatCount(lines.length - MOST_HIDING, "other overlap")}>
          {lines.slice(MOST_HIDING, 100)}
        </Disclosure>
      )}
      <Radio.Group
        label="Which zone wins there?"
        value={answers.overlaps ?? (sheet ? overlaps : "")}
        onChange={(value) => onAnswer({ overlaps: value as Overlaps })}
      >
        <Stack gap={8} mt={6}>
          <Radio
            value="strictest"
            label="The strictest"
            description="Every zone applies. This is usually what was meant."
          />
          <Radio
            value="first"
            label="The first in the file"
            description={`${sheet ? "" : "The letter of GBFS. "}The later zones do not apply there.`}
          />
        </Stack>
      </Radio.Group>
    </PanelSection>
  );
}

/** The cells of a sheet that can be read in more than one way. */
export function DoubtSection({ sheet, answers, onAnswer }: QuestionProps & { sheet: SheetReading }): ReactNode {
  const { doubts, openDate } = sheet;
  if (doubts.length === 0 && !openDate) return null;
  const readings = new Map(answers.readings);
  return (
    <PanelSection title="What is meant">
      {doubts.map(({ text, question, choices }) => (
        <NativeSelect
          key={text}
          label={`“${text}” means`}
          description={question}
          data={[UNCHOSEN, ...choices]}
          value={readings.get(text) ?? ""}
          onChange={(event) => onAnswer({ readings: withPair(answers.readings, text, event.currentTarget.value) })}
        />
      ))}
      {openDate && (
        <NativeSelect
          label={`Dates such as “${openDate}” have`}
          data={DATE_ORDER_OPTIONS}
          value={answers.dateOrder ?? ""}
          onChange={(event) => onAnswer({ dateOrder: event.currentTarget.value as Answers["dateOrder"] })}
        />
      )}
    </PanelSection>
  );
}

export function MeaningSection({ sheet, answers, onAnswer }: QuestionProps & { sheet: SheetReading }): ReactNode {
  const { values, needsSpeed, needsUnit } = sheet;
  if (values.length === 0) return null;
  const meanings = new Map(answers.meanings);
  return (
    <PanelSection title="What each value means">
      <SimpleGrid minColWidth={220} spacing="xs">
        {values.map(({ value, count, meaning }) => (
          <NativeSelect
            key={value}
            label={`${value ? `“${value}”` : "Empty"} · ${formatCount(count, "row")}`}
            styles={{ label: { overflowWrap: "anywhere" } }}
            data={MEANING_OPTIONS}
            value={meanings.get(value) ?? meaning ?? ""}
            onChange={(event) =>
              onAnswer({ meanings: withPair(answers.meanings, value, event.currentTarget.value as Meaning) })
            }
          />
        ))}
      </SimpleGrid>
      {needsSpeed && (
        <NumberField
          label="Top speed where a slow zone gives none"
          min={1}
          max={200}
          decimals={0}
          value={answers.speed}
          onChange={(speed) => onAnswer({ speed })}
        />
      )}
      {needsUnit && (
        <NativeSelect
          label="Speeds are in"
          data={[UNCHOSEN, { value: "kph", label: "km/h" }, { value: "mph", label: "mph" }]}
          value={answers.speedUnit ?? ""}
          onChange={(event) => onAnswer({ speedUnit: event.currentTarget.value as Answers["speedUnit"] })}
        />
      )}
    </PanelSection>
  );
}
