import type { Bounds, LngLat } from "@/lib/geometry/types";
import { isDegrees, type XY } from "../positions";
import { askCatalogue, type Extent, serves } from "./catalogue";
import { kilometresOutside } from "./distance";
import { definitionOf, moved, transformFrom } from "./transform";

export interface SystemQuery {
  /** Words of a name or a region, or a code. Without it, only systems that fit are listed. */
  text?: string;
  /** A typical position, in the file's coordinates. */
  sample: XY;
  area?: Bounds;
  /** The systems chosen for earlier files. A sibling that differs by a metre would make every zone look changed. */
  used?: string[];
}

export interface SystemChoice {
  code: string;
  name: string;
  region: string;
  /** Where the sample lands in this system. */
  place?: LngLat;
  kilometresOutside?: number;
  /** True if that is in the agency's area. */
  fits: boolean;
  usedBefore: boolean;
}

interface SystemRow extends Extent {
  code: string;
  name: string;
  region: string;
  geographic: number;
}

const MOST_TRIED = 150;
const MOST_LISTED = 30;
const NEAR_KILOMETRES = 5;

// Systems that differ by a metre tie on position, so the order here decides: today's datums, then the oldest code.
const SYSTEMS = `
  WITH system AS (
    SELECT 'projected_crs' AS kind, auth_name, code, name, geodetic_crs_auth_name AS base_auth, geodetic_crs_code AS base
      FROM projected_crs WHERE NOT deprecated
    UNION ALL
    SELECT 'geodetic_crs', auth_name, code, name, auth_name, code FROM geodetic_crs WHERE NOT deprecated AND type = 'geographic 2D'
  )
  SELECT s.auth_name || ':' || s.code AS code, s.name, e.name AS region, s.kind = 'geodetic_crs' AS geographic,
         e.west_lon AS west, e.south_lat AS south, e.east_lon AS east, e.north_lat AS north
    FROM system s
    JOIN usage u ON u.object_table_name = s.kind AND u.object_auth_name = s.auth_name AND u.object_code = s.code
    JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code
    LEFT JOIN geodetic_crs g ON g.auth_name = s.base_auth AND g.code = s.base
    LEFT JOIN geodetic_datum d ON d.auth_name = g.datum_auth_name AND d.code = g.datum_code
   WHERE s.auth_name IN ('EPSG', 'ESRI')
   GROUP BY s.auth_name, s.code
   ORDER BY s.auth_name, s.code <> 4326, d.ellipsoid_code NOT IN (7019, 7030), s.name LIKE '%(%) /%', s.code`;

const isWorldwide = (system: SystemRow): boolean => system.east - system.west > 300;

function matches(system: SystemRow, text: string): boolean {
  if (definitionOf(text)) return system.code === definitionOf(text);
  const plain = (words: string): string => words.toLowerCase().replace(/[_/()]/g, " ");
  const haystack = plain(`${system.code} ${system.name} ${system.region}`);
  // People say "State Plane" and "feet"; the catalog says "SPCS" and "ftUS".
  const wanted = plain(text)
    .replace(/state ?plane/, "")
    .replace(/\b(feet|foot)\b/, "ft");
  return wanted.split(/\s+/).every((word) => haystack.includes(word));
}

/** Coordinate systems for a person to choose from, with those that put the sample in the agency's area first. */
export async function searchSystems({ text, sample, area, used = [] }: SystemQuery): Promise<SystemChoice[]> {
  const wanted = text?.trim();
  const usedCodes = new Set(used.map(definitionOf));
  const isLocal = (system: SystemRow): boolean =>
    usedCodes.has(system.code) ||
    (area !== undefined &&
      serves(system, area) &&
      (!isWorldwide(system) || /^EPSG:(3857|3395|4326)$/.test(system.code)));
  const candidates = (await askCatalogue((catalogue) => catalogue.prepare<[], SystemRow>(SYSTEMS).all()))
    .filter((system) =>
      wanted ? matches(system, wanted) : isLocal(system) && Boolean(system.geographic) === isDegrees(sample),
    )
    .sort(
      (a, b) =>
        Number(usedCodes.has(b.code)) - Number(usedCodes.has(a.code)) || Number(isLocal(b)) - Number(isLocal(a)),
    )
    .slice(0, wanted ? MOST_LISTED : MOST_TRIED);

  const choices: SystemChoice[] = [];
  for (const { code, name, region } of candidates) {
    const transform = await transformFrom(code);
    if (!transform) continue;
    const place = moved(transform.apply, sample);
    const outside = area && isDegrees(place) ? kilometresOutside(place, area) : undefined;
    const fits = outside !== undefined && outside <= NEAR_KILOMETRES;
    choices.push({
      code,
      name: name.replaceAll("_", " "),
      region,
      place: isDegrees(place) ? place : undefined,
      kilometresOutside: outside,
      fits,
      usedBefore: usedCodes.has(code),
    });
  }
  const rank = (choice: SystemChoice): number => Math.ceil(choice.kilometresOutside ?? 1e6);
  return choices
    .filter((choice) => wanted || choice.fits || (!area && choice.usedBefore))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MOST_LISTED);
}
