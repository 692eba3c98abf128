import { FIXED_WORDS, type Words } from "./messages";

export type Units = "metric" | "imperial";

export const METRES_PER_FOOT = 0.3048;
export const METRES_PER_MILE = 1609.344;
const SQUARE_METRES_PER_ACRE = 4046.8564224;

/** Three significant digits, but never fewer than the whole number has. */
function figure(value: number, { number }: Words): string {
  return number(value, Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

/** "31,416 m²", "177 km²"; "950 sq ft", "7.76 acres", "68.5 sq mi" */
export function formatArea(squareMetres: number, units: Units, words = FIXED_WORDS): string {
  if (units === "metric")
    return squareMetres < 100_000 ? `${figure(squareMetres, words)} m²` : `${figure(squareMetres / 1e6, words)} km²`;
  const acres = squareMetres / SQUARE_METRES_PER_ACRE;
  if (acres < 1) return words.t("units.squareFeet", { n: figure(squareMetres / METRES_PER_FOOT ** 2, words) });
  if (acres >= 640) return words.t("units.squareMiles", { n: figure(acres / 640, words) });
  return words.t("units.acres", { count: Number(acres.toPrecision(3)) });
}

/** "628 m", "1.2 km"; "328 ft", "1.5 mi" */
export function formatLength(metres: number, units: Units, words = FIXED_WORDS): string {
  if (units === "metric")
    return Math.abs(metres) < 1000 ? `${figure(metres, words)} m` : `${figure(metres / 1000, words)} km`;
  const miles = metres / METRES_PER_MILE;
  if (Math.abs(miles) < 0.5) return words.t("units.feet", { n: figure(metres / METRES_PER_FOOT, words) });
  return words.t("units.miles", { n: figure(miles, words) });
}

/** The unit in which a distance is typed. */
export function lengthUnit(units: Units): { label: string; metres: number } {
  return units === "metric" ? { label: "m", metres: 1 } : { label: "ft", metres: METRES_PER_FOOT };
}

/** "1 zone", "1,200 zones" */
export function formatCount(count: number, one: string, many = `${one}s`, { number } = FIXED_WORDS): string {
  return `${number(count)} ${count === 1 ? one : many}`;
}

/** Latitude first, as people say it: "38.89770, -77.03650" */
export function formatPlace([longitude, latitude]: [number, number]): string {
  return `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`;
}
