import { type Attributed, rankFields } from "@/lib/formats/name-field";
import type { Properties } from "@/lib/geometry/types";
import { cleanName } from "@/lib/imports/group";
import { namesKindOfStreet } from "./names";

/** What a column's heading is worth, first match. Centreline files often name each segment's cross streets too. */
const HEADINGS: [RegExp, number][] = [
  [/^(from|to|f|t)_|^(from|to)[a-z]|cross|alias|alt|old|prev|user|edit|creat|owner|city|county|muni|_id$|:/, -4],
  [/full|whole|complete|label/, 3],
  [/name|naam|^nom|nombre|nazwa/, 2],
  [/street|stra(ss|ß|at)|road|voie|calle/, 1],
];

function scoreOf(field: string, sample: Attributed[]): number {
  const names = sample.map(({ properties }) => cleanName(properties[field])).filter((name) => /\p{L}/u.test(name));
  if (names.length === 0) return 0;
  const heading = HEADINGS.find(([pattern]) => pattern.test(field.toLowerCase()))?.[1] ?? 0;
  const variety = Math.min(1, new Set(names).size / Math.min(names.length, 20));
  return heading + variety + (5 * names.filter(namesKindOfStreet).length) / names.length;
}

/** The column that most likely holds the street's whole name, or none. */
export function guessNameColumns(features: Attributed[]): string[] {
  return rankFields(features, scoreOf, 1).slice(0, 1);
}

/** Several columns make one name, as "N", "STATE" and "ST" do in Chicago's file. */
export function nameIn(properties: Properties, columns: string[]): string {
  return cleanName(columns.map((column) => cleanName(properties[column])).join(" ")).trim();
}
