"use client";

import { Alert, Box, Button } from "@mantine/core";
import { IconMapPinOff, IconX } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import type { SWRResponse } from "swr";
import { SpotRules } from "@/components/policies/public/spot-rules";
import { useAgency } from "@/components/ui/agency";
import type { ApiError } from "@/components/ui/api";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { PanelBody } from "@/components/ui/map-page";
import { publicZonePath } from "@/components/ui/paths";
import { useApi } from "@/components/ui/use-api";
import { useWords } from "@/components/ui/words";
import type { Hover } from "@/components/zones/use-hover";
import { ListBar, ZoneRow } from "@/components/zones/zone-row";
import type { Zone } from "@/lib/geographies/zone";
import type { LngLat } from "@/lib/geometry/types";
import type { Spot } from "@/lib/policies/read-spot";
import { type NearestBay, nearestBay } from "@/lib/rules/nearest-bay";
import type { Membership } from "@/lib/sets/on-map";
import { formatPlace } from "@/lib/words/units";
import { NearestBayNote } from "./nearest-bay";
import type { MapOfDate } from "./use-map-of-date";
import type { ShownZones } from "./use-shown-zones";

interface SpotPanelProps {
  place: LngLat;
  /** Null is now. */
  at: number | null;
  /** For the zones' outlines and colours. */
  shown: ShownZones;
  hover: Hover;
  nearest: NearestBay<Zone> | undefined;
  onClose: () => void;
}

function useSpot(place: LngLat | null, at: number | null): SWRResponse<Spot, ApiError> {
  return useApi(place && `/api/spot?lng=${place[0]}&lat=${place[1]}${at === null ? "" : `&at=${Math.max(at, 0)}`}`);
}

/** Where parking is banned at a spot, the nearest bay that is open. */
export function useNearestBay(
  data: MapOfDate | undefined,
  place: LngLat | null,
  at: number | null,
): NearestBay<Zone> | undefined {
  const parking = useSpot(place, at).data?.summary?.parking;
  const [lng, lat] = place && (parking === "banned" || parking === "partly") ? place : [];
  return useMemo(
    () =>
      data?.map && lng !== undefined && lat !== undefined ? nearestBay(data.map, data.zones, [lng, lat]) : undefined,
    [data, lng, lat],
  );
}

/** What covers one spot. The server answers from the full shapes: the map holds only simplified outlines. */
export function SpotPanel({ place, at, shown, hover, nearest, onClose }: SpotPanelProps): ReactNode {
  const { agencyName } = useAgency();
  const { t } = useWords();
  const { data, error, mutate } = useSpot(place, at);
  return (
    <>
      <ListBar>
        <span role="status">
          {t(data ? "spot.count" : "spot.looking", { count: data?.zones.length ?? 0, place: formatPlace(place) })}
        </span>
        <Button size="compact-xs" variant="subtle" flex="none" leftSection={<IconX size={13} />} onClick={onClose}>
          {t("common.showAll")}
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
        {data?.isOutsideAgency && (
          <Alert
            role="note"
            color="gray"
            m="md"
            icon={<IconMapPinOff />}
            title={t("spot.outside", { agency: agencyName })}
          >
            {t("spot.outsideWhy")}
          </Alert>
        )}
        {data && <SpotRules spot={data} elsewhere={nearest && <NearestBayNote bay={nearest} />} />}
        {data?.zones.length === 0 && !data.isOutsideAgency && (
          <EmptyState icon={<IconMapPinOff />} title={t("spot.noZone")}>
            {t("spot.noZoneWhy")}
          </EmptyState>
        )}
        <section aria-label={t("spot.zones")}>
          {data?.zones
            .map((found) => shown.all.find(({ id }) => id === found.id) ?? found)
            .map((zone: Zone & Membership) => (
              <ZoneRow
                key={zone.id}
                zone={zone}
                href={publicZonePath(zone.id)}
                style={shown.rowOf(zone).style}
                detail={zone.closedUntil ? shown.rowOf(zone).detail : undefined}
                lit={zone.id === hover.id}
                onHover={hover.fromList}
              />
            ))}
        </section>
      </PanelBody>
    </>
  );
}
