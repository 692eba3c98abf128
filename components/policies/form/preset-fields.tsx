"use client";

import { Anchor, Checkbox, Group, Select, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { PRESETS, type PresetForm, type PresetName } from "@/lib/mds/policy/presets";
import type { Unit } from "@/lib/mds/policy/vocabulary";
import type { AllZones } from "../use-all-zones";
import { HoursFields } from "./hours-fields";
import { MessageFields } from "./message-fields";
import { LimitField, MoneyField } from "./number-fields";
import { VehicleField } from "./vehicle-field";
import { ZoneField } from "./zone-field";

const LIMIT_LABELS: Partial<Record<PresetName, string>> = {
  "slow-zone": "Top speed",
  "parking-limit": "Longest stay",
  "fleet-cap": "Most vehicles per provider",
  "equity-minimum": "Fewest vehicles per provider",
};

interface PresetFieldsProps {
  form: PresetForm;
  onChange: (change: Partial<PresetForm>) => void;
  /** By the form's field. */
  problems: Record<string, string>;
  all: AllZones;
  currency: string;
  /** Says which list of zones the map should fill: 0 for the zones, 1 for the area around them. */
  onTarget: (target: number) => void;
  onDraw: () => void;
}

export function PresetFields({
  form,
  onChange,
  problems,
  all,
  currency,
  onTarget,
  onDraw,
}: PresetFieldsProps): ReactNode {
  const { asks, units } = PRESETS[form.preset];
  const isFee = asks.includes("amount");
  const messages = (
    <MessageFields
      value={form.messages}
      onChange={(value) => onChange({ messages: value })}
      error={problems.messages}
    />
  );
  return (
    <Stack gap="md">
      <ZoneField
        label={asks.includes("around") ? "Allowed in" : "Zones"}
        description={
          <>
            Click them on the map, search for a zone or a set, or{" "}
            <Anchor component="button" type="button" inherit underline="always" onClick={onDraw}>
              draw a new zone
            </Anchor>
            .
          </>
        }
        all={all}
        value={form.zones}
        error={problems.zones}
        onChange={(ids) => onChange({ zones: ids })}
        onFocus={() => onTarget(0)}
      />
      {asks.includes("around") && (
        <ZoneField
          label="Banned in the rest of"
          placeholder="The agency's whole area"
          all={all}
          value={form.around}
          onChange={(ids) => onChange({ around: ids })}
          onFocus={() => onTarget(1)}
        />
      )}
      {(asks.includes("limit") || isFee) && (
        <Group grow gap="xs" align="flex-start">
          {isFee ? (
            <MoneyField
              label="Amount"
              currency={currency}
              value={form.amount}
              error={problems.amount}
              onChange={(amount) => onChange({ amount })}
            />
          ) : (
            <LimitField
              label={LIMIT_LABELS[form.preset] ?? "Limit"}
              value={form.limit}
              error={problems.limit}
              onChange={(limit) => onChange({ limit })}
            />
          )}
          {units && (
            <Select
              label={isFee ? "For each" : "Unit"}
              allowDeselect={false}
              data={units.map((unit) => ({
                value: unit,
                label: unit === "kph" ? "km/h" : isFee ? unit.slice(0, -1) : unit,
              }))}
              value={form.unit}
              onChange={(unit) => onChange({ unit: unit as Unit })}
            />
          )}
          {asks.includes("tripEvent") && (
            <Select
              label="For each trip that"
              allowDeselect={false}
              data={[
                { value: "trip_start", label: "starts here" },
                { value: "trip_end", label: "ends here" },
              ]}
              value={form.tripEvent}
              onChange={(event) => onChange({ tripEvent: event as PresetForm["tripEvent"] })}
            />
          )}
        </Group>
      )}
      {asks.includes("completeUnits") && (
        <Checkbox
          label={`Charge only for full ${form.unit}`}
          checked={form.completeUnits}
          onChange={(event) => onChange({ completeUnits: event.currentTarget.checked })}
        />
      )}
      {asks.includes("messages") && messages}
      <VehicleField value={form.vehicleTypes} onChange={(vehicleTypes) => onChange({ vehicleTypes })} />
      <HoursFields value={form} onChange={onChange} />
      {!asks.includes("messages") && messages}
    </Stack>
  );
}
