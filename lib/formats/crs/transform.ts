import { type Gdal, loadGdal } from "../gdal/module";
import type { XY } from "../positions";

export interface Transform {
  /** The system's name. */
  name: string;
  isGeographic: boolean;
  /** Moves positions to WGS84 in place. One that cannot be moved becomes infinite. */
  apply(positions: XY[]): void;
  /** True if the system rests on an older datum and PROJ knows no way from it to WGS84 at this place. */
  lacksDatumShift(place: XY): boolean;
  /** The datum's name, if it rests on an ellipsoid other than today's. */
  oldDatum?: string;
  /** `apply` by a grid file in GDAL's file system. Undefined if the file cannot be used. */
  byGrid(path: string): Transform["apply"] | undefined;
  /** True if the system is registered with latitude or northing first. */
  isNorthFirst: boolean;
  /** True for a Mercator whose file does not say if it is the web's, which lies up to 43 km from the true one. */
  mayBeWebMercator?: boolean;
}

const LONGITUDE_FIRST = 0;
const BATCH = 100_000;
const IDENTITY: Transform = {
  name: "WGS 84",
  isGeographic: true,
  apply: () => {},
  lacksDatumShift: () => false,
  byGrid: () => undefined,
  isNorthFirst: false,
};

/** Where one position lands. The position itself stays as it is. */
export function moved(apply: Transform["apply"], position: XY): XY {
  const place: XY = [...position];
  apply([place]);
  return place;
}

