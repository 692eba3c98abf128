"use client";

import { Box, Button, Group } from "@mantine/core";
import { IconMapPin } from "@tabler/icons-react";
import { type ReactNode, useDeferredValue, useState } from "react";
import { JurisdictionFilter } from "@/components/jurisdictions/jurisdiction-filter";
import { ZoneMap } from "@/components/map/zone-map";
import { effectLegend } from "@/components/policies/effects";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { MapPage, PanelHeader } from "@/components/ui/map-page";
import { useUrlState } from "@/components/ui/url-state";
import { useHover } from "@/components/zones/use-hover";
import { usePublishedZones } from "@/components/zones/use-zones";
import { SearchBox, TypeFilter } from "@/components/zones/zone-filters";
import type { LngLat } from "@/lib/geometry/types";
import { parsePlace } from "@/lib/words/place";
import { formatPlace } from "@/lib/words/units";
import { readMoment, readSpot, writeMoment, writeSpot } from "./address";
import { AsOf } from "./as-of";
import { WhereIAm } from "./find-spot";
import { NothingPublished } from "./nothing-published";
import { SpotPanel } from "./spot-panel";
import { useShownZones } from "./use-shown-zones";
import { ZonesInForce } from "./zones-in-force";

/** The zones in force on any date, as a map and as a list. */
export function PublicMap(): ReactNode {
  const { timeZone, geocoderUrl } = useAgency();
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

  const typed = useDeferredValue(search);
  const place = typed.includes(".") || typed.includes("°") ? parsePlace(typed) : null;
  const words = place ? "" : typed;
  const shown = useShownZones(data, { at, words, type, jurisdiction });
  const { all, rules, inForce, mapZones, bounds } = shown;
  const isBlank = data?.zones.length === 0;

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
    return <ZonesInForce shown={shown} at={at} words={words} hover={hover} onFound={goTo} />;
  }

  const asOf = <AsOf value={at} onChange={(next) => setAtText(next === null ? null : writeMoment(next, timeZone))} />;
  const map = (
    <ZoneMap
      label="Map of the zones in force"
      zones={mapZones}
      legend={rules.styles && effectLegend(mapZones)}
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
        description={!isBlank && !spot && "Choose a spot to see what applies there."}
        actions={!isBlank && <WhereIAm onFound={goTo} />}
      >
        {!isBlank && (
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
