"use client";

import { Box, Button, Checkbox, Group, NativeSelect } from "@mantine/core";
import { IconPlus, IconPolygon, IconSearch, IconX } from "@tabler/icons-react";
import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { JurisdictionFilter, useZonesOfJurisdiction } from "@/components/catalog/jurisdiction-filter";
import { refreshZones, useDrafts, useListedZones } from "@/components/catalog/use-zones";
import { boundsOfZones } from "@/components/map/placement";
import { ZoneMap, type ZoneMapProps } from "@/components/map/zone-map";
import { ClosureLink } from "@/components/shell/closure-link";
import { useAgency } from "@/components/ui/agency";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { LinkButton } from "@/components/ui/links";
import { Loading } from "@/components/ui/loading";
import { MapPage, PanelHeader } from "@/components/ui/map-page";
import { zonePath } from "@/components/ui/paths";
import { useUrlState } from "@/components/ui/url-state";
import { VirtualList } from "@/components/ui/virtual-list";
import type { LngLat } from "@/lib/geometry/types";
import { formatCount } from "@/lib/words/units";
import { DownloadMenu } from "../download-menu";
import { statusLegend, toMapZone } from "../map-zones";
import { useHover } from "../use-hover";
import { SearchBox, TypeFilter } from "../zone-filters";
import { ListBar, ZoneRow } from "../zone-row";
import { searchZones, sortByName } from "../zone-search";
import { ZoneStatus } from "../zone-status";
import { nextChangeOfZone } from "../zone-words";
import { BulkActions } from "./bulk-actions";
import { statusChoices, withStatus } from "./status-filter";
import { useSelection } from "./use-selection";

