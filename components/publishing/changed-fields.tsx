"use client";

import { Text, VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";
import { nameOfKey } from "@/components/catalog/jurisdiction-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { type Agency, useAgency } from "@/components/ui/agency";
import { Fact, Facts } from "@/components/ui/facts";
import { formatArea, formatEnd } from "@/components/ui/formats";
import type { Zone } from "@/lib/geographies/zone";
import { geographyTypeLabel } from "@/lib/mds/geography-types";
import type { Jurisdiction } from "@/lib/mds/jurisdiction";
import { capitalised } from "@/lib/words/text";

const FIELDS: Record<string, (zone: Zone, agency: Agency & { jurisdictions: Jurisdiction[] }) => string | null> = {
  Name: (zone) => zone.name,
  Description: (zone) => zone.description,
  Type: (zone) => zone.type && geographyTypeLabel(zone.type),
  Jurisdiction: (zone, { jurisdictions }) => zone.jurisdictionKey && nameOfKey(jurisdictions, zone.jurisdictionKey),
  Retires: (zone, { timeZone }) =>
    zone.retireDate === null ? null : capitalised(formatEnd(zone.retireDate, timeZone)),
  Area: (zone, { units }) => formatArea(zone.area, units),
};

/** What differs between two versions; or with no one version before it, all that a zone says. */
export function ChangedFields({
  before,
  after,
  children,
}: {
  before?: Zone;
  after: Zone;
  children?: ReactNode;
}): ReactNode {
  const agency = { ...useAgency(), jurisdictions: useJurisdictions() };
  const changes = Object.entries(FIELDS)
    .map(([label, read]) => ({ label, old: before ? read(before, agency) : null, next: read(after, agency) }))
    .filter(({ label, old, next }) => old !== next && (before || label !== "Name"));
  return (
    <Facts>
      {children}
      {changes.map(({ label, old, next }) => (
        <Fact key={label} label={label}>
          {before && (
            <>
              <VisuallyHidden>from </VisuallyHidden>
              <Text span inherit c="dimmed" td={old ? "line-through" : undefined}>
                {old ?? "None"}
              </Text>
              <span aria-hidden> → </span>
              <VisuallyHidden> to </VisuallyHidden>
            </>
          )}
          {next ?? "None"}
        </Fact>
      ))}
      {changes.length === 0 && <Fact label="Other fields">Unchanged</Fact>}
    </Facts>
  );
}
