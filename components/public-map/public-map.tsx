"use client";

import { Box, Button, Group } from "@mantine/core";
import { IconCalendarOff, IconMapPin, IconSearch } from "@tabler/icons-react";
import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { DownloadMenu } from "@/components/import/download-menu";
import { JurisdictionFilter, useZonesOfJurisdiction } from "@/components/jurisdictions/jurisdiction-filter";
import { boundsOfZones } from "@/components/map/placement";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { effectLegend, NO_EFFECT } from "@/components/policies/effects";
import { usePublicPolicies } from "@/components/policies/public/use-public-policies";
import { styledZone } from "@/components/policies/styled-zone";
import { useAgency } from "@/components/ui/agency";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { MapPage, PanelHeader } from "@/components/ui/map-page";
import { STATUSES } from "@/components/ui/status";
import { useUrlState } from "@/components/ui/url-state";
import { useHover } from "@/components/zones/use-hover";
import { usePublishedZones } from "@/components/zones/use-zones";
import { VirtualList } from "@/components/zones/virtual-list";
import { SearchBox, TypeFilter } from "@/components/zones/zone-filters";
import { ListBar, ZoneRow } from "@/components/zones/zone-row";
import { searchZones, sortByName } from "@/components/zones/zone-search";
import { publicPath, zoneSummary } from "@/components/zones/zone-words";
import { inForceAt } from "@/lib/geographies/zone";
import type { LngLat } from "@/lib/geometry/types";
import { formatDateTime } from "@/lib/words/dates";
import { parsePlace } from "@/lib/words/place";
import { formatCount, formatPlace } from "@/lib/words/units";
import { readMoment, readSpot, writeMoment, writeSpot } from "./address";
import { AsOf } from "./as-of";
import { AddressLookup, WhereIAm } from "./find-spot";
import { NothingPublished } from "./nothing-published";
import { SpotPanel } from "./spot-panel";

