import { DAY_END, DAY_START, type Hours } from "./hours";
import type { Rule } from "./schema";
import { DAYS, type Day, type Unit, VEHICLE_TYPES, type VehicleType } from "./vocabulary";

export const DAY_NAMES: Record<Day, string> = {
  mon: "Monday",
  tue: "Tuesday",
  wed: "Wednesday",
  thu: "Thursday",
  fri: "Friday",
  sat: "Saturday",
  sun: "Sunday",
};

export const VEHICLE_NAMES: Record<VehicleType, string> = {
  scooter_standing: "standing scooters",
  scooter_seated: "seated scooters",
  bicycle: "bicycles",
  cargo_bicycle: "cargo bicycles",
  moped: "mopeds",
  motorcycle: "motorcycles",
  car: "cars",
  truck: "trucks",
  bus: "buses",
  delivery_robot: "delivery robots",
  other: "other vehicles",
};

const MOST_NAMED_ZONES = 4;

export function listed(items: string[], joiner: "and" | "or" = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${joiner} ${items.at(-1)}`;
}

export function spoken(word: string): string {
  return word.replaceAll("_", " ");
}

export function vehiclesPhrase({ vehicle_types = [], propulsion_types = [] }: Rule): string {
  const bothScooters = vehicle_types.includes("scooter_standing") && vehicle_types.includes("scooter_seated");
  const names = VEHICLE_TYPES.filter((type) => vehicle_types.includes(type)).map((type) =>
    bothScooters && type.startsWith("scooter") ? "scooters" : VEHICLE_NAMES[type],
  );
  const power = propulsion_types.map((type) => (type === "human" ? "human-powered" : type.replaceAll("_", "-")));
  return `${listed(power, "or")} ${listed([...new Set(names)]) || "vehicles"}`.trim();
}

export function zonesPhrase(names: string[]): string {
  if (names.length === 0) return "the whole area";
  if (names.length <= MOST_NAMED_ZONES) return listed(names);
  return listed([...names.slice(0, MOST_NAMED_ZONES - 1), `${names.length - MOST_NAMED_ZONES + 1} other zones`]);
}

/** Empty for the whole week; otherwise it starts with a comma. */
export function hoursPhrase({ days = [], start_time = DAY_START, end_time = DAY_END }: Hours): string {
  const chosen = DAYS.filter((day) => days.includes(day));
  const names = chosen.map((day) => DAY_NAMES[day]);
  const isRun = chosen.length > 2 && DAYS.join().includes(chosen.join());
  const clock = (time: string): string => (time === DAY_END ? "midnight" : time.replace(/:00$/, ""));
  const parts = [
    chosen.length < DAYS.length && (isRun ? `${names[0]} to ${names.at(-1)}` : listed(names)),
    (start_time !== DAY_START || end_time !== DAY_END) && `${clock(start_time)} to ${clock(end_time)}`,
  ];
  return parts.map((part) => (part ? `, ${part}` : "")).join("");
}

export function quantity(value: number, unit: Unit | undefined): string {
  const number = value.toLocaleString("en-US");
  if (unit === "mph" || unit === "kph") return `${number} ${unit === "kph" ? "km/h" : unit}`;
  if (unit === undefined || unit === "devices") return number;
  if (unit === "seconds" && value > 0 && value % 60 === 0) return quantity(value / 60, "minutes");
  if (unit === "minutes" && value > 0 && value % 60 === 0) return quantity(value / 60, "hours");
  return `${number} ${value === 1 ? unit.slice(0, -1) : unit}`;
}

/** How many of a currency's smallest unit make one: 100 for dollars, 1 for yen. */
export function minorUnits(currency: string): number {
  const { maximumFractionDigits = 2 } = new Intl.NumberFormat("en-US", {
    style: "currency",
    currency,
  }).resolvedOptions();
  return 10 ** maximumFractionDigits;
}

export function money(amount: number, currency: string): string {
  return (amount / minorUnits(currency)).toLocaleString("en-US", { style: "currency", currency });
}
