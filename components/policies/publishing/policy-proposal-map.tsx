"use client";

import { type ReactNode, useMemo } from "react";
import { type MapArea, type MapMarker, ZoneMap } from "@/components/map/zone-map";
import { faultsOnMap } from "@/components/publishing/decision-parts";
import { boundsAround } from "@/lib/geometry/bounds-around";
import { centreOf } from "@/lib/geometry/measure";
import type { Rule } from "@/lib/mds/policy/schema";
import type { ChangedGround } from "@/lib/rules/difference";
import { type EffectStyle, effectLegend, zoneStyles } from "../effects";
import { styledZone } from "../styled-zone";
import { useAllZones } from "../use-all-zones";
import type { PolicyDecision } from "./use-policy-publication";
import { ZONE_CHANGES } from "./version-changes";

const MOST_MARKED = 30;
const CHANGED_GROUND: EffectStyle = { label: "The rule changes", color: "#eab308", weight: 1, fillOpacity: 0.35 };

function areaOfChange({ geometry }: ChangedGround): MapArea {
  const border = { type: "MultiLineString" as const, coordinates: geometry.coordinates.flat() };
  return { label: CHANGED_GROUND.label, style: CHANGED_GROUND, geometry, border };
}

/** The policy's zones in its rules' colours, and what differs from its last version. An ending shows the rules that it stops. */
export function PolicyProposalMap({ decision }: { decision: PolicyDecision }): ReactNode {
  const { proposal, ground, focus } = decision;
  const { byId, loaded } = useAllZones();
  const changed = useMemo(() => {
    const zones = proposal?.drafts[0]?.difference?.zones;
    return ZONE_CHANGES.flatMap(({ key, style }) =>
      (zones?.[key] ?? []).flatMap(({ id }) => byId.get(id) ?? []).map((zone) => ({ zone, style })),
    );
  }, [proposal, byId]);
  const zones = useMemo(() => {
    if (!proposal || !loaded) return [];
    const drawn = proposal.drafts.flatMap<{ rules: Rule[] }>(({ policy, sentences }) =>
      sentences.length ? policy : proposal.stopped,
    );
    const styles = zoneStyles(drawn);
    for (const { zone, style } of changed) styles.set(zone.id, style);
    return [...styles].flatMap(([id, style]) => {
      const zone = byId.get(id);
      return zone ? [styledZone(zone, style)] : [];
    });
  }, [proposal, changed, byId, loaded]);
  const areas = useMemo(() => ground.value?.changes.map(areaOfChange) ?? [], [ground.value]);

  const faults = faultsOnMap(decision);
  // A bay is too small to see at the scale of a city.
  const marks = (changed.length > MOST_MARKED ? [] : changed).flatMap(({ zone, style }): MapMarker[] =>
    zone.bounds ? [{ id: zone.id, place: centreOf(zone.bounds), label: `${style.label}: ${zone.name}` }] : [],
  );
  const differing = new Set([...changed, ...areas].map(({ style }) => style as EffectStyle));
  return (
    <ZoneMap
      withNeighbours
      label="Map of the zones that it names"
      zones={zones}
      areas={areas}
      legend={[...effectLegend(zones), ...[...differing].map((style) => ({ label: style.label, style }))]}
      markers={[...(faults.markers ?? []), ...marks]}
      fit={(!focus && boundsAround(changed.map(({ zone }) => zone.bounds))) || faults.fit}
      fitKey={faults.fitKey}
    />
  );
}
