"use client";

import type { Geometry } from "geojson";
import { type ReactNode, useMemo } from "react";
import { ZoneMap } from "@/components/map/zone-map";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { publicZonePath } from "@/components/ui/paths";
import type { LineStyle } from "@/components/ui/swatch";
import { LineageTimeline } from "@/components/zones/lineage-timeline";
import { StatusNote } from "@/components/zones/status-note";
import { useZoneShape } from "@/components/zones/use-zone-shape";
import { ZoneDownloads } from "@/components/zones/zone-downloads";
import { ZoneFacts } from "@/components/zones/zone-facts";
import { ZoneStatus } from "@/components/zones/zone-status";
import type { Lineage } from "@/lib/geographies/lineage";
import type { Zone } from "@/lib/geographies/zone";

interface ZonePageProps {
  zone: Zone;
  outline: Geometry | null;
  lineage: Lineage;
  now: number;
  /** Its status's, unless given. */
  style?: LineStyle;
  /** More `PanelSection`s, shown first. */
  children?: ReactNode;
}

/** One zone's permanent public page. */
export function ZonePage({ zone, outline, lineage, now, style, children }: ZonePageProps): ReactNode {
  const { id, name, status } = zone;
  const geometry = useZoneShape(id, outline);
  const zones = useMemo(() => [{ id, name, status, geometry, style }], [id, name, status, geometry, style]);
  return (
    <MapPage map={<ZoneMap withNeighbours label={`Map of ${name}`} zones={zones} viewInUrl />}>
      <PanelHeader title={name} description={zone.description} back={{ href: "/", label: "All zones" }}>
        <ZoneStatus zone={zone} />
        <StatusNote zone={zone} versions={lineage.versions} now={now} pathOf={publicZonePath} />
      </PanelHeader>
      <PanelBody flush>
        {children}
        <PanelSection title="Details">
          <ZoneFacts zone={zone} now={now} />
        </PanelSection>
        {lineage.versions.length > 1 && (
          <PanelSection title="Versions">
            <LineageTimeline lineage={lineage} currentId={id} pathOf={publicZonePath} />
          </PanelSection>
        )}
        <ZoneDownloads id={id} />
      </PanelBody>
    </MapPage>
  );
}
