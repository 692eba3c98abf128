"use client";

import { Button, Text } from "@mantine/core";
import { IconCalendarOff, IconSearch, IconX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { EmptyState } from "@/components/ui/empty-state";
import { publicZonePath } from "@/components/ui/paths";
import { VirtualList } from "@/components/ui/virtual-list";
import { DownloadMenu } from "@/components/zones/download-menu";
import { isFoldedSet } from "@/components/zones/fold-sets";
import { SetRow } from "@/components/zones/set-row";
import type { Hover } from "@/components/zones/use-hover";
import { ListBar, ZoneRow } from "@/components/zones/zone-row";
import type { LngLat } from "@/lib/geometry/types";
import { formatDateTime } from "@/lib/words/dates";
import { formatCount } from "@/lib/words/units";
import { AddressLookup } from "./find-spot";
import type { ShownZones } from "./use-shown-zones";

interface ZonesInForceProps {
  shown: ShownZones;
  /** Null is now. */
  at: number | null;
  /** What was searched for. Where no zone matches, it may be an address. */
  words: string;
  hover: Hover;
  onFound: (place: LngLat) => void;
  /** Null closes the set that is open. */
  onOpenSet: (id: string | null) => void;
}

/** The list that says the same as the public map. */
export function ZonesInForce({ shown, at, words, hover, onFound, onOpenSet }: ZonesInForceProps): ReactNode {
  const { timeZone } = useAgency();
  const { inForce, matching, rows, openSet, rowOf, setRowOf } = shown;
  if (inForce.length === 0) {
    return (
      <EmptyState
        icon={<IconCalendarOff />}
        title={at === null ? "No zone is in force now" : "No zone is in force on this date"}
      >
        Choose another date to see the zones that came before or are still to come.
      </EmptyState>
    );
  }
  const setBar = openSet && (
    <ListBar>
      <Text span inherit fw={600} c="var(--mantine-color-text)" truncate>
        {openSet.name}
      </Text>
      <Button
        size="compact-xs"
        variant="subtle"
        flex="none"
        leftSection={<IconX size={13} />}
        onClick={() => onOpenSet(null)}
      >
        Show all
      </Button>
    </ListBar>
  );
  if (matching.length === 0) {
    return (
      <>
        {setBar}
        <AddressLookup text={words} onFound={onFound} />
        <EmptyState icon={<IconSearch />} title="No zone matches">
          Try fewer words, another type or another date.
        </EmptyState>
      </>
    );
  }
  return (
    <>
      {setBar}
      <ListBar>
        <span role="status">
          {formatCount(matching.length, "zone")} in force {at === null ? "now" : `on ${formatDateTime(at, timeZone)}`}
        </span>
        <DownloadMenu ids={matching.map(({ id }) => id)} size="compact-xs" variant="subtle" />
      </ListBar>
      <VirtualList label="Zones in force" items={rows} revealId={hover.revealId}>
        {(zone) =>
          isFoldedSet(zone) ? (
            <SetRow
              name={zone.name}
              {...setRowOf(zone.members)}
              href={`/?set=${zone.id}`}
              onOpen={() => onOpenSet(zone.id)}
              lit={zone.members.some(({ id }) => id === hover.id)}
            />
          ) : (
            <ZoneRow
              zone={zone}
              href={publicZonePath(zone.id)}
              {...rowOf(zone)}
              lit={zone.id === hover.id}
              onHover={hover.fromList}
            />
          )
        }
      </VirtualList>
    </>
  );
}
