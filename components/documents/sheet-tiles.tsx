"use client";

import { useMounted } from "@mantine/hooks";
import type { ReactNode } from "react";
import { Attribution } from "@/components/map/attribution";
import type { Basemap } from "@/components/ui/agency";
import { addressOfTile, readTileAddress } from "@/lib/settings/tile-address";
import type { Frame } from "@/lib/sheets/frame";
import classes from "./sheet-map.module.css";

const TILE_SIDE = 256;

function range(first: number, last: number): number[] {
  return Array.from({ length: Math.floor(last) - Math.floor(first) + 1 }, (_, step) => Math.floor(first) + step);
}

/** A basemap behind a drawing. Its tiles are asked for only as they come into view or are printed, and one that fails leaves a blank. */
export function SheetTiles({ frame, basemap }: { frame: Frame; basemap: Basemap }): ReactNode {
  const address = readTileAddress(basemap.url);
  if (!useMounted() || address.problem !== undefined) return null;
  const { width, height, origin, scale } = frame;
  const z = Math.max(0, Math.min(basemap.maxZoom, Math.round(Math.log2(scale / TILE_SIDE))));
  const side = scale / 2 ** z;
  const left = origin[0] * 2 ** z;
  const top = origin[1] * 2 ** z;
  const exists = (index: number): boolean => index >= 0 && index < 2 ** z;
  const columns = range(left, left + width / side).filter(exists);
  const rows = range(top, top + height / side).filter(exists);
  const tile = (x: number, y: number): ReactNode => (
    // biome-ignore lint/performance/noImgElement: tiles come from the basemap's own host
    <img
      key={`${x} ${y}`}
      src={addressOfTile(address.template, { x, y, z })}
      alt=""
      loading="lazy"
      onError={({ currentTarget }) => currentTarget.setAttribute("hidden", "")}
      style={{
        left: `${(100 * (x - left) * side) / width}%`,
        top: `${(100 * (y - top) * side) / height}%`,
        width: `${(100 * side) / width}%`,
      }}
    />
  );
  return (
    <>
      <div className={classes.tiles}>{columns.flatMap((x) => rows.map((y) => tile(x, y)))}</div>
      <Attribution basemap={basemap} />
    </>
  );
}
