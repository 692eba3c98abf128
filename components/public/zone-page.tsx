"use client";

import { Alert, Group } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { type EffectStyle, effectLabel, NO_EFFECT, outcomeStyle, zoneStyles } from "@/components/catalog/effects";
import { ZoneMap } from "@/components/map/zone-map";
import { ZoneRules } from "@/components/policies/public/zone-rules";
import { useAgency } from "@/components/ui/agency";
import { Fact, Facts } from "@/components/ui/facts";
import { ForDevelopers } from "@/components/ui/for-developers";
import { formatEnd } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { publicZonePath } from "@/components/ui/paths";
import { RecordIds } from "@/components/ui/record-ids";
import { STATUSES } from "@/components/ui/status";
import { useWords } from "@/components/ui/words";
import { DownloadMenu } from "@/components/zones/download-menu";
import { LineageTimeline } from "@/components/zones/lineage-timeline";
import { standingOnPage } from "@/components/zones/list/ruled-zone";
import { StatusNote } from "@/components/zones/status-note";
import { useZoneShape } from "@/components/zones/use-zone-shape";
import { ZoneFacts } from "@/components/zones/zone-facts";
import { ZoneStatus } from "@/components/zones/zone-status";
import { zonePeriod } from "@/components/zones/zone-words";
import type { PublicZone } from "@/lib/public/read-zone";
import { ChosenDateNote, KeepChosenDate } from "./chosen-date";

/** The colour of the zone's own rules, or of the result where they give way. Undefined for a zone with no rule. */
function styleOf({ record, policies, closedUntil }: PublicZone): EffectStyle | undefined {
  if (policies.overridden.length === 0 && !closedUntil) return zoneStyles(policies.inForce).get(record.id);
  return policies.outcomes.length > 0 ? outcomeStyle(policies.outcomes) : NO_EFFECT;
}

/** A zone's permanent public page. `hash` is that of the record's content in the ledger. */
export function ZonePage({ hash, ...found }: PublicZone & { hash?: string }): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  const { t } = words;
  const { zone, record, outline, versions, policies, closedUntil, at } = found;
  const { id } = record;
  const { name, status } = zone;
  const standing = standingOnPage(zone, policies) === "scheduled" ? "scheduled" : undefined;
  const style = styleOf(found);
  const geometry = useZoneShape(id, outline);
  const zones = useMemo(() => [{ id, name, status, geometry, style }], [id, name, status, geometry, style]);
  const legend = [style ? { label: effectLabel(style, words), style } : { label: name, style: STATUSES[status] }];
  const map = (
    <ZoneMap withNeighbours label={t("zone.mapLabel", { name })} zones={zones} legend={legend} viewInUrl isPrintable />
  );
  return (
    <KeepChosenDate>
      <MapPage map={map} headerFirst>
        <PanelHeader title={name} description={zone.description} back={{ href: "/", label: t("zone.back") }}>
          {closedUntil ? (
            <Alert
              color="red"
              role="note"
              title={t("list.closedUntil", { date: formatEnd(closedUntil, timeZone, words) })}
            />
          ) : (
            <Group>
              <ZoneStatus zone={zone} standing={standing} forResidents />
            </Group>
          )}
          <ChosenDateNote />
          <StatusNote zone={zone} versions={versions} now={at} pathOf={publicZonePath} />
        </PanelHeader>
        <PanelBody flush>
          <ZoneRules zone={record} policies={policies} />
          {versions.length > 1 && (
            <PanelSection title={t("zone.versions")}>
              <LineageTimeline
                lineage={{ versions, events: [] }}
                currentId={zone.id}
                standing={standing}
                forResidents
              />
            </PanelSection>
          )}
          <PanelSection title={t("zone.details")} action={<DownloadMenu ids={[id]} />}>
            <ZoneFacts zone={zone} now={at} standing={standing} />
          </PanelSection>
          <ForDevelopers jsonPath={`/mds/2.0/geographies/${id}`}>
            <Facts>
              <Fact label={t("data.status")}>
                <ZoneStatus zone={record} />
              </Fact>
              <Fact label={t("data.period")}>{zonePeriod(record, timeZone, words)}</Fact>
            </Facts>
            <RecordIds id={id} label={t("data.zoneId")} hash={hash} />
          </ForDevelopers>
        </PanelBody>
      </MapPage>
    </KeepChosenDate>
  );
}
