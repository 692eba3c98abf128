"use client";

import { Alert, Group } from "@mantine/core";
import type { Geometry } from "geojson";
import { type ReactNode, useMemo } from "react";
import { useRulings, useSets } from "@/components/catalog/use-zones";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { FindingList } from "@/components/publishing/finding-list";
import { WaitingChanges } from "@/components/publishing/proposal-notes";
import { DIFFERENCE_LEGEND, differenceZones } from "@/components/publishing/zone-difference";
import { HiddenFromViewers } from "@/components/ui/account";
import { Copyable } from "@/components/ui/copyable";
import { Fact } from "@/components/ui/facts";
import { ForDevelopers } from "@/components/ui/for-developers";
import { TextLink } from "@/components/ui/links";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { BACK_TO_ZONES, publicZonePath, setPath, zonePath } from "@/components/ui/paths";
import type { Lineage } from "@/lib/geographies/lineage";
import type { Zone } from "@/lib/geographies/zone";
import type { Finding } from "@/lib/geometry/types";
import type { ZonePolicies } from "@/lib/policies/of-zone";
import { DownloadMenu } from "../download-menu";
import { LineageTimeline } from "../lineage-timeline";
import { ruledLegend, standingOnPage, styleOfZone } from "../list/ruled-zone";
import { StatusNote } from "../status-note";
import { useZoneShape } from "../use-zone-shape";
import { ZoneFacts } from "../zone-facts";
import { ZoneStatus } from "../zone-status";
import { CompareVersions } from "./compare-versions";
import { RecordActions } from "./record-actions";
import { useVersionDifference } from "./use-version-difference";
import { ZonePlans } from "./zone-plans";

interface ZoneRecordProps {
  zone: Zone;
  outline: Geometry | null;
  findings: Finding[];
  lineage: Lineage;
  now: number;
  policies: ZonePolicies;
  /** More `PanelSection`s, shown after its details. */
  children?: ReactNode;
}

/** A published zone, for staff: its record, its lineage and what can be done with it. */
export function ZoneRecord({ zone, outline, findings, lineage, now, policies, children }: ZoneRecordProps): ReactNode {
  const { id, name, status } = zone;
  const geometry = useZoneShape(id, outline);
  const difference = useVersionDifference(lineage.versions);
  const comparison = difference.comparison.value;
  const { rulings } = useRulings();
  const standing = standingOnPage(zone, policies);
  const style = rulings && styleOfZone(zone, rulings);
  const zones = useMemo(
    (): MapZone[] => (comparison ? differenceZones(comparison) : [{ id, name, status, geometry, style }]),
    [comparison, id, name, status, geometry, style],
  );
  const sets = useSets().data?.sets.filter(({ zoneIds }) => zoneIds.includes(id)) ?? [];
  const pending = lineage.versions.find(({ stage, prevIds }) => stage !== "published" && prevIds.includes(id));

  const map = (
    <ZoneMap
      withNeighbours
      label={comparison ? "Map of the difference between the two versions" : `Map of ${name}`}
      zones={zones}
      markers={findings.flatMap(({ place, severity, message }, index) =>
        place && !comparison ? [{ id: String(index), place, tone: severity, label: message }] : [],
      )}
      legend={comparison ? DIFFERENCE_LEGEND : ruledLegend(zones)}
      fitKey={comparison && difference.pair?.map((version) => version.id).join()}
      viewInUrl
    />
  );
  return (
    <MapPage map={map}>
      <PanelHeader title={name} description={zone.description} back={BACK_TO_ZONES}>
        <Group justify="space-between" fz="sm">
          <ZoneStatus zone={zone} standing={standing} />
          <TextLink href={publicZonePath(id)}>Public page</TextLink>
        </Group>
      </PanelHeader>
      <PanelBody flush>
        <PanelSection title="Details" action={<DownloadMenu ids={[id]} />}>
          <StatusNote zone={zone} versions={lineage.versions} now={now} pathOf={zonePath} />
          {pending && status !== "superseded" && (
            <Alert color="gray" role="note">
              A new version is under way: <TextLink href={zonePath(pending.id)}>{pending.name}</TextLink>.
            </Alert>
          )}
          <WaitingChanges subjectIds={[id, ...lineage.versions.map((version) => version.id)]} />
          <ZoneFacts zone={zone} now={now} standing={standing}>
            {sets.map((set) => (
              <Fact key={set.id} label="In the set">
                <TextLink href={setPath(set.id)}>{set.name}</TextLink>
              </Fact>
            ))}
          </ZoneFacts>
        </PanelSection>
        <ZonePlans zone={zone} versions={lineage.versions} />
        {children}
        {findings.length > 0 && (
          <PanelSection title={zone.adopted ? "Faults it was adopted with" : "Warnings it was published with"}>
            <FindingList findings={findings} />
          </PanelSection>
        )}
        <CompareVersions zone={zone} versions={lineage.versions} difference={difference} />
        <PanelSection title="History">
          <LineageTimeline lineage={lineage} currentId={id} standing={standing} />
        </PanelSection>
        <ForDevelopers jsonPath={`/mds/2.0/geographies/${id}`}>
          <Copyable value={id} label="zone ID" />
        </ForDevelopers>
      </PanelBody>
      <HiddenFromViewers>
        <RecordActions zone={zone} />
      </HiddenFromViewers>
    </MapPage>
  );
}
