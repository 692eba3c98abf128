"use client";

import { Box, Button, Group } from "@mantine/core";
import { IconMapPin } from "@tabler/icons-react";
import { type ReactNode, useDeferredValue, useState } from "react";
import { JurisdictionFilter } from "@/components/catalog/jurisdiction-filter";
import { ZoneMap } from "@/components/map/zone-map";
import { effectLegend } from "@/components/policies/effects";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { MapPage, PanelHeader } from "@/components/ui/map-page";
import { useUrlState } from "@/components/ui/url-state";
import { useHover } from "@/components/zones/use-hover";
import { SearchBox, TypeFilter } from "@/components/zones/zone-filters";
import type { LngLat } from "@/lib/geometry/types";
import { parsePlace } from "@/lib/words/place";
import { formatPlace } from "@/lib/words/units";
import { readMoment, readSpot, writeMoment, writeSpot } from "./address";
import { AsOf } from "./as-of";
import { WhereIAm } from "./find-spot";
import { NothingPublished } from "./nothing-published";
import { SpotPanel, useNearestBay } from "./spot-panel";
import { useMapOfDate } from "./use-map-of-date";
import { useShownZones } from "./use-shown-zones";
import { ZonesInForce } from "./zones-in-force";

/** The rule map of any date, beside a list of the zones in force. */
export function PublicMap(): ReactNode {
  const { timeZone, geocoderUrl } = useAgency();
  const [search, setSearch] = useUrlState("q");
  const [type, setType] = useUrlState("type");
  const [jurisdiction, setJurisdiction] = useUrlState("jurisdiction");
  const [setId, setSetId] = useUrlState("set", { push: true });
  const [atText, setAtText] = useUrlState("at");
  const [spotText, setSpotText] = useUrlState("spot", { push: true });
  const [typedSpot, setTypedSpot] = useState<LngLat | null>(null);
  const hover = useHover();
  const at = readMoment(atText, timeZone);
  const spot = readSpot(spotText);
  const { data, error, mutate } = useMapOfDate(at);

  const typed = useDeferredValue(search);
  const place = typed.includes(".") || typed.includes("°") ? parsePlace(typed) : null;
  const words = place ? "" : typed;
  const shown = useShownZones(data, { words, type, jurisdiction, setId });
  const { inForce, mapZones, areas } = shown;
  const nearest = useNearestBay(data, spot, at);
  const isBlank = data?.hasZones === false;
  const failure = error ?? data?.rulesError;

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
    if (!data) return !error && <Loading />;
    if (isBlank) return <NothingPublished />;
    if (spot)
      return (
        <SpotPanel
          place={spot}
          at={at}
          shown={shown}
          hover={hover}
          nearest={nearest}
          onClose={() => setSpotText(null)}
        />
      );
    if (place) {
      return (
        <Button variant="light" m="md" flex="none" leftSection={<IconMapPin size={16} />} onClick={() => goTo(place)}>
          See what applies at {formatPlace(place)}
        </Button>
      );
    }
    return <ZonesInForce shown={shown} at={at} words={words} hover={hover} onFound={goTo} onOpenSet={setSetId} />;
  }

  const asOf = <AsOf value={at} onChange={(next) => setAtText(next === null ? null : writeMoment(next, timeZone))} />;
  const map = (
    <ZoneMap
      label="Map of the zones in force"
      zones={mapZones}
      areas={areas}
      legend={effectLegend([...areas, ...mapZones.filter(({ isUnlined }) => !isUnlined)])}
      hoveredId={hover.id}
      onHover={hover.fromMap}
      onClick={data?.hasZones ? (click) => setSpotText(writeSpot(click.place)) : undefined}
      markers={spot ? [{ id: "spot", place: spot }] : []}
      selectedIds={nearest && [nearest.zone.id]}
      fit={typedSpot ? [...typedSpot, ...typedSpot] : "zones"}
      // The view follows the search and not the date, so that one place can be watched over time.
      fitKey={`${words} ${type} ${jurisdiction} ${setId}`}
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
      {failure && (
        <Box p="md">
          <ErrorNote error={failure} onRetry={mutate} />
        </Box>
      )}
      {list()}
    </MapPage>
  );
}
