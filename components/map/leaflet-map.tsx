import "leaflet/dist/leaflet.css";
import { Button } from "@mantine/core";
import { IconMarquee2 } from "@tabler/icons-react";
import type L from "leaflet";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { MapContainer, ScaleControl, TileLayer } from "react-leaflet";
import { useAgency } from "@/components/ui/agency";
import { useVisit, useWords } from "@/components/ui/words";
import { tileBox, WMS_BOX } from "@/lib/settings/tile-address";
import { AreaLayer } from "./area-layer";
import { Attribution } from "./attribution";
import { Backdrop } from "./backdrop";
import { BoxPicker } from "./box-picker";
import { ClusterLayer } from "./cluster-layer";
import { Neighbours, World } from "./landmarks";
import classes from "./map.module.css";
import { MapControls, MapLegend, NoTilesNotice } from "./map-controls";
import { MapPointer } from "./map-pointer";
import { fitBounds, ViewKeeper } from "./map-view";
import { Pins } from "./pins";
import { boundsOfZones, placeZones } from "./placement";
import type { ZoneMapProps } from "./types";
import { useBasemap } from "./use-basemap";
import { useSheet } from "./use-sheet";
import { viewFromUrl } from "./view-in-url";
import { ZoneLabels } from "./zone-labels";
import { HighlightLayer, ZoneLayer } from "./zone-layer";

export default function LeafletMap(props: ZoneMapProps): ReactNode {
  const { label, zones, selectedIds, hoveredId, onHover, onClick, onBox, markers = [], legend } = props;
  const { homeView, units } = useAgency();
  const [map, setMap] = useState<L.Map | null>(null);
  const { t } = useWords();
  const { isEmbedded } = useVisit();
  const print = useSheet(map);
  const [start] = useState(() => (props.viewInUrl && viewFromUrl()) || homeView);
  const [pointedId, setPointedId] = useState<string | null>(null);
  const [isBoxing, setBoxing] = useState(false);
  const [basemap] = useBasemap();
  const [tiles, setTiles] = useState<Record<string, "loaded" | "failed">>({});
  const isBare = !basemap || tiles[basemap.url] === "failed";

  const placed = useMemo(() => placeZones(zones), [zones]);
  const selection = selectedIds?.join("\n");
  const selected = useMemo(() => {
    const ids = new Set(selection?.split("\n"));
    return placed.filter(({ zone }) => ids.has(zone.id));
  }, [placed, selection]);
  const litId = hoveredId ?? (onHover || onClick ? pointedId : null);
  const hovered = useMemo(() => placed.filter(({ zone }) => zone.id === litId), [placed, litId]);

  const lit = useMemo(() => [...selected, ...hovered], [selected, hovered]);

  useEffect(() => {
    const container = map?.getContainer();
    container?.setAttribute("role", "application");
    container?.setAttribute("aria-label", label);
    container?.setAttribute("aria-description", t("map.keys"));
  }, [map, label, t]);

  function showEverything(): void {
    const bounds = boundsOfZones(zones);
    if (map && bounds) fitBounds(map, bounds, props.topInset);
    else map?.setView([homeView.center[1], homeView.center[0]], homeView.zoom);
  }

  const noteTile = (url: string, state: "loaded" | "failed"): void =>
    setTiles((before) => (before[url] === "loaded" || before[url] === state ? before : { ...before, [url]: state }));

  return (
    <div className={classes.frame}>
      <div className={classes.stage}>
        <MapContainer
          ref={setMap}
          className={classes.map}
          center={[start.center[1], start.center[0]]}
          zoom={start.zoom}
          minZoom={1}
          maxZoom={22}
          zoomSnap={0.25}
          zoomControl={false}
          attributionControl={false}
          boxZoom={false}
          // In another site's page the wheel scrolls that page.
          scrollWheelZoom={!isEmbedded}
          // A label that fades out lingers as an empty tooltip, which screen readers meet.
          fadeAnimation={false}
          worldCopyJump
          preferCanvas
        >
          {/* First, so that the layers are drawn once, in the fitted view. */}
          <ViewKeeper {...props} />
          <Backdrop />
          {isBare && <World />}
          {isBare && props.withNeighbours && <Neighbours />}
          {basemap && (
            <TileLayer
              key={basemap.url}
              url={basemap.url}
              {...{ [WMS_BOX]: tileBox }}
              maxNativeZoom={basemap.maxZoom}
              maxZoom={22}
              className={basemap.url.includes("openstreetmap") ? classes.quietTiles : undefined}
              eventHandlers={{
                tileload: () => noteTile(basemap.url, "loaded"),
                tileerror: () => noteTile(basemap.url, "failed"),
              }}
            />
          )}
          {props.areas && <AreaLayer areas={props.areas} />}
          <ZoneLayer placed={placed} />
          <HighlightLayer name="selected" lit={selected} weight={3} />
          <HighlightLayer name="hovered" lit={hovered} weight={2} />
          <ClusterLayer placed={placed} lit={lit} />
          <ZoneLabels placed={placed} selected={selected} />
          <Pins markers={markers} />
          <MapPointer
            {...props}
            placed={placed}
            onHover={(id) => {
              setPointedId(id);
              onHover?.(id);
            }}
          />
          {onBox && (
            <BoxPicker
              placed={placed}
              isOn={isBoxing}
              onBox={(ids) => {
                setBoxing(false);
                onBox(ids);
              }}
            />
          )}
          <ScaleControl position="bottomleft" metric={units === "metric"} imperial={units === "imperial"} />
        </MapContainer>
        <MapControls
          onZoom={(by) => map?.setZoom(map.getZoom() + by)}
          onFit={showEverything}
          onPrint={props.isPrintable ? print : undefined}
        />
        {basemap && tiles[basemap.url] === "loaded" && <Attribution basemap={basemap} />}
      </div>
      <div className={classes.corner} data-screen-only>
        {props.children}
        {onBox && (
          <Button
            size="xs"
            variant={isBoxing ? "filled" : "default"}
            aria-pressed={isBoxing}
            title="Or hold Shift and drag"
            leftSection={<IconMarquee2 size={15} />}
            onClick={() => setBoxing(!isBoxing)}
          >
            {isBoxing ? "Drag a box around the zones" : "Select with a box"}
          </Button>
        )}
        {basemap && tiles[basemap.url] === "failed" && <NoTilesNotice />}
      </div>
      {legend && legend.length > 0 && <MapLegend entries={legend} />}
    </div>
  );
}