/** Every zone, drafts first, as a list beside the map. */
export function ZoneManager(): ReactNode {
  const [published, drafts] = [useListedZones(), useDrafts()];
  const [search, setSearch] = useUrlState("q");
  const [status, setStatus] = useUrlState("status");
  const [type, setType] = useUrlState("type");
  const [jurisdiction, setJurisdiction] = useUrlState("jurisdiction");
  const [selection, select] = useSelection();
  const [spot, setSpot] = useState<{ place: LngLat; zoneIds: string[] } | null>(null);
  const hover = useHover();
  const { timeZone } = useAgency();

  const publishedZones = published.data?.zones;
  const all = useMemo(() => {
    if (!publishedZones || !drafts.data) return null;
    // The two lists arrive apart, so a zone that was just published can be in both.
    const publishedIds = new Set(publishedZones.map(({ id }) => id));
    return [...drafts.data.zones.filter(({ id }) => !publishedIds.has(id)), ...sortByName(publishedZones)];
  }, [publishedZones, drafts.data]);
  const ofStatus = useMemo(() => withStatus(all ?? [], status), [all, status]);
  const statuses = useMemo(() => statusChoices(all ?? []), [all]);
  const typed = useDeferredValue(search);
  const within = useZonesOfJurisdiction(ofStatus, jurisdiction);
  const matching = useMemo(() => searchZones(within, typed, type), [within, typed, type]);
  const mapZones = useMemo(() => matching.map(toMapZone), [matching]);
  const bounds = useMemo(() => boundsOfZones(mapZones), [mapZones]);
  const listed = useMemo(
    () => (spot ? spot.zoneIds.flatMap((id) => matching.find((zone) => zone.id === id) ?? []) : matching),
    [matching, spot],
  );
  // An action never touches a zone that the filters hide.
  const selected = useMemo(() => matching.filter(({ id }) => selection.has(id)), [matching, selection]);
  const allTicked = listed.length > 0 && listed.every(({ id }) => selection.has(id));

  const toggle = (id: string): void =>
    select(selection.has(id) ? [...selection].filter((other) => other !== id) : [...selection, id]);
  const click: ZoneMapProps["onClick"] = ({ place, zoneIds, shiftKey }) => {
    if (shiftKey && zoneIds[0]) toggle(zoneIds[0]);
    else setSpot(zoneIds.length > 0 ? { place, zoneIds } : null);
  };
  const filter = (set: (value: string) => void) => (value: string) => {
    setSpot(null);
    set(value);
  };

  function showAll(): void {
    setSpot(null);
    setSearch(null);
    setType(null);
    setJurisdiction(null);
    setStatus("all");
  }

  function list(): ReactNode {
    const error = published.error ?? drafts.error;
    if (!all)
      return error ? (
        <Box p="md">
          <ErrorNote error={error} onRetry={refreshZones} />
        </Box>
      ) : (
        <Loading />
      );
    if (all.length === 0) {
      return (
        <EmptyState
          icon={<IconPolygon />}
          title="No zones yet"
          actions={
            <LinkButton href="/admin/import" variant="default">
              Import a file
            </LinkButton>
          }
        >
          Draw your first zone on the map, or import a shapefile, GeoJSON or KML. A good start is the city boundary.
        </EmptyState>
      );
    }
    if (listed.length === 0) {
      return (
        <EmptyState
          icon={<IconSearch />}
          title="No zone matches"
          actions={
            <Button variant="default" onClick={showAll}>
              Show every zone
            </Button>
          }
        >
          Try fewer words, or another status or type.
        </EmptyState>
      );
    }
    return (
      <>
        <ListBar>
          <Group gap={12}>
            <Checkbox
              size="xs"
              aria-label="Select all"
              checked={allTicked}
              indeterminate={!allTicked && selected.length > 0}
              onChange={() => select(allTicked ? [] : listed.map(({ id }) => id))}
            />
            <span role="status">
              {formatCount(listed.length, "zone")}
              {spot && " at this spot"}
              {selected.length > 0 && ` · ${selected.length.toLocaleString("en-US")} selected`}
            </span>
          </Group>
          {spot && (
            <Button size="compact-xs" variant="subtle" leftSection={<IconX size={13} />} onClick={() => setSpot(null)}>
              Show all
            </Button>
          )}
          <DownloadMenu
            ids={(selected.length > 0 ? selected : listed).map(({ id }) => id)}
            size="compact-xs"
            variant="subtle"
          />
        </ListBar>
        <VirtualList label="Zones" items={listed} revealId={hover.revealId}>
          {(zone) => (
            <ZoneRow
              zone={zone}
              href={zonePath(zone.id)}
              detail={zone.reviewComment ? `Sent back: ${zone.reviewComment}` : nextChangeOfZone(zone, timeZone)}
              lit={zone.id === hover.id}
              selected={selection.has(zone.id)}
              onHover={hover.fromList}
              before={
                <Checkbox
                  size="xs"
                  aria-label={`Select ${zone.name}`}
                  checked={selection.has(zone.id)}
                  onChange={() => toggle(zone.id)}
                />
              }
              after={<ZoneStatus zone={zone} />}
            />
          )}
        </VirtualList>
      </>
    );
  }

  const map = (
    <ZoneMap
      label="Map of the zones in the list"
      zones={mapZones}
      selectedIds={selected.map(({ id }) => id)}
      hoveredId={hover.id}
      onHover={hover.fromMap}
      onClick={click}
      markers={spot ? [{ id: "spot", place: spot.place }] : []}
      legend={statusLegend(mapZones)}
      fit={bounds}
      viewInUrl
    />
  );
  return (
    <MapPage map={map}>
      <PanelHeader
        title="Zones"
        actions={
          <>
            <ClosureLink />
            <LinkButton href={zonePath("new")} size="xs" fz="sm" h={32} leftSection={<IconPlus size={16} />}>
              Draw a zone
            </LinkButton>
          </>
        }
      >
        <SearchBox value={search} onChange={filter(setSearch)} />
        <Group grow gap="xs">
          <NativeSelect
            aria-label="Status"
            data={statuses}
            value={status}
            onChange={(event) => filter(setStatus)(event.currentTarget.value)}
          />
          <TypeFilter zones={ofStatus} value={type} onChange={filter(setType)} />
        </Group>
        <JurisdictionFilter value={jurisdiction} onChange={filter(setJurisdiction)} />
      </PanelHeader>
      {list()}
      <BulkActions zones={selected} onClear={() => select([])} />
    </MapPage>
  );
}
