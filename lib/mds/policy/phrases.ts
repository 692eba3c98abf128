import { addTo } from "@/lib/group-by";
import { formatAs } from "@/lib/words/dates";
import { FIXED_WORDS, type Words } from "@/lib/words/messages";
import { DAY_END, DAY_START, type Hours } from "./hours";
import type { Rule } from "./schema";
import { DAYS, type Day, type Unit, VEHICLE_TYPES, type VehicleType } from "./vocabulary";

export const DAY_NAMES: Record<Day, string> = FIXED_WORDS.messages.days;
export const VEHICLE_NAMES: Record<VehicleType, string> = FIXED_WORDS.messages.vehicles;

/** A phrase lists at most this many zones, and counts any more. */
export const MOST_NAMED_ZONES = 4;

export const listed = FIXED_WORDS.list;

export function spoken(word: string): string {
  return word.replaceAll("_", " ");
}

/** Which vehicles a rule speaks of. */
export type VehicleChoice = Pick<Rule, "vehicle_types" | "propulsion_types">;

/** Both kinds of scooter are "scooters". */
export function vehicleNames(types: VehicleType[], { t }: Words): string[] {
  const bothScooters = types.includes("scooter_standing") && types.includes("scooter_seated");
  const names = VEHICLE_TYPES.filter((type) => types.includes(type)).map((type) =>
    t(bothScooters && type.startsWith("scooter") ? "vehicles.scooters" : `vehicles.${type}`),
  );
  return [...new Set(names)];
}

export function vehiclesPhrase({ vehicle_types = [], propulsion_types = [] }: VehicleChoice, words: Words): string {
  const { t, list } = words;
  const vehicles = list(vehicleNames(vehicle_types, words)) || t("vehicles.all");
  const powers = propulsion_types.map((type) => t(`propulsion.${type}`));
  return powers.length === 0 ? vehicles : t("vehicles.powered", { vehicles, power: list(powers, "or") });
}

export function zonesPhrase(names: string[], words = FIXED_WORDS): string {
  const { t, list } = words;
  if (names.length === 0) return t("place.wholeArea");
  if (names.length <= MOST_NAMED_ZONES) return list(names);
  const named = [...new Set(names)].slice(0, MOST_NAMED_ZONES - 1);
  const others = names.length - named.length;
  // Published text has this number with no separator.
  return list([...named, t("place.otherZones", { n: words === FIXED_WORDS ? String(others) : words.number(others) })]);
}

function daysPhrase(days: Day[], { t, list }: Words): string {
  const chosen = DAYS.filter((day) => days.includes(day));
  if (chosen.length === 0 || chosen.length === DAYS.length) return "";
  const names = chosen.map((day) => t(`days.${day}`));
  const isRun = chosen.length > 2 && DAYS.join().includes(chosen.join());
  return isRun
    ? t("days.run", { first: names[0] ?? "", last: names.at(-1) ?? "" })
    : t("days.some", { days: list(names) });
}

function clockPhrase(time: string, words: Words): string {
  if (time === DAY_END) return words.t("days.midnight");
  if (words.locale === null) return time.replace(/:00$/, "");
  return formatAs(time.endsWith(":00") ? "time" : "exactTime", Date.parse(`2000-01-01T${time}Z`), "UTC", words);
}

/** A clause and the days and hours at which it holds, with a full stop. */
export function atHours(clause: string, hours: Hours, words: Words): string {
  const { start_time = DAY_START, end_time = DAY_END } = hours;
  const days = daysPhrase(hours.days ?? [], words);
  if (start_time === DAY_START && end_time === DAY_END)
    return words.t("rule.sentence", { rule: clause, when: days ? "days" : "always", days });
  const from = clockPhrase(start_time, words);
  const until = clockPhrase(end_time, words);
  return words.t("rule.sentence", { rule: clause, when: days ? "both" : "hours", days, from, until });
}

/** As `atHours`, for a clause that holds at several times, none of which is the whole week. */
export function atTimes(clause: string, times: Hours[], words: Words): string {
  const hoursByDays = new Map<string, string[]>();
  for (const { days = [], start_time = DAY_START, end_time = DAY_END } of times) {
    const named = daysPhrase(days, words);
    const isAllDay = start_time === DAY_START && end_time === DAY_END;
    const hours = isAllDay
      ? words.t("days.allDay")
      : words.t("days.hours", { from: clockPhrase(start_time, words), until: clockPhrase(end_time, words) });
    addTo(hoursByDays, named, hours);
  }
  // Beside other days, hours with none would be read as being on those.
  const everyDay = hoursByDays.size > 1 ? words.t("days.every") : "";
  const parts = [...hoursByDays].map(([days, hours]) =>
    [days || everyDay, words.list(hours)].filter(Boolean).join(", "),
  );
  return words.t("rule.sentence", { rule: clause, when: "days", days: parts.join("; ") });
}

/** For the names of policies. Empty for the whole week; otherwise it starts with a comma. */
export function hoursPhrase(hours: Hours, words = FIXED_WORDS): string {
  const sentence = atHours("", hours, words);
  // A time such as "10:00 p.m." shares its dot with the sentence.
  return sentence.endsWith(clockPhrase(hours.end_time ?? DAY_END, words)) ? sentence : sentence.slice(0, -1);
}

export function quantity(value: number, unit: Unit | undefined, words = FIXED_WORDS): string {
  if (unit === undefined || unit === "devices") return words.number(value);
  if (unit === "seconds" && value > 0 && value % 60 === 0) return quantity(value / 60, "minutes", words);
  if (unit === "minutes" && value > 0 && value % 60 === 0) return quantity(value / 60, "hours", words);
  return words.t(`units.${unit}`, { count: value });
}

/** How many of a currency's smallest unit make one: 100 for dollars, 1 for yen. */
export function minorUnits(currency: string): number {
  const { maximumFractionDigits = 2 } = new Intl.NumberFormat("en-US", {
    style: "currency",
    currency,
  }).resolvedOptions();
  return 10 ** maximumFractionDigits;
}

export function money(amount: number, currency: string, { number }: Words): string {
  return number(amount / minorUnits(currency), { style: "currency", currency });
}