/** `EPSG:2229` from any of the spellings in use. WKT and PROJ strings stay as they are. Anything else is undefined. */
export function definitionOf(text: string): string | undefined {
  // Of a horizontal and a vertical system, only the first matters.
  const crs = text.trim().replace(/^urn:ogc:def:crs,crs:([^,]+),.*/i, "$1");
  if (/^[A-Z_]+\s*\[/i.test(crs) || /^\+proj=/.test(crs)) return crs;
  if (/CRS:?84h?$|^WGS[ _-]?(19)?84$/i.test(crs)) return "EPSG:4326";
  const [, authority = "EPSG", code] =
    /(?:^|\b(EPSG|ESRI)(?:\.xml#|[:/ ]+(?:[\d.]+[:/])?|))(\d{4,6})(?:\+\d+|\/\w*\/?)?$/i.exec(crs) ?? [];
  if (!code) return undefined;
  if (["900913", "102100", "102113", "3785"].includes(code)) return "EPSG:3857";
  return `${Number(code) > 32_767 ? "ESRI" : authority.toUpperCase()}:${code}`;
}

function newSystem(gdal: Gdal, definition: string): number {
  const system = gdal.call("OSRNewSpatialReference", null);
  const failed = gdal.call("OSRSetFromUserInput", system, definition);
  gdal.call("OSRSetAxisMappingStrategy", system, LONGITUDE_FIRST);
  return failed ? 0 : system;
}

function wktOf(gdal: Gdal, system: number): string {
  const slot = gdal.wasm._malloc(4);
  const failed = gdal.call("OSRExportToWkt", system, slot);
  const wkt = failed ? "" : gdal.wasm.UTF8ToString(gdal.wasm.HEAPU32[slot / 4] ?? 0);
  gdal.wasm._free(slot);
  return wkt;
}

function mover(gdal: Gdal, system: number): Transform["apply"] | undefined {
  const handle = system && gdal.call("OCTNewCoordinateTransformation", system, newSystem(gdal, "EPSG:4326"));
  if (!handle) return undefined;
  return (positions) => {
    for (let start = 0; start < positions.length; start += BATCH) {
      const batch = positions.slice(start, start + BATCH);
      const xs = gdal.wasm._malloc(16 * batch.length);
      const ys = xs + 8 * batch.length;
      gdal.wasm.HEAPF64.set(
        batch.map(([x]) => x),
        xs / 8,
      );
      gdal.wasm.HEAPF64.set(
        batch.map(([, y]) => y),
        ys / 8,
      );
      gdal.call("OCTTransform", handle, batch.length, xs, ys, null);
      const heap = gdal.wasm.HEAPF64;
      for (const [index, position] of batch.entries()) {
        position[0] = heap[xs / 8 + index] ?? Number.POSITIVE_INFINITY;
        position[1] = heap[ys / 8 + index] ?? Number.POSITIVE_INFINITY;
      }
      gdal.wasm._free(xs);
    }
  };
}

const DATUM = /DATUM\["([^"]*)",SPHEROID\["[^"]*",([\d.]+),([\d.]+).*?(?=,PRIMEM)/;
const TODAYS_RADIUS = 6_378_137;

function oldDatumOf(wkt: string): string | undefined {
  const [, name, radius] = DATUM.exec(wkt) ?? [];
  return Math.abs(Number(radius) - TODAYS_RADIUS) >= 3 ? name : undefined;
}

/** The system with a grid in place of whatever shift it names, and without the codes by which PROJ would choose one. */
function withGridShift(wkt: string, path: string): string {
  return wkt
    .replace(DATUM, `DATUM["gridded",SPHEROID["old",$2,$3],EXTENSION["PROJ4_GRIDS","${path}"]]`)
    .replace(/,AUTHORITY\[[^\]]*\]|,EXTENSION\["PROJ4",[^\]]*\]/g, "");
}

const WEB_MERCATOR_NAME =
  /google|web.?mercator|pseudo.?mercator|popular.?vis|spherical|auxiliary.?sphere|"(900913|3857|3785|102100|102113)"/i;

/** True for a Mercator about Greenwich and the equator, in metres, on an earth of today's radius. */
function isWorldMercator(wkt: string, apply: Transform["apply"]): boolean {
  if (!/PROJECTION\["(Mercator|Popular)/.test(wkt)) return false;
  const [x, y] = moved(apply, [(TODAYS_RADIUS * Math.PI) / 180, 0]);
  return Math.hypot(x - 1, y) < 1e-7;
}

/** PROJ falls back on no shift at all without a word. On an ellipsoid other than today's, that is never right. */
function lacksDatumShift(gdal: Gdal, wkt: string, place: XY): boolean {
  const datum = DATUM.exec(wkt);
  if (!datum || !oldDatumOf(wkt)) return false;
  const base = `GEOGCS["base",${datum[0]},PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]`;
  const apply = mover(gdal, newSystem(gdal, base));
  const [x, y] = apply ? moved(apply, place) : place;
  return Math.hypot(x - place[0], y - place[1]) < 1e-9;
}

const transforms = new Map<string, Transform | undefined>();

/** The way from a system to WGS84, datum shift included. Undefined if the system is unknown. */
export async function transformFrom(crs: string): Promise<Transform | undefined> {
  const definition = definitionOf(crs);
  if (!definition) return undefined;
  if (definition === "EPSG:4326" || definition === "EPSG:4979")
    return /4326|4979/.test(crs) ? { ...IDENTITY, isNorthFirst: true } : IDENTITY;
  if (!transforms.has(definition)) {
    const gdal = await loadGdal();
    const system = newSystem(gdal, definition);
    const apply = mover(gdal, system);
    const wkt = apply ? wktOf(gdal, system) : "";
    const isMercator = apply !== undefined && /^(?!EPSG:)/.test(definition) && isWorldMercator(wkt, apply);
    // Old files describe the web's Mercator as a true one, and only its name or its sphere gives it away.
    if (isMercator && (WEB_MERCATOR_NAME.test(definition) || Number(DATUM.exec(wkt)?.[3]) === 0))
      return transformFrom("EPSG:3857");
    const title =
      /(?:PROJCS|GEOGCS)\["([^"]*)"/
        .exec(wkt)?.[1]
        ?.replaceAll("_", " ")
        .replace(/^(unknown|unnamed)$/, "") || "a custom system";
    const code = /^(EPSG|ESRI):/.test(definition)
      ? definition
      : /AUTHORITY\["(\w+)","(\d+)"\]\]$/.exec(wkt)?.slice(1).join(":");
    const transform = apply && {
      name: code ? `${title} (${code})` : title,
      isGeographic: /GEOGCS/.test(wkt) && !/PROJCS/.test(wkt),
      apply,
      lacksDatumShift: (place: XY): boolean => lacksDatumShift(gdal, wkt, place),
      oldDatum: oldDatumOf(wkt),
      byGrid: (path: string) => mover(gdal, newSystem(gdal, withGridShift(wkt, path))),
      isNorthFirst: /AXIS\["[^"]*",NORTH\],AXIS\["[^"]*",EAST\](,AUTHORITY\[[^\]]*\])?\]$/.test(wkt),
      mayBeWebMercator: isMercator && !code && !/world.?mercator/i.test(title),
    };
    transforms.set(definition, /^(GEOCCS|VERT_CS|LOCAL_CS)/.test(wkt) ? undefined : transform);
    gdal.takeErrors();
  }
  return transforms.get(definition);
}
