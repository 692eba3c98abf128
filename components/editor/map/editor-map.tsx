"use client";

import { type ReactNode, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { Attribution } from "@/components/map/attribution";
import { MapControls, NoTilesNotice } from "@/components/map/map-controls";
import { useBasemap } from "@/components/map/use-basemap";
import { noteViewInUrl, viewFromUrl } from "@/components/map/view-in-url";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { type MapView, useAgency } from "@/components/ui/agency";
import { Loading } from "@/components/ui/loading";
import { boundsOf } from "@/lib/geometry/measure";
import classes from "../editor.module.css";
import { MapTools } from "../map-tools";
import { geometryOfPieces } from "../model/pieces";
import type { Drawing } from "../use-drawing";
import { useSession } from "../use-session";
import { useShortcuts } from "../use-shortcuts";
import type { DrawMap } from "./draw-map";

interface EditorMapProps {
  drawing: Drawing;
  /** Keeps the view in the address, where it wins over the first `fit`. */
  viewInUrl?: boolean;
}

/** The map to draw on, or where there is no WebGL, the map to look at. It fills its parent. */
export function EditorMap({ drawing, viewInUrl }: EditorMapProps): ReactNode {
  const { store, fit, references, streets, inspection, setView: onView } = drawing;
  const { backdrop: boundary, findings } = inspection;
  const { homeView, units } = useAgency();
  const [basemap] = useBasemap();
  const frame = useRef<HTMLDivElement>(null);
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<DrawMap | null>(null);
  const [failed, setFailed] = useState(false);
  const [tiles, setTiles] = useState<"loaded" | "failed" | null>(null);
  const [start] = useState(() => (viewInUrl && viewFromUrl()) || null);
  const [overruled] = useState(start && fit);
  useShortcuts(store, frame);

  const open = useEffectEvent(async (): Promise<DrawMap | null> => {
    const { DrawMap } = await import("./draw-map");
    const onTile = (state: "loaded" | "failed"): void => setTiles((before) => (before === "loaded" ? before : state));
    const onMove = (view: MapView | null): void => void (viewInUrl && noteViewInUrl(view));
    const options = { store, units, start: start ?? homeView, onView, onMove, onTile };
    return container.current && DrawMap.open({ ...options, container: container.current });
  });
  useEffect(() => {
    const opening = open();
    opening.then(setMap, () => setFailed(true));
    return () =>
      void opening.then(
        (opened) => opened?.close(),
        () => undefined,
      );
  }, []);

  const basemapKey = JSON.stringify(basemap);
  useEffect(() => {
    setTiles(null);
    map?.showBasemap(JSON.parse(basemapKey));
  }, [map, basemapKey]);
  useEffect(() => void (fit && fit !== overruled && map?.fit(fit)), [map, fit, overruled]);
  useEffect(() => map?.showBoundary(boundary), [map, boundary]);
  useEffect(() => map?.showReferences(references.drawn), [map, references.drawn]);
  useEffect(() => map?.showStreets(streets.lines), [map, streets.lines]);
  useEffect(() => map?.showFindings(findings), [map, findings]);

  function showEverything(): void {
    const bounds = boundsOf(geometryOfPieces(store.get().history.present)) ?? boundsOf(boundary);
    if (bounds) map?.fit(bounds);
    else map?.jumpTo(homeView);
  }

  return (
    <div ref={frame} className={classes.frame} data-editor-map={failed ? "no-webgl" : map ? "ready" : "loading"}>
      {failed ? (
        <PlainMap drawing={drawing} />
      ) : (
        <>
          <div ref={container} className={classes.canvas} />
          <MapControls onZoom={(levels) => map?.zoomBy(levels)} onFit={showEverything} />
          {basemap && tiles === "loaded" && <Attribution basemap={basemap} />}
          <div className={classes.notice}>{tiles === "failed" && <NoTilesNotice />}</div>
        </>
      )}
      {map || failed ? (
        <MapTools drawing={drawing} canDraw={!failed} />
      ) : (
        <div className={classes.loading}>
          <Loading>Loading the map…</Loading>
        </div>
      )}
    </div>
  );
}

function PlainMap({ drawing: { store, fit, references } }: { drawing: Drawing }): ReactNode {
  const pieces = useSession(store, ({ preview, history }) => preview ?? history.present);
  const zones = useMemo(
    (): MapZone[] => [
      ...references.drawn,
      { id: "draft", name: "", status: "draft", geometry: geometryOfPieces(pieces) },
    ],
    [references.drawn, pieces],
  );
  return <ZoneMap label="The draft among the published zones" zones={zones} selectedIds={["draft"]} fit={fit} />;
}
