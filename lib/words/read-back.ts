import { MINUTE } from "@/lib/clock";
import type { InLocale } from "./read";
import type { LengthOptions } from "./read-measure";
import { printNumber } from "./read-number";
import { printTime, type TimeRange } from "./read-time";
import { formatCount, METRES_PER_FOOT } from "./units";

// What a field says back. Repeating "1,000" or "7-10pm" would not show how it was read, so each says it another way.

const SMALL = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`.split(/\s+/);
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const SCALES = Object.entries({ trillion: 1e12, billion: 1e9, million: 1e6, thousand: 1e3, hundred: 100 });

function spellWhole(whole: number): string {
  if (whole < 20) return SMALL[whole] ?? "";
  const scale = SCALES.find(([, size]) => whole >= size);
  const rest = whole % (scale?.[1] ?? 10);
  const lead = scale ? `${spellWhole(Math.floor(whole / scale[1]))} ${scale[0]}` : TENS[Math.floor(whole / 10) - 2];
  return rest === 0 ? `${lead}` : `${lead}${scale ? " " : "-"}${spellWhole(rest)}`;
}

/** As on a cheque: "one thousand two hundred", "seven point five". */
export function spellNumber(value: number): string {
  const [whole = "", decimals] = printNumber(Math.abs(value)).replaceAll(",", "").split(".");
  const fraction = decimals ? ["point", ...[...decimals].map((digit) => SMALL[Number(digit)])] : [];
  return [...(value < 0 ? ["minus"] : []), spellWhole(Number(whole)), ...fraction].join(" ");
}

/** With no mark between thousands: "1000 metres", and where feet are used "328.08 feet, or 100 metres". */
export function describeLength(metres: number, options: LengthOptions): string {
  const inUnit = (size: number, one: string, many: string): string => {
    const figure = size.toLocaleString(options.locale ?? "en-US", { useGrouping: false, maximumFractionDigits: 2 });
    return `${figure} ${figure === "1" ? one : many}`;
  };
  const metric = inUnit(metres, "metre", "metres");
  return options.units === "metric" ? metric : `${inUnit(metres / METRES_PER_FOOT, "foot", "feet")}, or ${metric}`;
}

/** "10:00 PM to 4:00 AM the next day (6 hours)" */
export function describeTimeRange({ from, until }: TimeRange, options: InLocale): string {
  const minutesAt = (time: string): number => Date.parse(`1970-01-01T${time}Z`) / MINUTE;
  const minutes = Math.round((minutesAt(until) - minutesAt(from) + 1440) % 1440) || 1440;
  const length = [
    ...(minutes >= 60 ? [formatCount(Math.floor(minutes / 60), "hour")] : []),
    ...(minutes % 60 > 0 ? [formatCount(minutes % 60, "minute")] : []),
  ];
  const nextDay = minutesAt(until) <= minutesAt(from) ? " the next day" : "";
  const end = minutesAt(until) === 0 ? "midnight" : printTime(until, options) + nextDay;
  return `${printTime(from, options)} to ${end} (${length.join(" ")})`;
}
