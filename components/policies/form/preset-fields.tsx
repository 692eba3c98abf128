"use client";

import { Anchor, Checkbox, Group, Select, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import type { AllZones } from "@/components/catalog/use-all-zones";
import { timesOf, withTimes } from "@/lib/mds/policy/preset-form";
import { PRESETS, type PresetForm } from "@/lib/mds/policy/presets";
import type { Unit } from "@/lib/mds/policy/vocabulary";
import { FleetFields } from "./fleet-fields";
import { MessageFields } from "./message-fields";
import { LimitField, MoneyField } from "./number-fields";
import { SpeedField } from "./speed-field";
import { TimeList } from "./time-list";
import { VehicleField } from "./vehicle-field";
import type { WorkingCopy } from "./working-copy";
import { ZoneField } from "./zone-field";

interface PresetFieldsProps {
  form: PresetForm;
  onChange: (change: Partial<PresetForm>) => void;
  caps: WorkingCopy["caps"];
  /** Undefined where there can be no table of caps. */
  onCaps?: (caps: WorkingCopy["caps"]) => void;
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
  caps,
  onCaps,
  problems,
  all,
  currency,
  onTarget,
  onDraw,
}: PresetFieldsProps): ReactNode {
  const { asks, units } = PRESETS[form.preset];
  const isFee = asks.includes("amount");
  const isFleet = asks.includes("share");
  const isPair = asks.includes("around");
  // A share's words take the place of a message to riders.
  const takesMessage = !form.isShare || Object.keys(form.messages).length > 0;
  const messages = takesMessage && (
    <MessageFields
      value={form.messages}
      onChange={(value) => onChange({ messages: value })}
      error={problems.messages}
    />
  );
  return (
    <Stack gap="md">
      <Stack gap={8}>
        <ZoneField
          placeholder={form.isWholeCity ? "The whole city" : undefined}
          label={isPair ? "Allowed in" : "Zones"}
          description={
            <>
              Click them on the map, search for a zone or a set, or{" "}
              <Anchor component="button" type="button" inherit onClick={onDraw}>
                draw a new zone
              </Anchor>
              .
            </>
          }
          all={all}
          value={form.zones}
          error={problems.zones}
          onChange={(ids) => onChange({ zones: ids, isWholeCity: false })}
          onFocus={() => onTarget(0)}
        />
        {!isPair && (
          <Checkbox
            label="The whole city"
            checked={form.isWholeCity}
            onChange={(event) => onChange({ zones: [], isWholeCity: event.currentTarget.checked })}
          />
        )}
      </Stack>
      {isPair && (
        <ZoneField
          label="Banned in the rest of"
          placeholder="The whole city"
          all={all}
          value={form.around}
          onChange={(ids) => onChange({ around: ids })}
          onFocus={() => onTarget(1)}
        />
      )}
      {isFleet && <FleetFields form={form} onChange={onChange} caps={caps} onCaps={onCaps} problems={problems} />}
      {!isFleet && (asks.includes("limit") || isFee) && (
        <Group grow gap="xs" align="flex-start">
          {isFee && (
            <MoneyField
              label="Amount"
              currency={currency}
              value={form.amount}
              error={problems.amount}
              onChange={(amount) => onChange({ amount })}
            />
          )}
          {form.preset === "slow-zone" && (
            <SpeedField autoFocus={form.limit === undefined} value={form} error={problems.limit} onChange={onChange} />
          )}
          {form.preset === "parking-limit" && (
            <LimitField
              label="Longest stay"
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
      <TimeList times={timesOf(form)} problems={problems} onChange={(times) => onChange(withTimes(times))} />
      {!asks.includes("messages") && messages}
    </Stack>
  );
}
