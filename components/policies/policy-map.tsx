"use client";

import { type ReactNode, useMemo } from "react";
import { effectLegend, zoneStyles } from "@/components/catalog/effects";
import { styledZone } from "@/components/catalog/styled-zone";
import { useAllZones } from "@/components/catalog/use-all-zones";
import { ZoneMap, type ZoneMapProps } from "@/components/map/zone-map";
import type { Rule } from "@/lib/mds/policy/schema";

interface PolicyMapProps extends Omit<ZoneMapProps, "zones" | "legend"> {
  /** Keep the array the same between renders. */
  policies: { rules: Rule[] }[];
}

/** The zones of some policies, each in the colour of its strictest rule. */
export function PolicyMap({ policies, ...map }: PolicyMapProps): ReactNode {
  const { byId, loaded } = useAllZones();
  const zones = useMemo(
    () =>
      [...zoneStyles(loaded ? policies : [])].flatMap(([id, style]) => {
        const zone = byId.get(id);
        return zone ? [styledZone(zone, style)] : [];
      }),
    [policies, byId, loaded],
  );
  return <ZoneMap {...map} zones={zones} legend={effectLegend(zones)} />;
}
