export type Units = "metric" | "imperial";

export const METRES_PER_FOOT = 0.3048;
const METRES_PER_MILE = 1609.344;
const SQUARE_METRES_PER_ACRE = 4046.8564224;

/** Three significant digits, but never fewer than the whole number has. */
function figure(value: number): string {
  const digits = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en-US", digits);
}

/** "31,416 m²", "177 km²"; "950 sq ft", "7.76 acres", "68.5 sq mi" */
export function formatArea(squareMetres: number, units: Units): string {
  if (units === "metric")
    return squareMetres < 100_000 ? `${figure(squareMetres)} m²` : `${figure(squareMetres / 1e6)} km²`;
  const acres = squareMetres / SQUARE_METRES_PER_ACRE;
  if (acres < 1) return `${figure(squareMetres / METRES_PER_FOOT ** 2)} sq ft`;
  if (acres >= 640) return `${figure(acres / 640)} sq mi`;
  return figure(acres) === "1" ? "1 acre" : `${figure(acres)} acres`;
}

/** "628 m", "1.2 km"; "328 ft", "1.5 mi" */
export function formatLength(metres: number, units: Units): string {
  if (units === "metric") return Math.abs(metres) < 1000 ? `${figure(metres)} m` : `${figure(metres / 1000)} km`;
  const miles = metres / METRES_PER_MILE;
  return Math.abs(miles) < 0.5 ? `${figure(metres / METRES_PER_FOOT)} ft` : `${figure(miles)} mi`;
}

/** The unit in which a distance is typed. */
export function lengthUnit(units: Units): { label: string; metres: number } {
  return units === "metric" ? { label: "m", metres: 1 } : { label: "ft", metres: METRES_PER_FOOT };
}

/** "1 zone", "1,200 zones" */
export function formatCount(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? one : many}`;
}

/** Latitude first, as people say it: "38.89770, -77.03650" */
export function formatPlace([longitude, latitude]: [number, number]): string {
  return `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;
}

/** “Old Town” for one, "3 drafts" for more. */
export function nameOrCount(items: { name: string }[], noun: string): string {
  return items.length === 1 ? `“${items[0]?.name}”` : formatCount(items.length, noun);
}
