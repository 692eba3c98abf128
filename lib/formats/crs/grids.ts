import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { loadGdal } from "../gdal/module";
import { isDegrees, type XY } from "../positions";
import type { Note } from "../types";
import { askCatalogue, type Extent, serves } from "./catalogue";
import { moved, type Transform } from "./transform";

// PROJ is not left to find grids by itself: it ignores one that arrives late or is damaged, and says nothing.

interface Grid extends Extent {
  file: string;
  /** The name that its publisher gives it, in the NTv2 format. */
  oldFile: string | null;
  region: string;
}

/** Below this, the shift without a grid is as good as WGS84 itself. */
const LEAST_WORTH_A_WARNING = 2;
const MOST_NAMED = 3;

const USAGE = (table: string): string => `
  JOIN usage u ON u.object_table_name = '${table}' AND u.object_auth_name = t.auth_name AND u.object_code = t.code
  JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code`;
const EXTENT = "e.west_lon AS west, e.south_lat AS south, e.east_lon AS east, e.north_lat AS north";
const SYSTEMS_ON_DATUM = `
  SELECT c.code FROM geodetic_crs c JOIN geodetic_datum d ON d.auth_name = c.datum_auth_name AND d.code = c.datum_code
   WHERE c.auth_name = 'EPSG' AND (plain(d.name) = @datum
      OR d.code IN (SELECT code FROM alias_name WHERE table_name = 'geodetic_datum' AND plain(alt_name) = @datum))`;
const MODERN_SYSTEMS = `
  SELECT c.code FROM geodetic_crs c JOIN geodetic_datum d ON d.auth_name = c.datum_auth_name AND d.code = c.datum_code
   WHERE c.auth_name = 'EPSG' AND d.ellipsoid_code IN (7019, 7030)`;
/** The most local first: a province's grid is finer than its country's, and a country's box takes in its neighbours. */
const GRIDS = `
  SELECT a.proj_grid_name AS file, a.old_proj_grid_name AS oldFile, e.name AS region, ${EXTENT}
    FROM grid_transformation t JOIN grid_alternatives a ON a.original_grid_name = t.grid_name ${USAGE("grid_transformation")}
   WHERE NOT t.deprecated AND a.proj_method = 'hgridshift' AND a.proj_grid_name <> ''
     AND iif(a.inverse_direction, t.target_crs_code, t.source_crs_code) IN (${SYSTEMS_ON_DATUM})
     AND iif(a.inverse_direction, t.source_crs_code, t.target_crs_code) IN (${MODERN_SYSTEMS})
   ORDER BY abs(e.east_lon - e.west_lon) * (e.north_lat - e.south_lat), t.accuracy`;
const SHIFTS = `
  SELECT t.accuracy, ${EXTENT} FROM helmert_transformation_table t ${USAGE("helmert_transformation")}
   WHERE NOT t.deprecated AND t.accuracy IS NOT NULL AND t.target_crs_code = 4326
     AND t.source_crs_code IN (${SYSTEMS_ON_DATUM})
   ORDER BY t.accuracy`;

/** A datum's name without what its spellings differ in. A prime meridian does not change which grid serves it. */
function plain(name: unknown): string {
  return String(name)
    .toLowerCase()
    .replace(/^d_|[_ (]+(paris|ferro|lisbon)\)?$|[^a-z0-9]/g, "");
}

const lookedUp = new Map<string, { grids: Grid[]; shifts: (Extent & { accuracy: number })[] }>();

/** The grids that serve a datum at a place, and the metres to which the shift without one is good. */
async function lookUp(datum: string, place: XY): Promise<{ grids: Grid[]; accuracy?: number }> {
  const all =
    lookedUp.get(datum) ??
    (await askCatalogue((catalogue) => {
      catalogue.function("plain", { deterministic: true }, plain);
      const rows = <Row>(query: string): Row[] => catalogue.prepare(query).all({ datum: plain(datum) }) as Row[];
      return { grids: rows<Grid>(GRIDS), shifts: rows<Extent & { accuracy: number }>(SHIFTS) };
    }));
  lookedUp.set(datum, all);
  const isHere = (extent: Extent): boolean => serves(extent, [...place, ...place]);
  const grids = all.grids
    .filter(isHere)
    .filter((grid, at, here) => here.findIndex(({ file }) => file === grid.file) === at);
  return { grids, accuracy: all.shifts.find(isHere)?.accuracy };
}