/** The zones in force on any date, as a map and as a list. */
export function PublicMap(): ReactNode {
  const { timeZone, units, geocoderUrl } = useAgency();
  const { data, error, mutate } = usePublishedZones();
  const [search, setSearch] = useUrlState("q");
  const [type, setType] = useUrlState("type");
  const [jurisdiction, setJurisdiction] = useUrlState("jurisdiction");
  const [atText, setAtText] = useUrlState("at");
  const [spotText, setSpotText] = useUrlState("spot", { push: true });
  const [typedSpot, setTypedSpot] = useState<LngLat | null>(null);
  const hover = useHover();
  const at = readMoment(atText, timeZone);
  const spot = readSpot(spotText);
  const moment = at ?? data?.now ?? 0;

  const published = data?.zones;
  const all = useMemo(() => sortByName(published ?? []), [published]);
  // Whatever a zone's status is today, on the map of a date it is simply in force.
  const drawn = useMemo(
    () =>
      new Map(
        all.map((zone): [string, MapZone] => [
          zone.id,
          { id: zone.id, name: zone.name, geometry: zone.outline, status: "live", note: zoneSummary(zone, units) },
        ]),
      ),
    [all, units],
  );
  const within = useZonesOfJurisdiction(all, jurisdiction);
  const rules = usePublicPolicies(moment);
  const { styles } = rules;
  // A zone that has been replaced or retired stays on the map for as long as a policy binds there.
  const inForce = useMemo(
    () => within.filter((zone) => inForceAt(zone, moment) || styles?.has(zone.id)),
    [within, moment, styles],
  );
  const typed = useDeferredValue(search);
  const place = typed.includes(".") || typed.includes("°") ? parsePlace(typed) : null;
  const words = place ? "" : typed;
  const matching = useMemo(() => searchZones(inForce, words, type), [inForce, words, type]);
  const mapZones = useMemo(
    () =>
      matching.flatMap((zone) =>
        styles ? styledZone(zone, styles.get(zone.id) ?? NO_EFFECT) : (drawn.get(zone.id) ?? []),
      ),
    [matching, drawn, styles],
  );
  // The view follows the search and not the date, so that one place can be watched over time.
  const bounds = useMemo(
    () =>
      boundsOfZones(
        searchZones(within, words, type).flatMap((zone) =>
          inForceAt(zone, data?.now ?? 0) || words ? (drawn.get(zone.id) ?? []) : [],
        ),
      ),
    [within, drawn, words, type, data?.now],
  );

  const filter = (set: (value: string) => void) => (value: string) => {
    setSpotText(null);
    setTypedSpot(null);
    set(value);
  };

  function goTo(to: LngLat): void {
    setSearch(null);
    setTypedSpot(to);
    setSpotText(writeSpot(to));
  }

  function list(): ReactNode {
    if (!data)
      return error ? (
        <Box p="md">
          <ErrorNote error={error} onRetry={mutate} />
        </Box>
      ) : (
        <Loading />
      );
    if (all.length === 0) return <NothingPublished />;
    if (spot)
      return (
        <SpotPanel place={spot} at={at} zones={all} rules={rules} hover={hover} onClose={() => setSpotText(null)} />
      );
    if (place) {
      return (
        <Button variant="light" m="md" flex="none" leftSection={<IconMapPin size={16} />} onClick={() => goTo(place)}>
          See what applies at {formatPlace(place)}
        </Button>
      );
    }
    if (inForce.length === 0) {
      return (
        <EmptyState
          icon={<IconCalendarOff />}
          title={at === null ? "No zone is in force now" : "No zone is in force on this date"}
        >
          Choose another date to see the zones that came before or are still to come.
        </EmptyState>
      );
    }
    if (matching.length === 0) {
      return (
        <>
          <AddressLookup text={words} onFound={goTo} />
          <EmptyState icon={<IconSearch />} title="No zone matches">
            Try fewer words, another type or another date.
          </EmptyState>
        </>
      );
    }
    return (
      <>
        <ListBar>
          <span role="status">
            {formatCount(matching.length, "zone")} in force {at === null ? "now" : `on ${formatDateTime(at, timeZone)}`}
          </span>
          <DownloadMenu ids={matching.map(({ id }) => id)} size="compact-xs" variant="subtle" />
        </ListBar>
        <VirtualList label="Zones in force" items={matching} revealId={hover.revealId}>
          {(zone) => (
            <ZoneRow
              zone={zone}
              href={publicPath(zone.id)}
              style={styles ? (styles.get(zone.id) ?? NO_EFFECT) : STATUSES.live}
              detail={styles?.has(zone.id) ? `${styles.get(zone.id)?.label} · ${zoneSummary(zone, units)}` : undefined}
              lit={zone.id === hover.id}
              onHover={hover.fromList}
            />
          )}
        </VirtualList>
      </>
    );
  }

  const asOf = <AsOf value={at} onChange={(next) => setAtText(next === null ? null : writeMoment(next, timeZone))} />;
  const map = (
    <ZoneMap
      label="Map of the zones in force"
      zones={mapZones}
      legend={styles && effectLegend(mapZones)}
      hoveredId={hover.id}
      onHover={hover.fromMap}
      onClick={all.length > 0 ? (click) => setSpotText(writeSpot(click.place)) : undefined}
      markers={spot ? [{ id: "spot", place: spot }] : []}
      fit={typedSpot ? [...typedSpot, ...typedSpot] : bounds}
      viewInUrl
    />
  );
  return (
    <MapPage map={map}>
      <PanelHeader
        title="Zones in force"
        description={published?.length !== 0 && !spot && "Choose a spot to see what applies there."}
        actions={published?.length !== 0 && <WhereIAm onFound={goTo} />}
      >
        {published?.length !== 0 && (
          <>
            {/* With a spot chosen the header is short, so that on a phone the answer is in view under the map. */}
            <Group grow gap="xs">
              <SearchBox
                value={search}
                onChange={filter(setSearch)}
                placeholder={spot ? "Search" : `Search by ${geocoderUrl ? "address, " : ""}name or coordinates`}
              />
              {spot && asOf}
            </Group>
            {!spot && (
              <>
                <Group grow gap="xs">
                  {asOf}
                  <TypeFilter zones={inForce} value={type} onChange={filter(setType)} />
                </Group>
                <JurisdictionFilter value={jurisdiction} onChange={filter(setJurisdiction)} />
              </>
            )}
          </>
        )}
      </PanelHeader>
      {list()}
    </MapPage>
  );
}
