"use client";

import { Checkbox, Group, MultiSelect, Select, SimpleGrid, Stack, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import type { AllZones } from "@/components/catalog/use-all-zones";
import { NumberField } from "@/components/ui/number-field";
import { withoutAbsent } from "@/lib/mds/absent";
import { hasLimits } from "@/lib/mds/policy/effect";
import { withShareInWords } from "@/lib/mds/policy/fleet-share";
import { hoursOfWindow, windowOfHours } from "@/lib/mds/policy/preset-form";
import type { Rule } from "@/lib/mds/policy/schema";
import { PROPULSION_TYPES, RULE_TYPE_ALLOWS, type RuleType, type Unit } from "@/lib/mds/policy/vocabulary";
import { SHARE_NOTE } from "./fleet-fields";
import { HoursFields } from "./hours-fields";
import { MessageFields } from "./message-fields";
import { LimitField, MoneyField } from "./number-fields";
import { choicesOf, StatesField } from "./states-field";
import { VehicleField } from "./vehicle-field";
import { ZoneField } from "./zone-field";

const TYPE_CHOICES = [
  { value: "count", label: "Number of vehicles" },
  { value: "time", label: "Time spent" },
  { value: "speed", label: "Speed" },
  { value: "user", label: "Nothing (a message)" },
];
const NO_FEE = { rate_amount: undefined, rate_recurrence: undefined, rate_applies_when: undefined };
const NO_LIMITS = {
  minimum: undefined,
  maximum: undefined,
  inclusive_minimum: undefined,
  inclusive_maximum: undefined,
};

const unlessEmpty = <Item,>(list: Item[]): Item[] | undefined => (list.length ? list : undefined);

interface RuleFieldsProps {
  rule: Rule;
  onChange: (rule: Rule) => void;
  all: AllZones;
  currency: string;
  /** By the rule's field. */
  problems: Record<string, string>;
}

/** Every field of an MDS 2.0 rule. */
export function RuleFields({ rule, onChange, all, currency, problems }: RuleFieldsProps): ReactNode {
  const change = (part: Partial<Rule>): void => onChange(withShareInWords(withoutAbsent({ ...rule, ...part })));
  const share = rule.fleet_share;
  const { units, recurrences } = RULE_TYPE_ALLOWS[rule.rule_type];

  function changeType(type: RuleType): void {
    const allows = RULE_TYPE_ALLOWS[type];
    const recurrence = rule.rate_recurrence && allows.recurrences[0];
    change({
      rule_type: type,
      rule_units: allows.units[0],
      rate_recurrence: recurrence,
      ...(share && { fleet_share: undefined, messages: undefined }),
      ...(type === "user" && { ...NO_FEE, ...NO_LIMITS }),
    });
  }

  function changeFee(amount: number | undefined): void {
    const usual = {
      rate_recurrence: recurrences[0],
      rate_applies_when: hasLimits(rule) ? "out_of_bounds" : "in_bounds",
    } as const;
    change(amount === undefined ? NO_FEE : { ...usual, ...rule, rate_amount: amount });
  }

  return (
    <Stack gap="sm">
      <TextInput
        label="Clause name"
        maxLength={255}
        value={rule.name}
        error={problems.name}
        onChange={(event) => change({ name: event.currentTarget.value })}
      />
      <ZoneField
        label="Zones"
        description="Click them on the map, or search by name."
        placeholder="The whole city"
        all={all}
        value={rule.geographies}
        onChange={(geographies) => change({ geographies })}
      />
      <Group grow gap="xs">
        <Select
          label="Measures"
          allowDeselect={false}
          data={TYPE_CHOICES}
          value={rule.rule_type}
          onChange={(type) => changeType(type as RuleType)}
        />
        {units.length > 1 && (
          <Select
            label="Unit"
            allowDeselect={false}
            data={choicesOf(units)}
            value={rule.rule_units}
            onChange={(unit) => change({ rule_units: unit as Unit })}
          />
        )}
      </Group>
      {share && (
        <NumberField
          label={`${share.bound === "minimum" ? "Smallest" : "Largest"} share of the fleet (%)`}
          description={SHARE_NOTE}
          unit="per cent"
          decimals={2}
          max={100}
          value={share.percent || undefined}
          error={problems["fleet_share.percent"]}
          onChange={(percent = 0) => change({ fleet_share: { ...share, percent } })}
        />
      )}
      {rule.rule_type !== "user" && (
        <SimpleGrid cols={2} spacing="xs">
          {(["minimum", "maximum"] as const).map((end) => (
            <Stack key={end} gap={6}>
              <LimitField
                label={end === "minimum" ? "Minimum" : "Maximum"}
                value={rule[end]}
                error={problems[end]}
                onChange={(limit) => change({ [end]: limit })}
              />
              <Checkbox
                size="xs"
                label={`The ${end} itself is allowed`}
                checked={rule[`inclusive_${end}`] !== false}
                onChange={(event) => change({ [`inclusive_${end}`]: event.currentTarget.checked ? undefined : false })}
              />
            </Stack>
          ))}
        </SimpleGrid>
      )}
      {rule.rule_type !== "user" && (
        <MoneyField
          label="Fee, or a negative subsidy"
          allowNegative
          currency={currency}
          value={rule.rate_amount}
          onChange={changeFee}
        />
      )}
      {rule.rate_amount !== undefined && (
        <Group grow gap="xs">
          <Select
            label="Charged"
            allowDeselect={false}
            data={choicesOf(recurrences)}
            value={rule.rate_recurrence ?? null}
            onChange={(recurrence) => change({ rate_recurrence: recurrence as Rule["rate_recurrence"] })}
          />
          <Select
            label="Charged when"
            allowDeselect={false}
            data={[
              { value: "in_bounds", label: "within the limits" },
              { value: "out_of_bounds", label: "outside the limits" },
            ]}
            value={rule.rate_applies_when}
            onChange={(when) => change({ rate_applies_when: when as Rule["rate_applies_when"] })}
          />
        </Group>
      )}
      <StatesField value={rule.states} onChange={(states) => change({ states })} />
      <VehicleField
        value={rule.vehicle_types ?? []}
        onChange={(types) => change({ vehicle_types: unlessEmpty(types) })}
      />
      <MultiSelect
        label="Propulsion"
        placeholder={rule.propulsion_types ? undefined : "Any propulsion"}
        data={choicesOf(PROPULSION_TYPES)}
        value={rule.propulsion_types ?? []}
        hidePickedOptions
        onChange={(types) => change({ propulsion_types: unlessEmpty(types) as Rule["propulsion_types"] })}
      />
      <HoursFields
        value={windowOfHours(rule)}
        error={problems.start_time ?? problems.end_time}
        onChange={(time) => change({ ...hoursOfWindow(time), days: unlessEmpty(time.days) })}
      />
      {!share && (
        <MessageFields
          value={rule.messages ?? {}}
          onChange={(messages) => change({ messages: Object.keys(messages).length ? messages : undefined })}
        />
      )}
      <TextInput
        label="Address of a live value"
        description="Where providers can read the measured value, if you publish one."
        type="url"
        value={rule.value_url ?? ""}
        error={problems.value_url}
        onChange={(event) => change({ value_url: event.currentTarget.value || undefined })}
      />
    </Stack>
  );
}
