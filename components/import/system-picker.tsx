"use client";

import { Badge, Group, Loader, Radio, Stack, Text, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { formatLength } from "@/components/ui/formats";
import { useApi } from "@/components/ui/use-api";
import type { SystemChoice } from "@/lib/formats/crs/search";
import { metresBetween } from "@/lib/geometry/measure";
import { lengthUnit, type Units } from "@/lib/words/units";
import classes from "./import.module.css";

interface SystemPickerProps {
  /** A typical position, in the file's coordinates. */
  sample: [number, number];
  value: string | undefined;
  onChange: (code: string) => void;
}

const ALIKE_METRES = 3;

function Landing({ system }: { system: SystemChoice }): ReactNode {
  const { units } = useAgency();
  if (system.fits) return <Badge color="teal">Lands in your area</Badge>;
  if (!system.place) return <Badge color="gray">Not on the globe</Badge>;
  return system.kilometresOutside ? (
    <Badge color="gray">{formatLength(system.kilometresOutside * 1000, units)} away</Badge>
  ) : null;
}

/** Several systems nearly always fit, and what a person needs to know is whether the choice matters. */
function adviceOn(systems: SystemChoice[], units: Units): string {
  const [first, ...others] = systems.flatMap(({ fits, place }) => (fits && place ? [place] : []));
  if (!first || others.length === 0) return "Choose one to see where the data lands.";
  const apart = Math.max(...others.map((place) => metresBetween(first, place)), 1);
  const { metres } = lengthUnit(units);
  const distance = formatLength(Math.ceil(apart / metres) * metres, units);
  return apart <= ALIKE_METRES
    ? `Those that land in your area agree to within ${distance}. If you do not know which it is, take the first.`
    : `Those that land in your area differ by up to ${distance}. Choose one to see it on the map, and ask whoever made the file.`;
}

export function SystemPicker({ sample: [x, y], value, onChange }: SystemPickerProps): ReactNode {
  const { units } = useAgency();
  const [typed, setTyped] = useState("");
  const [text] = useDebouncedValue(typed.trim(), 400);
  const query = new URLSearchParams({ x: String(x), y: String(y), text });
  const { data, error, isLoading } = useApi<{ systems: SystemChoice[] }>(`/api/imports/systems?${query}`, {
    revalidateOnFocus: false,
  });
  return (
    <Stack gap="xs">
      <TextInput
        aria-label="Search coordinate systems"
        placeholder="Search by name, region or EPSG code"
        leftSection={isLoading ? <Loader size={14} /> : <IconSearch size={16} aria-hidden />}
        value={typed}
        onChange={(event) => setTyped(event.currentTarget.value)}
      />
      <ErrorNote error={error} />
      <Text size="xs" c="dimmed" role="status">
        {isLoading && "Trying the systems used in your area…"}
        {data?.systems.length === 0 &&
          (text
            ? "No system matches. Try fewer words, or its code."
            : "We know of no system that puts this data in your area. Ask whoever made the file, and search for it.")}
        {Boolean(data?.systems.length) && adviceOn(data?.systems ?? [], units)}
      </Text>
      {Boolean(data?.systems.length) && (
        <Radio.Group aria-label="Coordinate system" value={value ?? null} onChange={onChange}>
          <div className={classes.choices}>
            {data?.systems.map((system) => (
              <Radio
                key={system.code}
                value={system.code}
                label={
                  <>
                    {system.name}
                    <Group component="span" gap={6} c="dimmed" fz="xs">
                      {system.code} <Landing system={system} />
                      {system.usedBefore && <Badge>Used before</Badge>}
                    </Group>
                  </>
                }
              />
            ))}
          </div>
        </Radio.Group>
      )}
    </Stack>
  );
}
