"use client";

import type { Geometry } from "geojson";
import { type ReactNode, useMemo } from "react";
import { ZoneMap } from "@/components/map/zone-map";
import { type EffectStyle, effectLabel } from "@/components/policies/effects";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { publicZonePath } from "@/components/ui/paths";
import { STATUSES } from "@/components/ui/status";
import { useWords } from "@/components/ui/words";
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
  style?: EffectStyle;
  /** Its content's hash in the ledger. */
  hash?: string;
  /** More `PanelSection`s, shown first. */
  children?: ReactNode;
}

/** One zone's permanent public page. */
export function ZonePage({ zone, outline, lineage, now, style, hash, children }: ZonePageProps): ReactNode {
  const words = useWords();
  const { t } = words;
  const { id, name, status } = zone;
  const geometry = useZoneShape(id, outline);
  const zones = useMemo(() => [{ id, name, status, geometry, style }], [id, name, status, geometry, style]);
  const legend = [style ? { label: effectLabel(style, words), style } : { label: name, style: STATUSES[status] }];
  const map = (
    <ZoneMap withNeighbours label={t("zone.mapLabel", { name })} zones={zones} legend={legend} viewInUrl isPrintable />
  );
  return (
    <MapPage map={map}>
      <PanelHeader title={name} description={zone.description} back={{ href: "/", label: t("zone.back") }}>
        <ZoneStatus zone={zone} />
        <StatusNote zone={zone} versions={lineage.versions} now={now} pathOf={publicZonePath} />
      </PanelHeader>
      <PanelBody flush>
        {children}
        <PanelSection title={t("zone.details")}>
          <ZoneFacts zone={zone} now={now} />
        </PanelSection>
        {lineage.versions.length > 1 && (
          <PanelSection title={t("zone.versions")}>
            <LineageTimeline lineage={lineage} currentId={id} pathOf={publicZonePath} />
          </PanelSection>
        )}
        <ZoneDownloads id={id} hash={hash} />
      </PanelBody>
    </MapPage>
  );
}
