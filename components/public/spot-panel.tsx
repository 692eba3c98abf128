"use client";

import { Alert } from "@mantine/core";
import { IconMapPinOff } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import type { SWRConfiguration, SWRResponse } from "swr";
import { SpotRules } from "@/components/policies/public/spot-rules";
import { useAgency } from "@/components/ui/agency";
import type { ApiError } from "@/components/ui/api";
import { EmptyState } from "@/components/ui/empty-state";
import { LoadingOrError } from "@/components/ui/loading";
import { PanelBody } from "@/components/ui/map-page";
import { publicZonePath } from "@/components/ui/paths";
import { useApi } from "@/components/ui/use-api";
import { useWords } from "@/components/ui/words";
import { ListBar, ShowAllButton, ZoneRow } from "@/components/zones/zone-row";
import type { Zone } from "@/lib/geographies/zone";
import type { LngLat } from "@/lib/geometry/types";
import type { Spot } from "@/lib/policies/read-spot";
import { type NearestBay, nearestBays } from "@/lib/rules/nearest-bay";
import type { Membership } from "@/lib/sets/on-map";
import { formatPlace } from "@/lib/words/units";
import { NearestBayNote } from "./nearest-bay";
import { type MapOfDate, REFRESH_MILLISECONDS } from "./use-map-of-date";
import type { PublicMapState } from "./use-public-map";

function useSpot(
  place: LngLat | null,
  at: number | null,
  options?: SWRConfiguration<Spot, ApiError>,
): SWRResponse<Spot, ApiError> {
  const { language } = useWords();
  const date = at === null ? "" : `&at=${Math.max(at, 0)}`;
  return useApi(place && `/api/spot?lng=${place[0]}&lat=${place[1]}${date}&lang=${language}`, options);
}

/** For the vehicles that may not park at a spot, the nearest bays that are open to them. */
export function useNearestBays(
  data: MapOfDate | undefined,
  place: LngLat | null,
  at: number | null,
): NearestBay<Zone>[] {
  const spot = useSpot(place, at).data;
  const [lng, lat] = place ?? [];
  return useMemo(() => {
    if (!data?.map || !spot?.barred.length || lng === undefined || lat === undefined) return [];
    // A large zone may allow parking on most of its ground, and still not here.
    const elsewhere = data.zones.filter(({ id }) => !spot.geographyIds.includes(id));
    return nearestBays(data.map, elsewhere, [lng, lat], spot.barred);
  }, [data, spot, lng, lat]);
}

/** What covers one spot. The server answers from the full shapes: the map holds only simplified outlines. */
export function SpotPanel({ place, state }: { place: LngLat; state: PublicMapState }): ReactNode {
  const { shown, hover, nearest } = state;
  const at = state.at.value;
  const { agencyName } = useAgency();
  const { t } = useWords();
  // Rules change with the hour, so an answer about now is asked for again as often as the map is.
  const { data, error, mutate } = useSpot(place, at, { refreshInterval: at === null ? REFRESH_MILLISECONDS : 0 });
  return (
    <>
      <ListBar>
        <span role="status">
          {t(data ? "spot.count" : "spot.looking", { count: data?.zones.length ?? 0, place: formatPlace(place) })}
        </span>
        <ShowAllButton onClick={() => state.spot.set(null)} />
      </ListBar>
      <PanelBody flush>
        {(!data || error) && <LoadingOrError error={error} onRetry={mutate} />}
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
        {data && (
          <SpotRules spot={data} elsewhere={nearest.map((bay) => <NearestBayNote key={bay.zone.id} bay={bay} />)} />
        )}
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
                hover={hover}
              />
            ))}
        </section>
      </PanelBody>
    </>
  );
}
