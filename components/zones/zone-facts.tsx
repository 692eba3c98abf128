"use client";

import type { ReactNode } from "react";
import { nameOfKey } from "@/components/catalog/jurisdiction-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { useAgency } from "@/components/ui/agency";
import { Fact, Facts } from "@/components/ui/facts";
import { startOf, type Zone } from "@/lib/geographies/zone";
import { geographyTypeLabel } from "@/lib/mds/geography-types";
import { takesEffect } from "@/lib/timeline/zone-graph";
import { formatDateTime } from "@/lib/words/dates";
import { formatArea, formatCount, formatLength } from "@/lib/words/units";
import { useCapacity } from "./use-zone-shape";

/** A published zone's type, dates and size. `now` decides the tense, and `children` are more `Fact`s. */
export function ZoneFacts({ zone, now, children }: { zone: Zone; now: number; children?: ReactNode }): ReactNode {
  const { timeZone, units } = useAgency();
  const jurisdictions = useJurisdictions();
  const capacity = useCapacity(zone.id);
  const start = startOf(zone);
  const neverStarts = !takesEffect({ start: start ?? 0, end: zone.endsAt ?? Infinity });
  // A record that is in force may be continued by another, so its own dates are not the zone's.
  const end = zone.status === "live" || zone.status === "scheduled" ? (zone.nextChange?.at ?? null) : zone.endsAt;
  const retires = zone.status === "retired" || zone.nextChange?.what === "retires";
  const dated = (time: number | null, past: string, future: string): ReactNode =>
    time !== null && <Fact label={time <= now ? past : future}>{formatDateTime(time, timeZone)}</Fact>;
  return (
    <Facts>
      {zone.type && <Fact label="Type">{geographyTypeLabel(zone.type)}</Fact>}
      {zone.jurisdictionKey && <Fact label="Jurisdiction">{nameOfKey(jurisdictions, zone.jurisdictionKey)}</Fact>}
      {dated(zone.publishedDate, "Published", "Published")}
      {neverStarts ? dated(start, "Was to start", "Was to start") : dated(start, "Took effect", "Takes effect")}
      {!neverStarts && (retires ? dated(end, "Retired", "Retires") : dated(end, "Replaced", "In force until"))}
      {capacity !== undefined && <Fact label="Capacity">{formatCount(capacity, "vehicle")}</Fact>}
      <Fact label="Area">{formatArea(zone.area, units)}</Fact>
      <Fact label="Perimeter">{formatLength(zone.perimeter, units)}</Fact>
      {children}
    </Facts>
  );
}
