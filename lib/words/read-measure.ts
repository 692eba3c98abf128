import { type InLocale, LONGEST_TEXT, mapRead, plain, type Read, refused } from "./read";
import { type NumberOptions, printNumber, readNumber } from "./read-number";
import { lengthUnit, METRES_PER_FOOT, METRES_PER_MILE, type Units } from "./units";

export type SpeedUnit = "kph" | "mph";

export interface Speed {
  limit: number;
  /** Left out where the text names none. */
  unit?: SpeedUnit;
}

export interface LengthOptions extends InLocale, Pick<NumberOptions, "decimalMark"> {
  /** Gives the unit of a bare number. */
  units: Units;
}

const METRE = "met(?:re|er|ro|ri|r|ry)[sn]?";

const LENGTH_UNITS: [name: RegExp, metres: number][] = [
  [new RegExp(`^(?:m|${METRE})$`), 1],
  [new RegExp(`^(?:km|(?:k|ch|qu)ilo${METRE})$`), 1000],
  [new RegExp(`^(?:cm|centi${METRE})$`), 0.01],
  [/^(?:ft|foot|feet|')$/, METRES_PER_FOOT],
  [/^(?:in|inch|inches|"|'')$/, METRES_PER_FOOT / 12],
  [/^(?:yds?|yards?)$/, METRES_PER_FOOT * 3],
  [/^(?:mi|miles?)$/, METRES_PER_MILE],
];

const PER_HOUR = " ?(?:/|p|per|an|pro|par|por)? ?(?:h|hr|hour|u|uur|t|tim|time|std|stunde|heure|hora|ora|godz|hod)";

const SPEED_UNITS: [name: RegExp, unit: SpeedUnit][] = [
  [new RegExp(`^(?:kph|stundenkilometer|(?:km|(?:k|ch|qu)ilo${METRE})${PER_HOUR})$`), "kph"],
  [new RegExp(`^(?:mph|(?:mi|miles?)${PER_HOUR})$`), "mph"],
];

/** The figure, and whatever follows its last digit. */
function figureAndUnit(text: string): { figure: string; unit: string } | null {
  const match = text.length > LONGEST_TEXT ? null : /^([-+]?[\d.,' ]*\d) ?(\D*)$/.exec(plain(text));
  if (!match) return null;
  const [, figure = "", unit = ""] = match;
  return { figure, unit: unit.replace(/(?<=[a-z])\./g, "") };
}

/** In metres: "100 m", "1.5 km", "30 ft", or a bare number in the agency's unit. */
export function readLength(text: string, options: LengthOptions): Read<number> {
  const parts = figureAndUnit(text);
  const metres = parts?.unit
    ? LENGTH_UNITS.find(([name]) => name.test(parts.unit))?.[1]
    : lengthUnit(options.units).metres;
  if (!parts || metres === undefined) return refused(text, "is not a length, such as 100 m or 30 ft");
  // Fifteen digits drop the noise of binary fractions, so that 3 yd equals 9 ft.
  const inMetres = (figure: number): number => Number((figure * metres).toPrecision(15));
  return mapRead(readNumber(parts.figure, options), inMetres, (label) => `${label} ${parts.unit}`.trim());
}

/** A bare number in the agency's unit, unless only the other unit says it exactly: "100 m" is not "328.08". */
export function printLength(metres: number, options: LengthOptions): string {
  const figureIn = (units: Units): number => Number((metres / lengthUnit(units).metres).toFixed(2));
  const isExactIn = (units: Units): boolean => Math.abs(figureIn(units) * lengthUnit(units).metres - metres) < 1e-9;
  const other = options.units === "metric" ? "imperial" : "metric";
  if (isExactIn(options.units) || !isExactIn(other)) return printNumber(figureIn(options.units), options);
  return `${printNumber(figureIn(other), options)} ${lengthUnit(other).label}`;
}

/** "km/h", "km/u", "m.p.h.", "miles per hour". */
export function speedUnitNamed(text: string): SpeedUnit | undefined {
  const written = plain(text).replaceAll(".", "");
  return SPEED_UNITS.find(([name]) => name.test(written))?.[1];
}

/** "8 mph", "10 km/h" or "10". Unless the options say otherwise it is whole, as MDS demands, and at most 200. */
export function readSpeed(text: string, options: NumberOptions = {}): Read<Speed> {
  const parts = figureAndUnit(text);
  const unit = parts ? speedUnitNamed(parts.unit) : undefined;
  if (!parts || (parts.unit && !unit)) return refused(text, "is not a speed, such as 8 mph or 10 km/h");
  const read = readNumber(parts.figure, { decimals: 0, max: 200, ...options });
  const withUnit = (limit: number): Speed => (unit ? { limit, unit } : { limit });
  return mapRead(read, withUnit, (label) => `${label} ${parts.unit}`.trim());
}
