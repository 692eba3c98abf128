"use client";

import { MultiSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { VEHICLE_NAMES } from "@/lib/mds/policy/phrases";
import { VEHICLE_TYPES, type VehicleType } from "@/lib/mds/policy/vocabulary";
import { capitalised } from "@/lib/words/text";

/** Offered as one choice, because versions before 2.0 cannot carry a rule for only one kind of scooter. */
const SCOOTERS: VehicleType[] = ["scooter_standing", "scooter_seated"];

export function VehicleField({
  value,
  onChange,
}: {
  value: VehicleType[];
  onChange: (types: VehicleType[]) => void;
}): ReactNode {
  const both = SCOOTERS.every((type) => value.includes(type));
  const single = (types: readonly VehicleType[]): VehicleType[] =>
    types.filter((type) => !both || !SCOOTERS.includes(type));
  const choices = single([...VEHICLE_TYPES.slice(SCOOTERS.length), ...SCOOTERS]).map((type) => ({
    value: type as string,
    label: capitalised(VEHICLE_NAMES[type]),
  }));
  return (
    <MultiSelect
      label="Vehicles"
      placeholder={value.length ? undefined : "All vehicles"}
      data={[{ value: "scooters", label: "Scooters" }, ...choices]}
      value={[...(both ? ["scooters"] : []), ...single(value)]}
      hidePickedOptions
      onChange={(chosen) =>
        onChange([...new Set(chosen.flatMap((word) => (word === "scooters" ? SCOOTERS : [word as VehicleType])))])
      }
    />
  );
}
