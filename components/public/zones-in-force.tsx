"use client";

import { IconCalendarOff, IconSearch } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { EmptyState } from "@/components/ui/empty-state";
import { publicZonePath } from "@/components/ui/paths";
import { VirtualList } from "@/components/ui/virtual-list";
import { DownloadMenu } from "@/components/zones/download-menu";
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
}

/** The list that says the same as the public map. */
export function ZonesInForce({ shown, at, words, hover, onFound }: ZonesInForceProps): ReactNode {
  const { timeZone } = useAgency();
  const { inForce, matching, rowOf } = shown;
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
  if (matching.length === 0) {
    return (
      <>
        <AddressLookup text={words} onFound={onFound} />
        <EmptyState icon={<IconSearch />} title="No zone matches">
          Try fewer words, another type or another date.
        </EmptyState>
      </>
    );
  }
  return (
    <>
      <ListBar>
        <span role="status">
          {formatCount(matching.length, "zone")} in force {at === null ? "now" : `on ${formatDateTime(at, timeZone)}`}
        </span>
        <DownloadMenu ids={matching.map(({ id }) => id)} size="compact-xs" variant="subtle" />
      </ListBar>
      <VirtualList label="Zones in force" items={matching} revealId={hover.revealId}>
        {(zone) => (
          <ZoneRow
            zone={zone}
            href={publicZonePath(zone.id)}
            {...rowOf(zone)}
            lit={zone.id === hover.id}
            onHover={hover.fromList}
          />
        )}
      </VirtualList>
    </>
  );
}
