"use client";

import { Button, Checkbox, Group, NativeSelect } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ComponentProps, type ReactNode, useDeferredValue, useMemo, useState } from "react";
import {
  JurisdictionFilter,
  useChooseJurisdiction,
  useZonesOfJurisdiction,
} from "@/components/catalog/jurisdiction-filter";
import { styledZone } from "@/components/catalog/styled-zone";
import { refreshZones, useRulings } from "@/components/catalog/use-zones";
import { searchZones } from "@/components/catalog/zone-search";
import { boundsOfZones, narrowedToCity } from "@/components/map/placement";
import { ZoneMap, type ZoneMapProps } from "@/components/map/zone-map";
import { HiddenFromViewers } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { EmptyState } from "@/components/ui/empty-state";
import { formatCount, formatNumber } from "@/components/ui/formats";
import { LinkButton } from "@/components/ui/links";
import { LoadingOrError } from "@/components/ui/loading";
import { MapPage, PanelFooter, PanelHeader } from "@/components/ui/map-page";
import { STREETS_PATH, setPath } from "@/components/ui/paths";
import { useUrlState } from "@/components/ui/url-state";
import type { OutlinedZone } from "@/lib/geographies/zone";
import type { LngLat } from "@/lib/geometry/types";
import { addTo, idsOf } from "@/lib/group-by";
import type { ListedSet, SetDetails } from "@/lib/policies/read-sets";
import { DownloadMenu } from "../download-menu";
import { foldSets } from "../fold-sets";
import { NewSetDialog } from "../sets/set-dialogs";
import { useHover } from "../use-hover";
import { SearchBox, TypeFilter } from "../zone-filters";
import { ListBar, ShowAllButton } from "../zone-row";
import { BulkActions } from "./bulk-actions";
import { type Rulings, ruledLegend, styleOfZone } from "./ruled-zone";
import { statusChoices, withStatus } from "./status-filter";
import { useSelection } from "./use-selection";
import { ZoneRows } from "./zone-rows";

interface ZoneListProps {
  /** Null until they have come. */
  zones: OutlinedZone[] | null;
  error: unknown;
  /** The sets to fold into one row each, while nothing is searched for. */
  sets?: ListedSet[];
  /** The set whose zones these are. */
  set?: SetDetails;
  /** What else to say of a zone, such as its capacity. */
  detailOf?: (zone: OutlinedZone) => string | undefined;
  header: Omit<ComponentProps<typeof PanelHeader>, "children">;
  /** Under the title. */
  notes?: ReactNode;
  /** At the foot, while nothing is ticked. */
  nextStep?: ReactNode;
  empty: ReactNode;
}

const NO_ZONES: OutlinedZone[] = [];
const NO_SETS: ListedSet[] = [];
const NO_RULINGS: Rulings = new Map();

/** Zones as a list beside the map, to be filtered, ticked and acted on. */
export function ZoneList(props: ZoneListProps): ReactNode {
  const { sets = NO_SETS, set, detailOf, header, notes, nextStep, empty } = props;
  const { rulings = NO_RULINGS, error: rulesError } = useRulings();
  const all = rulings === NO_RULINGS ? null : props.zones;
  const error = props.error ?? rulesError;
  const [search, setSearch] = useUrlState("q");
  const [status, setStatus] = useUrlState("status");
  const [type, setType] = useUrlState("type");
  const chosen = useChosenJurisdiction();
  const jurisdiction = set ? "" : chosen.key;
  const chooseJurisdiction = useChooseJurisdiction();
  const [selection, select] = useSelection();
  const [spot, setSpot] = useState<{ place: LngLat; zoneIds: string[] } | null>(null);
  const [makingSet, setMakingSet] = useState(false);
  const router = useRouter();
  const hover = useHover();
  const { boundary } = useAgency();

  const within = useZonesOfJurisdiction(all ?? NO_ZONES, jurisdiction);
  const ofStatus = useMemo(() => withStatus(within, status, rulings), [within, status, rulings]);
  const statuses = useMemo(() => statusChoices(within, rulings), [within, rulings]);
  const typed = useDeferredValue(search);
  const matching = useMemo(() => searchZones(ofStatus, typed, type), [ofStatus, typed, type]);
  const mapZones = useMemo(
    () => matching.map((zone) => styledZone(zone, styleOfZone(zone, rulings))),
    [matching, rulings],
  );
  const legend = useMemo(() => ruledLegend(mapZones), [mapZones]);
  const city = typed || type || jurisdiction || set ? null : boundary;
  const bounds = useMemo(() => narrowedToCity(boundsOfZones(mapZones), city), [mapZones, city]);
  const listed = useMemo(
    () => (spot ? spot.zoneIds.flatMap((id) => matching.find((zone) => zone.id === id) ?? []) : matching),
    [matching, spot],
  );
  const rows = useMemo(() => {
    if (spot || typed) return listed;
    const setIds = new Map<string, string[]>();
    for (const { id, zoneIds } of sets) for (const zoneId of zoneIds) addTo(setIds, zoneId, id);
    const { folded, loose } = foldSets(listed, sets, ({ id }) => setIds.get(id));
    const ownSets = sets.filter(({ jurisdictionKey }) => !jurisdiction || jurisdictionKey === jurisdiction);
    const isListedEmpty = (id: string): boolean => !status && !type && ownSets.some((own) => own.id === id);
    return [...folded.filter(({ id, members }) => members.length > 0 || isListedEmpty(id)), ...loose];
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
    setStatus("all");
    if (jurisdiction) chooseJurisdiction("");
  }

  function list(): ReactNode {
    if (!all) return <LoadingOrError error={error} onRetry={refreshZones} />;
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
              onChange={() => select(allTicked ? [] : idsOf(listed))}
            />
            <span role="status">
              {formatCount(listed.length, "zone")}
              {spot && " at this spot"}
              {selected.length > 0 && ` · ${formatNumber(selected.length)} selected`}
            </span>
          </Group>
          {spot && <ShowAllButton onClick={() => setSpot(null)} />}
          {!spot && !set && selected.length === 0 && (
            <>
              <LinkButton href={STREETS_PATH} size="compact-xs" variant="subtle" ml="auto">
                Streets
              </LinkButton>
              <HiddenFromViewers>
                <Button size="compact-xs" variant="subtle" onClick={() => setMakingSet(true)}>
                  New set
                </Button>
              </HiddenFromViewers>
            </>
          )}
          <DownloadMenu ids={idsOf(selected.length > 0 ? selected : listed)} />
        </ListBar>
        <ZoneRows {...{ rows, rulings, status, selection, select, toggle, hover, detailOf }} />
      </>
    );
  }

  const map = (
    <ZoneMap
      label="Map of the zones in the list"
      zones={mapZones}
      selectedIds={idsOf(selected)}
      hoveredId={hover.id}
      onHover={hover.fromMap}
      onClick={click}
      onBox={matching.length > 1 ? (ids) => select([...new Set([...selection, ...ids])]) : undefined}
      withNeighbours={set !== undefined}
      markers={spot ? [{ id: "spot", place: spot.place }] : []}
      legend={legend}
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
        {!set && <JurisdictionFilter />}
      </PanelHeader>
      {list()}
      <HiddenFromViewers>
        <BulkActions zones={selected} set={set} onClear={() => select([])} />
      </HiddenFromViewers>
      {selected.length === 0 && nextStep && <PanelFooter>{nextStep}</PanelFooter>}
      {makingSet && (
        <NewSetDialog zoneIds={[]} onClose={() => setMakingSet(false)} onDone={(id) => router.push(setPath(id))} />
      )}
    </MapPage>
  );
}
