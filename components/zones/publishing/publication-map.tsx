"use client";

import { type ReactNode, useMemo } from "react";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { faultsOnMap } from "@/components/publishing/decision-parts";
import { statusLegend } from "../map-zones";
import { DIFFERENCE_LEGEND, differenceZones } from "./difference";
import type { Proposal } from "./load-proposal";
import type { Publication } from "./use-publication";

/** Shows the borders between the parts of a split. */
const SUCCESSOR = { color: "#5f6778", weight: 1.5, fillOpacity: 0 };

function zonesOf({ drafts, geometries, comparison }: Proposal): MapZone[] {
  const outlines = drafts.map(({ id, name, status, prevIds }) => ({
    id,
    name,
    geometry: geometries.get(id) ?? null,
    ...(comparison && prevIds.length > 0 ? { style: SUCCESSOR } : { status }),
  }));
  return [...(comparison ? differenceZones(comparison) : []), ...outlines];
}

/** Before and after on one map, with each fault at its place. */
export function PublicationMap({ publication }: { publication: Publication }): ReactNode {
  const { proposal } = publication;
  const zones = useMemo(() => (proposal ? zonesOf(proposal) : []), [proposal]);
  return (
    <ZoneMap
      withNeighbours
      label="Map of what will be published"
      zones={zones}
      legend={[...(proposal?.comparison ? DIFFERENCE_LEGEND : []), ...statusLegend(zones)]}
      {...faultsOnMap(publication)}
    />
  );
}
