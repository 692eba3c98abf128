// Both maps take the same template: {z}, {x} and {y} or {-y}, or a WMS request with a placeholder for the tile's box.

import type { LngLat } from "@/lib/geometry/types";

export const WMS_BOX = "bbox-epsg-3857";

const SPELLINGS: Record<string, string> = {
  tilematrix: "z",
  level: "z",
  zoom: "z",
  tilecol: "x",
  col: "x",
  tilerow: "y",
  row: "y",
  bbox: WMS_BOX,
};

/** What a pasted WMS address leaves open, and what each of our requests must say whatever it says. */
const WMS_DEFAULTS = { service: "WMS", version: "1.3.0", styles: "", format: "image/png" };
const WMS_FIXED = { request: "GetMap", width: "256", height: "256", bbox: `{${WMS_BOX}}` };

function wmsTemplate(base: string, query: string): string {
  const given = [...new URLSearchParams(query)].map(([name, value]): [string, string] => [name.toLowerCase(), value]);
  const fields: Record<string, string> = { ...WMS_DEFAULTS, ...Object.fromEntries(given), ...WMS_FIXED };
  delete fields.srs;
  delete fields.crs;
  fields[fields.version === "1.3.0" ? "crs" : "srs"] = "EPSG:3857";
  return `${base}?${new URLSearchParams(fields).toString().replace(/%7B([\w-]+)%7D/g, "{$1}")}`;
}

/** The template for an address in any of the forms that cities publish, or why there is none. */
export function readTileAddress(address: string): { template: string; problem?: undefined } | { problem: string } {
  const [base = "", query = ""] = address.split(/\?(.*)/s);
  let template = address;
  if (/\/(Map|Image)Server\/?$/.test(base) && !/(^|&)layers=/i.test(query)) {
    template = `${base.replace(/\/$/, "")}/tile/{z}/{y}/{x}${query && `?${query}`}`;
  } else if (/(^|&)layers=/i.test(query) && !/\{[xz]\}/i.test(address)) template = wmsTemplate(base, query);
  template = template
    .replace(/\{([\w-]+)\}/g, (_, name: string) => `{${SPELLINGS[name.toLowerCase()] ?? name.toLowerCase()}}`)
    .replaceAll("{r}", "");

  const unknown = /\{(?!(?:[sxyz]|-y|bbox-epsg-3857)\})[^}]*\}?/.exec(template)?.[0];
  if (unknown) return { problem: `holds ${unknown}, which the map cannot fill in. Put its value there` };
  const isTiled = template.includes("{z}") && template.includes("{x}") && /\{-?y\}/.test(template);
  if (isTiled || template.includes(`{${WMS_BOX}}`)) return { template };
  return {
    problem: "must hold {z}, {x} and {y}, or be an ArcGIS MapServer, a WMTS template or a WMS address with LAYERS",
  };
}

interface Tile {
  x: number;
  y: number;
  z: number;
}

/** A tile's box in Web Mercator metres, as a WMS takes it. */
export function tileBox({ x, y, z }: Tile): string {
  const half = Math.PI * 6_378_137;
  const side = (2 * half) / 2 ** z;
  return [x * side - half, half - (y + 1) * side, (x + 1) * side - half, half - y * side].join();
}

export function tileAt([longitude, latitude]: LngLat, z: number): Tile {
  const fromWest = (longitude + 180) / 360;
  const fromNorth = (1 - Math.asinh(Math.tan((latitude * Math.PI) / 180)) / Math.PI) / 2;
  return { x: Math.floor(fromWest * 2 ** z), y: Math.floor(fromNorth * 2 ** z), z };
}

export function addressOfTile(template: string, tile: Tile): string {
  const values: Record<string, unknown> = { ...tile, "-y": 2 ** tile.z - 1 - tile.y, s: "a", [WMS_BOX]: tileBox(tile) };
  return template.replace(/\{([\w-]+)\}/g, (_, name: string) => String(values[name]));
}
