"use client";

import { type ReactNode, useMemo, useState } from "react";
import { effectLegend, NO_EFFECT, zoneStyles } from "@/components/catalog/effects";
import { styledZone } from "@/components/catalog/styled-zone";
import { type AllZones, isUsable } from "@/components/catalog/use-all-zones";
import { ZoneMap } from "@/components/map/zone-map";
import { boundsAround } from "@/lib/geometry/bounds-around";
import { geographiesOf, type Rule } from "@/lib/mds/policy/schema";
import { setsNamedBy, withMembers } from "@/lib/timeline/sets";

// Other policies may well apply there, so its tooltip says nothing of rules.
const NOT_CHOSEN = { ...NO_EFFECT, label: "" };

/** Every zone that can be chosen, with the chosen ones in their rule's colour. */
export function PickingMap({
  all,
  rules,
  startId,
  onPick,
}: {
  all: AllZones;
  rules: Rule[];
  /** The zone or set that the policy was started from, which the map opens on. */
  startId: string | null;
  onPick?: (id: string) => void;
}): ReactNode {
  const [hoveredId, setHoveredId] = useState<string | null>(null);
  const zones = useMemo(() => {
    const styles = zoneStyles([{ rules: withMembers(rules, all.sets, ({ zoneIds }) => zoneIds) }]);
    return (all.loaded ? all.zones : [])
      .filter((zone) => isUsable(zone) || styles.has(zone.id))
      .map((zone) => styledZone(zone, styles.get(zone.id) ?? NOT_CHOSEN));
  }, [all.loaded, all.zones, all.sets, rules]);
  const chosen = useMemo(() => geographiesOf(rules), [rules]);
  const start = useMemo(() => {
    const ids = all.sets.get(startId ?? "")?.zoneIds ?? [startId ?? ""];
    return boundsAround(ids.map((id) => all.byId.get(id)?.bounds));
  }, [all.sets, all.byId, startId]);
  const isInChosenSet = (id: string): boolean =>
    setsNamedBy(rules, all.sets).some(({ zoneIds }) => zoneIds.includes(id));
  return (
    <ZoneMap
      label="Map of the zones to choose from"
      zones={zones}
      legend={effectLegend(zones)}
      selectedIds={startId && !onPick ? [startId, ...chosen] : chosen}
      fit={(all.loaded && start) || "zones"}
      hoveredId={hoveredId}
      onHover={setHoveredId}
      onClick={onPick && (({ zoneIds: [id] }) => id && (chosen.includes(id) || !isInChosenSet(id)) && onPick(id))}
    />
  );
}