function filesIn(folder: string | undefined): string[] {
  try {
    return folder ? readdirSync(folder) : [];
  } catch {
    return [];
  }
}

const loaded = new Map<string, string>();

/** Copies a grid into GDAL's file system, once for each edition of the file, and gives its path there. */
async function loadGrid(file: string): Promise<string | undefined> {
  const gdal = await loadGdal();
  try {
    const { size, mtimeMs } = statSync(file);
    const edition = `${file} ${size} ${mtimeMs}`;
    if (!loaded.has(edition)) {
      const inside = `${gdal.newFolder()}/grid${path.extname(file).toLowerCase()}`;
      gdal.wasm.FS.writeFile(inside, readFileSync(file), { canOwn: true });
      loaded.set(edition, inside);
    }
    return loaded.get(edition);
  } catch {
    return undefined;
  }
}

/** Moves by the grid, and the positions that lie outside it as if there were none. */
function orWithout(
  gridded: Transform["apply"],
  plainly: Transform["apply"],
  onOutside: () => void,
): Transform["apply"] {
  return (positions) => {
    const copies = positions.map((position): XY => [...position]);
    gridded(copies);
    const isInside = copies.every(isDegrees);
    if (isInside) for (const [at, position] of positions.entries()) Object.assign(position, copies[at]);
    else {
      onOutside();
      plainly(positions);
    }
  };
}

/**
 * The transform by a grid file from `folder`, where one serves the system at `sample`. Otherwise the same transform,
 * with a warning if the lack of a grid costs metres.
 */
export async function withGrid(
  transform: Transform,
  sample: XY,
  folder: string | undefined,
  note: (note: Note) => void,
): Promise<Transform> {
  if (!transform.oldDatum) return transform;
  const { grids, accuracy } = await lookUp(transform.oldDatum, moved(transform.apply, sample));
  const warn = (message: string): void => note({ kind: "warning", message });
  const present = filesIn(folder);
  for (const { file, oldFile } of grids) {
    const name = present.find((each) => [file, oldFile].some((known) => known?.toLowerCase() === each.toLowerCase()));
    if (!folder || !name) continue;
    const inside = await loadGrid(path.join(folder, name));
    const gridded = inside === undefined ? undefined : transform.byGrid(inside);
    if (!gridded || !isDegrees(moved(gridded, sample))) {
      warn(`The grid file ${name} is damaged or does not cover this place, so it was not used.`);
      continue;
    }
    let hasWarned = false;
    const apply = orWithout(gridded, transform.apply, () => {
      if (!hasWarned)
        warn(`Some features reach outside the grid ${name}. They were placed without it, and may be metres off.`);
      hasWarned = true;
    });
    return { ...transform, name: `${transform.name}, by the grid ${name}`, apply, lacksDatumShift: () => false };
  }
  if (grids.length > 0 && (accuracy ?? Number.POSITIVE_INFINITY) >= LEAST_WORTH_A_WARNING) {
    const best = grids.filter((grid) => grid === grids.find(({ region }) => region === grid.region));
    const files = best.slice(-MOST_NAMED).map(({ file, region }) => (best.length > 1 ? `${file} (${region})` : file));
    const error = accuracy ? `an accuracy of only about ${accuracy} m, and in places worse` : "errors of many metres";
    warn(
      `Without its grid, ${transform.name} is placed with ${error}. Put ${files.join(" or ")}, from cdn.proj.org, in grids/ in Zonebook's data folder.`,
    );
  }
  return transform;
}
