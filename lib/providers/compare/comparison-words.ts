import { listed, VEHICLE_NAMES } from "@/lib/mds/policy/phrases";
import { formatDateTime } from "@/lib/words/dates";
import { FIXED_WORDS, type Words } from "@/lib/words/messages";
import type { TimeZone } from "@/lib/words/time-zones";
import { formatCount, formatLength, type Units } from "@/lib/words/units";
import type { Comparison, LaterRule } from "./comparison";

// What was compared and when, in the same words for the screen, the mail and the command.

export interface Wording {
  units: Units;
  timeZone: TimeZone;
  words?: Words;
}

export const LACKS_STATIONS =
  "Where they allow parking only at stations, parking was not compared. Give their station_information.json with their zones, or the address of their gbfs.json.";

/** "Their 12 zones and 3,000 stations, from gbfs.example.com, against 4 rules of ours as they were on 5 Apr 2027, …" */
export function describeComparison(comparison: Comparison, { units, timeZone, words = FIXED_WORDS }: Wording): string {
  const { at, source, vehicleTypes, toleranceMetres, coverage } = comparison;
  const count = (number: number, noun: string): string => formatCount(number, noun, undefined, words);
  const stations = typeof coverage?.stationCount === "number" ? ` and ${count(coverage.stationCount, "station")}` : "";
  const theirs = coverage ? `${count(coverage.zoneCount, "zone")}${stations}` : "zones";
  const ours = coverage ? count(coverage.rules.length, "rule") : "rules";
  const where = coverage?.served ? ` in ${listed(coverage.served)}` : "";
  const vehicles = listed(vehicleTypes.map((type) => VEHICLE_NAMES[type]));
  const tolerance = formatLength(toleranceMetres, units, words);
  return `Their ${theirs} (${source}) against the ${ours} that bound them${where} on ${formatDateTime(at, timeZone, words)}, for ${vehicles}, to within ${tolerance}.`;
}

/** To follow the rule's name. */
export function describeLaterRule({ nextAt, missedAt }: LaterRule, { timeZone, words }: Wording): string {
  const next = `next binds on ${formatDateTime(nextAt, timeZone, words)}`;
  if (missedAt === undefined) return `${next}.`;
  return `${next}. They were laxer when it was last compared, on ${formatDateTime(missedAt, timeZone, words)}.`;
}

/** What was compared and what was not, as lines of plain text. */
export function coverageLines(comparison: Comparison, wording: Wording, mostRules = Infinity): string[] {
  const { later = [], lacksStations = false } = comparison.coverage ?? {};
  const left = later.length - mostRules;
  return [
    `Compared: ${describeComparison(comparison, wording)}`,
    ...(lacksStations ? [LACKS_STATIONS] : []),
    ...(later.length > 0 ? ["Not compared, because GBFS says only what holds at that time:"] : []),
    ...later.slice(0, mostRules).map((rule) => `- “${rule.name}” ${describeLaterRule(rule, wording)}`),
    ...(left > 0 ? [`- And ${formatCount(left, "more rule")}.`] : []),
  ];
}
