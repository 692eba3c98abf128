"use client";

import { Anchor, Group, MultiSelect } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { type AllZones, isUsable } from "@/components/catalog/use-all-zones";
import { formatCount, formatNumber } from "@/components/ui/formats";
import { STATUSES } from "@/components/ui/status";
import { NewSetDialog } from "@/components/zones/sets/set-dialogs";
import type { Zone } from "@/lib/geographies/zone";

interface ZoneFieldProps {
  label: string;
  description?: ReactNode;
  placeholder?: string;
  all: AllZones;
  /** The ids of zones and of sets. */
  value: string[];
  onChange: (ids: string[]) => void;
  /** Makes this the field that clicks on the map fill. */
  onFocus?: () => void;
  error?: string;
}

/** More zones than this are one pill, until they are asked for. */
const MOST_PILLS = 12;
const FOLDED = "folded";

export function zoneChoice({ id, name, status }: Zone): { value: string; label: string } {
  return { value: id, label: status === "live" ? name : `${name} (${STATUSES[status].label.toLowerCase()})` };
}

export function ZoneField({
  all,
  value,
  onChange,
  placeholder = "Search zones and sets",
  ...field
}: ZoneFieldProps): ReactNode {
  const { zones, byId, sets } = all;
  const [isSpread, spread] = useState(false);
  const [makingSet, setMakingSet] = useState(false);
  const [setIds, zoneIds] = useMemo(
    () => [value.filter((id) => sets.has(id)), value.filter((id) => !sets.has(id))],
    [value, sets],
  );
  const areMany = zoneIds.length > MOST_PILLS;
  const isFolded = areMany && !isSpread;
  const choices = useMemo(() => {
    const chosen = new Set(zoneIds);
    const inSets = new Set([...sets.values()].flatMap((set) => set.zoneIds));
    // A set's thousands of bays would otherwise fill the list.
    const known = zones
      .filter((zone) => (chosen.has(zone.id) ? !isFolded : isUsable(zone)))
      .sort((one, other) => Number(inSets.has(one.id)) - Number(inSets.has(other.id)))
      .map(zoneChoice);
    const unknown = isFolded ? [] : zoneIds.filter((id) => !byId.has(id));
    return [
      ...[...sets.values()].map(({ id, name, zoneIds }) => ({
        value: id,
        label: `${name} (set of ${formatNumber(zoneIds.length)})`,
      })),
      ...(isFolded ? [{ value: FOLDED, label: formatCount(zoneIds.length, "zone") }] : []),
      ...known,
      ...unknown.map((id) => ({ value: id, label: `Unknown zone ${id.slice(0, 8)}` })),
    ];
  }, [zones, byId, sets, zoneIds, isFolded]);
  return (
    <div>
      <MultiSelect
        {...field}
        value={isFolded ? [...setIds, FOLDED] : value}
        onChange={(ids) => onChange(ids.flatMap((id) => (id === FOLDED ? zoneIds : id)))}
        data={choices}
        placeholder={value.length ? "Add another" : placeholder}
        searchable
        hidePickedOptions
        limit={100}
        nothingFoundMessage="No other zone has that name"
        styles={{ input: { maxHeight: 220, overflowY: "auto" } }}
      />
      {areMany && (
        <Group gap="md" mt={4}>
          <Anchor component="button" type="button" fz={13} onClick={() => spread(!isSpread)}>
            {isSpread ? "Fold them away" : "List them"}
          </Anchor>
          <Anchor component="button" type="button" fz={13} onClick={() => setMakingSet(true)}>
            Keep them as a set
          </Anchor>
        </Group>
      )}
      {makingSet && (
        <NewSetDialog
          zoneIds={zoneIds}
          onClose={() => setMakingSet(false)}
          onDone={(id) => onChange([...setIds, id])}
        />
      )}
    </div>
  );
}
