"use client";

import { Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { sortByName } from "@/components/catalog/zone-search";
import { useAgency } from "@/components/ui/agency";
import { Fact } from "@/components/ui/facts";
import { formatArea, formatCount, formatDateTime } from "@/components/ui/formats";
import { PanelSection } from "@/components/ui/map-page";
import type { Preview, PreviewedZone } from "@/lib/changes/preview";
import { ChangedFields } from "./changed-fields";
import { Folded } from "./folded";
import { DifferenceFigures, useZoneDifference } from "./zone-difference";

const MOST_DETAILED = 3;
const MOST_NAMED = 6;

function ZoneChanges({ zone, preview }: { zone: PreviewedZone; preview: Preview }): ReactNode {
  const { timeZone } = useAgency();
  const replaced = preview.predecessors.filter(({ id }) => zone.prevIds.includes(id));
  const hasPassed = zone.effectiveDate !== null && zone.effectiveDate < preview.now;
  return (
    <Stack gap={6}>
      {preview.zones.length > 1 && (
        <Text size="sm" fw={560}>
          {zone.name}
        </Text>
      )}
      <ChangedFields before={replaced.length === 1 ? replaced[0] : undefined} after={zone}>
        {replaced.length > 0 && <Fact label="Replaces">{replaced.map(({ name }) => name).join(", ")}</Fact>}
        <Fact label="Takes effect">
          {zone.takesEffect > preview.now ? formatDateTime(zone.takesEffect, timeZone) : "As soon as it is published"}
          {hasPassed && ", because the date it was given has passed"}
        </Fact>
      </ChangedFields>
    </Stack>
  );
}

/** The draft zones: how new versions differ, and the new zones by name. One that is published alone says all. */
export function ZoneDetails({ preview }: { preview: Preview }): ReactNode {
  const { units } = useAgency();
  const comparison = useZoneDifference(preview);
  const { zones, policies } = preview;
  const isAlone = zones.length === 1 && policies.length === 0;
  const detailed = zones.filter(({ prevIds }) => isAlone || prevIds.length > 0);
  const named = sortByName(zones.filter(({ prevIds }) => !isAlone && prevIds.length === 0));
  const namedTitle = policies.length === 1 ? "Draft zones published with it" : "New zones";
  const differsTitle = `What differs from the ${detailed.length > 1 ? "zones' last versions" : "zone's last version"}`;
  return (
    <>
      {detailed.length > 0 && (
        <PanelSection title={preview.predecessors.length > 0 ? differsTitle : "What is new"}>
          {comparison && <DifferenceFigures comparison={comparison} />}
          <Folded
            items={detailed}
            shown={MOST_DETAILED}
            summary={(count) => `And ${formatCount(count, "more new version")}`}
          >
            {(zone) => <ZoneChanges key={zone.id} zone={zone} preview={preview} />}
          </Folded>
        </PanelSection>
      )}
      {named.length > 0 && (
        <PanelSection title={namedTitle}>
          <Folded
            items={named}
            shown={MOST_NAMED}
            summary={(count) => `And ${formatCount(count, "other")}, all on the map.`}
          >
            {({ id, name, area }) => (
              <Text key={id} size="sm">
                {name}, {formatArea(area, units)}
              </Text>
            )}
          </Folded>
        </PanelSection>
      )}
    </>
  );
}
