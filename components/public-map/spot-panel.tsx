"use client";

import { Box, Button } from "@mantine/core";
import { IconMapPinOff, IconX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { NO_EFFECT } from "@/components/policies/effects";
import { SpotRules } from "@/components/policies/public/spot-rules";
import type { PublicPolicies } from "@/components/policies/public/use-public-policies";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { PanelBody } from "@/components/ui/map-page";
import { STATUSES } from "@/components/ui/status";
import { useApi } from "@/components/ui/use-api";
import type { Hover } from "@/components/zones/use-hover";
import { ListBar, ZoneRow } from "@/components/zones/zone-row";
import { publicPath } from "@/components/zones/zone-words";
import type { OutlinedZone, Zone } from "@/lib/geographies/zone";
import type { LngLat } from "@/lib/geometry/types";
import { formatCount, formatPlace } from "@/lib/words/units";

interface SpotPanelProps {
  place: LngLat;
  /** Null is now. */
  at: number | null;
  /** For their outlines. */
  zones: OutlinedZone[];
  rules: PublicPolicies;
  hover: Hover;
  onClose: () => void;
}

/** What covers one spot. The server answers from the full shapes: the map holds only simplified outlines. */
export function SpotPanel({ place, at, zones, rules, hover, onClose }: SpotPanelProps): ReactNode {
  const { data, error, mutate } = useApi<{ at: number; zones: Zone[]; geographyIds: string[] }>(
    `/api/spot?lng=${place[0]}&lat=${place[1]}${at === null ? "" : `&at=${Math.max(at, 0)}`}`,
  );
  return (
    <>
      <ListBar>
        <span role="status">
          {data ? formatCount(data.zones.length, "zone") : "Looking"} at {formatPlace(place)}
        </span>
        <Button size="compact-xs" variant="subtle" leftSection={<IconX size={13} />} onClick={onClose}>
          Show all
        </Button>
      </ListBar>
      <PanelBody flush>
        {!data &&
          (error ? (
            <Box p="md">
              <ErrorNote error={error} onRetry={mutate} />
            </Box>
          ) : (
            <Loading />
          ))}
        {data && <SpotRules rules={rules} geographyIds={data.geographyIds} at={data.at} />}
        {data?.zones.length === 0 && (
          <EmptyState icon={<IconMapPinOff />} title="No zone covers this spot">
            Choose another spot on the map, or another date.
          </EmptyState>
        )}
        <section aria-label="Zones at this spot">
          {data?.zones.map((zone) => (
            <ZoneRow
              key={zone.id}
              zone={zones.find(({ id }) => id === zone.id) ?? zone}
              href={publicPath(zone.id)}
              style={rules.styles ? (rules.styles.get(zone.id) ?? NO_EFFECT) : STATUSES.live}
              lit={zone.id === hover.id}
              onHover={hover.fromList}
            />
          ))}
        </section>
      </PanelBody>
    </>
  );
}
