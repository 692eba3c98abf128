"use client";

import type { ReactNode } from "react";
import { nameOfKey } from "@/components/catalog/jurisdiction-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { useAgency } from "@/components/ui/agency";
import { Fact, Facts } from "@/components/ui/facts";
import { formatArea, formatDateTime, formatEnd, formatLength } from "@/components/ui/formats";
import { useWords } from "@/components/ui/words";
import { startOf, type Zone } from "@/lib/geographies/zone";
import { geographyTypeLabel } from "@/lib/mds/geography-types";
import { takesEffect } from "@/lib/timeline/zone-graph";
import type { MessageKey } from "@/lib/words/messages";
import { capitalised } from "@/lib/words/text";
import type { Standing } from "./list/ruled-zone";
import { useCapacity } from "./use-zone-shape";

interface ZoneFactsProps {
  zone: Zone;
  /** It decides the tense. */
  now: number;
  standing?: Standing;
  /** More `Fact`s. */
  children?: ReactNode;
}

/** A published zone's type, dates and size. */
export function ZoneFacts({ zone, now, standing, children }: ZoneFactsProps): ReactNode {
  const { timeZone, units } = useAgency();
  const words = useWords();
  const { t } = words;
  const jurisdictions = useJurisdictions();
  const capacity = useCapacity(zone.id);
  // A zone that is called Scheduled for its rules' sake is not also said to have taken effect.
  const awaitsRule = zone.status === "live" && standing === "scheduled";
  const start = startOf(zone);
  const neverStarts = !takesEffect({ start: start ?? 0, end: zone.endsAt ?? Infinity });
  // A record that is in force may be continued by another, so its own dates are not the zone's.
  const end = zone.status === "live" || zone.status === "scheduled" ? (zone.nextChange?.at ?? null) : zone.endsAt;
  const retires = zone.status === "retired" || zone.nextChange?.what === "retires";
  const dated = (time: number | null, past: MessageKey, future = past, format = formatDateTime): ReactNode =>
    time !== null && <Fact label={t(time <= now ? past : future)}>{capitalised(format(time, timeZone, words))}</Fact>;
  return (
    <Facts>
      {zone.type && <Fact label={t("search.type")}>{geographyTypeLabel(zone.type, words)}</Fact>}
      {zone.jurisdictionKey && (
        <Fact label={t("search.jurisdiction")}>{nameOfKey(jurisdictions, zone.jurisdictionKey)}</Fact>
      )}
      {dated(zone.publishedDate, "zone.published")}
      {neverStarts
        ? dated(start, "zone.wasToStart")
        : !awaitsRule && dated(start, "zone.tookEffect", "zone.takesEffect")}
      {!neverStarts &&
        (retires
          ? dated(end, "zone.retired", "zone.retires", formatEnd)
          : dated(end, "zone.replaced", "zone.inForceUntil"))}
      {capacity !== undefined && <Fact label={t("zone.capacity")}>{t("common.vehicles", { count: capacity })}</Fact>}
      <Fact label={t("zone.area")}>{formatArea(zone.area, units, words)}</Fact>
      <Fact label={t("zone.perimeter")}>{formatLength(zone.perimeter, units, words)}</Fact>
      {children}
    </Facts>
  );
}
