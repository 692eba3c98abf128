"use client";

import { Box, Button, Checkbox, Group, NativeSelect } from "@mantine/core";
import { IconSearch, IconX } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ComponentProps, type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { JurisdictionFilter, useZonesOfJurisdiction } from "@/components/catalog/jurisdiction-filter";
import { refreshZones } from "@/components/catalog/use-zones";
import { boundsOfZones, narrowedToCity } from "@/components/map/placement";
import { ZoneMap, type ZoneMapProps } from "@/components/map/zone-map";
import { useAgency } from "@/components/ui/agency";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount, formatNumber } from "@/components/ui/formats";
import { Loading } from "@/components/ui/loading";
import { MapPage, PanelFooter, PanelHeader } from "@/components/ui/map-page";
import { setPath, zonePath } from "@/components/ui/paths";
import { useUrlState } from "@/components/ui/url-state";
import { VirtualList } from "@/components/ui/virtual-list";
import type { OutlinedZone } from "@/lib/geographies/zone";
import type { LngLat } from "@/lib/geometry/types";
import type { ListedSet, SetDetails } from "@/lib/policies/read-sets";
import { DownloadMenu } from "../download-menu";
import { type FoldedSet, foldSets, isFoldedSet } from "../fold-sets";
import { statusLegend, toMapZone } from "../map-zones";
import { SetRow } from "../set-row";
import { NewSetDialog } from "../sets/set-dialogs";
import { useHover } from "../use-hover";
import { SearchBox, TypeFilter } from "../zone-filters";
import { ListBar, ZoneRow } from "../zone-row";
import { searchZones } from "../zone-search";
import { ZoneStatus } from "../zone-status";
import { nextChangeOfZone } from "../zone-words";
import { BulkActions } from "./bulk-actions";
import { statusChoices, withStatus } from "./status-filter";
import { useSelection } from "./use-selection";

interface ZoneListProps {
  /** Null until they have come. */
  zones: OutlinedZone[] | null;
  error: unknown;
  /** The sets to fold into one row each, while nothing is searched for. */
  sets?: ListedSet[];
  /** The set whose zones these are. */
  set?: SetDetails;
  /** A zone's second line, where there is something better to say than its type and area. */
  detailOf?: (zone: OutlinedZone) => string | undefined;
  header: Omit<ComponentProps<typeof PanelHeader>, "children">;
  /** Under the title. */
  notes?: ReactNode;
  /** At the foot, while nothing is ticked. */
  nextStep?: ReactNode;
  empty: ReactNode;
}

const NO_SETS: ListedSet[] = [];

function countsOf(zones: OutlinedZone[]): string {
  const drafts = zones.filter(({ stage }) => stage !== "published").length;
  const counts = [
    drafts < zones.length && formatCount(zones.length - drafts, "zone"),
    drafts > 0 && formatCount(drafts, "draft"),
  ];
  return `Set · ${counts.filter(Boolean).join(" and ") || "No zones yet"}`;
}

