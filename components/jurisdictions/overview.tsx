"use client";

import { Button, Group } from "@mantine/core";
import { IconFileImport, IconPlus, IconTopologyRing2 } from "@tabler/icons-react";
import { type ReactNode, useMemo, useState } from "react";
import { boundsOfZones } from "@/components/map/placement";
import { ZoneMap, type ZoneMapProps } from "@/components/map/zone-map";
import { AsOf } from "@/components/public/as-of";
import { useAccount } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { EmptyState } from "@/components/ui/empty-state";
import { formatCount, formatDateTime } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelHeader } from "@/components/ui/map-page";
import { useHover } from "@/components/zones/use-hover";
import { ListBar, ShowAllButton } from "@/components/zones/zone-row";
import { can, reaches } from "@/lib/access/actor";
import type { LngLat } from "@/lib/geometry/types";
import type { SignedRevision } from "@/lib/jurisdictions/history";
import { type Jurisdiction, jurisdictionName } from "@/lib/mds/jurisdiction";
import { jurisdictionsAsOf, revisionsOf } from "@/lib/timeline/revisions";
import { type Atlas, mapZoneOf } from "./atlas";
import { ImportDialog } from "./import-dialog";
import { JurisdictionRecord } from "./jurisdiction-record";
import { JurisdictionRows } from "./jurisdiction-rows";

interface OverviewProps {
  atlas: Atlas;
  selectedId: string;
  onSelect: (id: string | null) => void;
  /** Null is now. */
  at: number | null;
  onMoment: (at: number | null) => void;
  /** With no revision, it is a new jurisdiction. */
  onEdit: (base?: SignedRevision) => void;
}

const byName = (a: Jurisdiction, b: Jurisdiction): number =>
  jurisdictionName(a).localeCompare(jurisdictionName(b), "en");

/** The boundaries of a date, beside their list or one jurisdiction's record. */
export function Overview({ atlas, selectedId, onSelect, at, onMoment, onEdit }: OverviewProps): ReactNode {
  const account = useAccount();
  const { timeZone } = useAgency();
  const hover = useHover();
  const [spot, setSpot] = useState<{ place: LngLat; zoneIds: string[] } | null>(null);
  const [importing, setImporting] = useState(false);
  const inForce = useMemo(() => jurisdictionsAsOf(atlas.revisions, at ?? atlas.now).sort(byName), [atlas, at]);
  const mapZones = useMemo(() => inForce.map((item) => mapZoneOf(atlas, item)), [atlas, inForce]);
  const everyLast = [...new Map(atlas.revisions.map(({ body }) => [body.jurisdiction_id, body])).values()];
  const absent = everyLast.filter((item) => !inForce.some((other) => other.jurisdiction_id === item.jurisdiction_id));
  const history = revisionsOf(atlas.revisions, selectedId);
  const mayAdd = can(account, "jurisdictions:write") && reaches(account, null);
  const asOf = <AsOf value={at} onChange={onMoment} />;

  const click: ZoneMapProps["onClick"] = ({ place, zoneIds }) => {
    setSpot(zoneIds.length > 1 ? { place, zoneIds } : null);
    onSelect(zoneIds.length === 1 ? (zoneIds[0] ?? null) : null);
  };

  function open(id: string): void {
    hover.fromList(null);
    setSpot(null);
    onSelect(id);
  }

  const listed = spot ? inForce.filter((item) => spot.zoneIds.includes(item.jurisdiction_id)) : inForce;
  const rows = { atlas, hover, onOpen: open };
  const list = (
    <>
      <PanelHeader
        title="Jurisdictions"
        description="Who has authority where. They may overlap, as a county does its cities."
        actions={
          mayAdd && (
            <Button size="xs" fz="sm" h={32} leftSection={<IconPlus size={16} />} onClick={() => onEdit()}>
              Add a jurisdiction
            </Button>
          )
        }
      >
        <Group grow gap="xs">
          {everyLast.length > 0 && asOf}
          {mayAdd && (
            <Button
              variant="default"
              fw={400}
              leftSection={<IconFileImport size={16} />}
              onClick={() => setImporting(true)}
            >
              Import a file
            </Button>
          )}
        </Group>
      </PanelHeader>
      {everyLast.length === 0 ? (
        <EmptyState icon={<IconTopologyRing2 />} title="No jurisdictions yet">
          One city on its own needs none. If several share this Zonebook, {mayAdd ? "add" : "an admin can add"} one for
          each, and limit their staff to their own zones.
        </EmptyState>
      ) : (
        <>
          <ListBar>
            <span role="status">
              {formatCount(listed.length, "jurisdiction")} {spot ? "at this spot" : "in effect"}{" "}
              {at === null ? "now" : `on ${formatDateTime(at, timeZone)}`}
            </span>
            {spot && <ShowAllButton onClick={() => setSpot(null)} />}
          </ListBar>
          <PanelBody flush>
            <JurisdictionRows {...rows} label="In effect" jurisdictions={listed} />
            {!spot && absent.length > 0 && (
              <>
                <ListBar>Not in effect {at === null ? "now" : "on this date"}</ListBar>
                <JurisdictionRows {...rows} label="Not in effect" jurisdictions={absent.sort(byName)} />
              </>
            )}
          </PanelBody>
        </>
      )}
    </>
  );

  const chosen = mapZones.filter(({ id }) => id === selectedId);
  const map = (
    <ZoneMap
      label="Map of the jurisdictions' boundaries"
      zones={mapZones}
      selectedIds={[selectedId]}
      hoveredId={hover.id}
      onHover={hover.fromMap}
      onClick={click}
      markers={spot ? [{ id: "spot", place: spot.place }] : []}
      fit={boundsOfZones(chosen) ?? boundsOfZones(mapZones)}
    />
  );
  return (
    <MapPage map={map}>
      {history.length > 0 ? (
        <JurisdictionRecord atlas={atlas} history={history} at={at} asOf={asOf} onEdit={onEdit} />
      ) : (
        list
      )}
      {importing && <ImportDialog onClose={() => setImporting(false)} />}
    </MapPage>
  );
}
