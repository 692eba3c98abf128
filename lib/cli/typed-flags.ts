import { badField } from "@/lib/refusal";
import { fromWallClock } from "@/lib/words/dates";
import { problemOf, type Read } from "@/lib/words/read";
import { readDate } from "@/lib/words/read-date";
import { readLength, readSpeed, type Speed } from "@/lib/words/read-measure";
import { readNumber } from "@/lib/words/read-number";
import type { TimeZone } from "@/lib/words/time-zones";

// A script must mean the same whatever the agency's settings, so flags are in international English and in metres.

/** Earlier releases took any number as JavaScript writes it, such as 1e3 and 2.500, and those keep their meaning. */
function readFlag<Value>(
  flag: string,
  text: string,
  read: (text: string) => Read<Value>,
  ofNumber: (number: number) => Value,
): Value {
  if (Number.isFinite(Number(text))) return ofNumber(Number(text));
  const reading = read(text);
  if (reading.kind !== "value") throw badField(flag, problemOf(reading));
  return reading.value;
}

export function numberFlag(flag: string, text: string): number {
  return readFlag(flag, text, readNumber, Number);
}

/** "3", "3 m" or "10ft". */
export function metresFlag(flag: string, text: string): number {
  return readFlag(flag, text, (length) => readLength(length, { units: "metric" }), Number);
}

/** "10" or "8 mph". */
export function speedFlag(flag: string, text: string): Speed {
  return readFlag(flag, text, readSpeed, (limit) => ({ limit }));
}

/** "2027-02-01" or "1 Feb 2027": the start of that day on the agency's clock. */
export function dayFlag(flag: string, text: string, timeZone: TimeZone): number | undefined {
  const reading = readDate(text, { order: "unknown" });
  if (reading.kind !== "value") throw badField(flag, problemOf(reading));
  return fromWallClock({ date: reading.value, time: "" }, timeZone) ?? undefined;
}

/** For a flag that may be given several times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