/** Zones as a list beside the map, to be filtered, ticked and acted on. */
export function ZoneList(props: ZoneListProps): ReactNode {
  const { zones: all, error, sets = NO_SETS, set, detailOf, header, notes, nextStep, empty } = props;
  const [search, setSearch] = useUrlState("q");
  const [status, setStatus] = useUrlState("status");
  const [type, setType] = useUrlState("type");
  const [jurisdiction, setJurisdiction] = useUrlState("jurisdiction");
  const [selection, select] = useSelection();
  const [spot, setSpot] = useState<{ place: LngLat; zoneIds: string[] } | null>(null);
  const [makingSet, setMakingSet] = useState(false);
  const router = useRouter();
  const hover = useHover();
  const { timeZone, boundary } = useAgency();

  const ofStatus = useMemo(() => withStatus(all ?? [], status), [all, status]);
  const statuses = useMemo(() => statusChoices(all ?? []), [all]);
  const typed = useDeferredValue(search);
  const within = useZonesOfJurisdiction(ofStatus, jurisdiction);
  const matching = useMemo(() => searchZones(within, typed, type), [within, typed, type]);
  const mapZones = useMemo(() => matching.map(toMapZone), [matching]);
  const city = typed || type || jurisdiction || set ? null : boundary;
  const bounds = useMemo(() => narrowedToCity(boundsOfZones(mapZones), city), [mapZones, city]);
  const listed = useMemo(
    () => (spot ? spot.zoneIds.flatMap((id) => matching.find((zone) => zone.id === id) ?? []) : matching),
    [matching, spot],
  );
  const rows = useMemo(() => {
    if (spot || typed) return listed;
    const setIds = new Map<string, string[]>();
    for (const { id, zoneIds } of sets)
      for (const zoneId of zoneIds) setIds.set(zoneId, [...(setIds.get(zoneId) ?? []), id]);
    const { folded, loose } = foldSets(listed, sets, ({ id }) => setIds.get(id));
    const isFiltered = Boolean(status || type || jurisdiction);
    return [...folded.filter(({ members }) => members.length > 0 || !isFiltered), ...loose];
  }, [listed, sets, spot, typed, status, type, jurisdiction]);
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

  function setRow({ id, name, members }: FoldedSet<OutlinedZone>): ReactNode {
    const ids = new Set(members.map((zone) => zone.id));
    const ticked = members.filter((zone) => selection.has(zone.id)).length;
    const isWhole = ticked > 0 && ticked === members.length;
    return (
      <SetRow
        name={name}
        detail={countsOf(members)}
        href={setPath(id) + (status ? `?status=${encodeURIComponent(status)}` : "")}
        lit={ids.has(hover.id ?? "")}
        selected={isWhole}
        before={
          <Checkbox
            size="xs"
            aria-label={`Select the zones of ${name}`}
            checked={isWhole}
            indeterminate={ticked > 0 && !isWhole}
            onChange={() =>
              select(isWhole ? [...selection].filter((other) => !ids.has(other)) : [...new Set([...selection, ...ids])])
            }
          />
        }
      />
    );
  }

  function list(): ReactNode {
    if (!all)
      return error ? (
        <Box p="md">
          <ErrorNote error={error} onRetry={refreshZones} />
        </Box>
      ) : (
        <Loading />
      );
    if (all.length + sets.length === 0) return empty;
    if (rows.length === 0) {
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
              {selected.length > 0 && ` · ${formatNumber(selected.length)} selected`}
            </span>
          </Group>
          {spot && (
            <Button size="compact-xs" variant="subtle" leftSection={<IconX size={13} />} onClick={() => setSpot(null)}>
              Show all
            </Button>
          )}
          {!spot && !set && selected.length === 0 && (
            <Button size="compact-xs" variant="subtle" ml="auto" onClick={() => setMakingSet(true)}>
              New set
            </Button>
          )}
          <DownloadMenu
            ids={(selected.length > 0 ? selected : listed).map(({ id }) => id)}
            size="compact-xs"
            variant="subtle"
          />
        </ListBar>
        <VirtualList label="Zones" items={rows} revealId={hover.revealId}>
          {(zone) =>
            isFoldedSet(zone) ? (
              setRow(zone)
            ) : (
              <ZoneRow
                zone={zone}
                href={zonePath(zone.id)}
                detail={
                  zone.reviewComment
                    ? `Sent back: ${zone.reviewComment}`
                    : (nextChangeOfZone(zone, timeZone) ?? detailOf?.(zone))
                }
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
            )
          }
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
      onBox={matching.length > 1 ? (ids) => select([...new Set([...selection, ...ids])]) : undefined}
      withNeighbours={set !== undefined}
      markers={spot ? [{ id: "spot", place: spot.place }] : []}
      legend={statusLegend(mapZones)}
      fit={bounds}
      viewInUrl
    />
  );
  return (
    <MapPage map={map}>
      <PanelHeader {...header}>
        {notes}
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
        {!set && <JurisdictionFilter value={jurisdiction} onChange={filter(setJurisdiction)} />}
      </PanelHeader>
      {list()}
      <BulkActions zones={selected} set={set} onClear={() => select([])} />
      {selected.length === 0 && nextStep && <PanelFooter>{nextStep}</PanelFooter>}
      {makingSet && (
        <NewSetDialog zoneIds={[]} onClose={() => setMakingSet(false)} onDone={(id) => router.push(setPath(id))} />
      )}
    </MapPage>
  );
}
