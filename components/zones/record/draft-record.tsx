"use client";

import { Group } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { nameOfKey } from "@/components/catalog/jurisdiction-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { ZoneMap } from "@/components/map/zone-map";
import { DraftProposal } from "@/components/publishing/proposal-notes";
import { useAgency } from "@/components/ui/agency";
import { Fact, Facts } from "@/components/ui/facts";
import { formatArea, formatDateTime, formatEnd } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { BACK_TO_ZONES } from "@/components/ui/paths";
import type { Lineage } from "@/lib/geographies/lineage";
import type { OutlinedZone } from "@/lib/geographies/zone";
import { geographyTypeLabel } from "@/lib/mds/geography-types";
import { capitalised } from "@/lib/words/text";
import { DownloadMenu } from "../download-menu";
import { LineageTimeline } from "../lineage-timeline";
import { toMapZone } from "../map-zones";
import { ZoneStatus } from "../zone-status";

/** A draft zone for a viewer. Everyone else opens it in the editor. */
export function DraftRecord({ zone, lineage }: { zone: OutlinedZone; lineage: Lineage }): ReactNode {
  const { id, name, type, jurisdictionKey, effectiveDate, retireDate } = zone;
  const { timeZone, units } = useAgency();
  const jurisdictions = useJurisdictions();
  const zones = useMemo(() => [toMapZone(zone)], [zone]);
  return (
    <MapPage map={<ZoneMap withNeighbours label={`Map of ${name}`} zones={zones} viewInUrl />}>
      <PanelHeader title={name} description={zone.description} back={BACK_TO_ZONES}>
        <Group justify="space-between">
          <ZoneStatus zone={zone} />
          <DownloadMenu ids={[id]} size="xs" variant="default" />
        </Group>
      </PanelHeader>
      <PanelBody flush>
        <PanelSection title="Details">
          <DraftProposal kind="geography" id={id} />
          <Facts>
            {type && <Fact label="Type">{geographyTypeLabel(type)}</Fact>}
            {jurisdictionKey && <Fact label="Jurisdiction">{nameOfKey(jurisdictions, jurisdictionKey)}</Fact>}
            {effectiveDate !== null && <Fact label="Takes effect">{formatDateTime(effectiveDate, timeZone)}</Fact>}
            {retireDate !== null && <Fact label="Retires">{capitalised(formatEnd(retireDate, timeZone))}</Fact>}
            <Fact label="Area">{formatArea(zone.area, units)}</Fact>
          </Facts>
        </PanelSection>
        <PanelSection title="History">
          <LineageTimeline lineage={lineage} currentId={id} />
        </PanelSection>
      </PanelBody>
    </MapPage>
  );
}
