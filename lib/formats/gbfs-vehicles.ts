import { DateTime } from "luxon";
import { guessVehicleType, typeNamed } from "@/lib/gbfs/declared";
import type { LngLat, Properties } from "@/lib/geometry/types";
import { isRecord } from "@/lib/json";
import { PROPULSION_TYPES, type VehicleType } from "@/lib/mds/policy/vocabulary";
import { isRefusal, Refusal } from "@/lib/refusal";
import type { Propulsion } from "@/lib/rules/matching";
import { formatCount } from "@/lib/words/units";
import { gbfsListIn, MOST_SECONDS, TIME_WITH_OFFSET } from "./readers/gbfs";
import { openSource } from "./source";
import type { Source, SourceFile } from "./types";
import { excerpt, textOf } from "./values";

// An operator's parked vehicles: free_bike_status.json in GBFS 1.x and 2.x, and vehicle_status.json in 3.x.

export interface FeedVehicle {
  /** Its place in the file, such as "Vehicle 3". */
  label: string;
  /** Empty where the file gives none. */
  id: string;
  place: LngLat | null;
  /** It has no position of its own, so `place` is its station's. */
  isAtStation: boolean;
  /** Absent where the files do not say. */
  type?: VehicleType;
  propulsion?: Propulsion;
  /** As MDS calls it. */
  state: "available" | "reserved" | "non_operational";
  reportedAt?: number;
  /** Why it has no place. */
  fault?: string;
  /** As the file has them. */
  properties: Properties;
}

export interface VehicleFile {
  name: string;
  /** Null where the file has no `last_updated` that can be read. */
  updatedAt: number | null;
  ttlSeconds: number;
  /** One for each entry of the file, even one that cannot be read. */
  vehicles: FeedVehicle[];
  notes: string[];
}

type Kind = Pick<FeedVehicle, "type" | "propulsion">;

const LAST_INSTANT = Date.UTC(9999, 0);
const DECIMAL = /^[-+]?\d+(\.\d+)?(e[-+]?\d+)?$/i;

function vehicleListIn(json: unknown): unknown[] | undefined {
  return gbfsListIn(json, "vehicles") ?? gbfsListIn(json, "bikes");
}

/** Some feeds put their numbers in quotes. */
function numberOf(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  return typeof value === "string" && DECIMAL.test(value.trim()) ? Number(value) : undefined;
}

/** Seconds since 1970 before 3.0, and RFC 3339 from then on. */
function instantOf(value: unknown): number | undefined {
  const number = numberOf(value);
  if (number !== undefined) {
    const instant = Math.round(number < MOST_SECONDS ? number * 1000 : number);
    return instant > 0 && instant < LAST_INSTANT ? instant : undefined;
  }
  if (typeof value !== "string" || !TIME_WITH_OFFSET.test(value)) return undefined;
  const time = DateTime.fromISO(value);
  return time.isValid ? time.toMillis() : undefined;
}

/** 1.x writes 1 and 0. */
function isSet(flag: unknown): boolean {
  return ["true", "1"].includes(textOf(flag).toLowerCase());
}

function positionOf({ lat, lon }: Properties): { place: LngLat } | { place: null; fault: string } {
  if (textOf(lat) === "" && textOf(lon) === "") return { place: null, fault: "it has no position" };
  const longitude = numberOf(lon) ?? Number.NaN;
  const latitude = numberOf(lat) ?? Number.NaN;
  // A tracker with no fix reports 0, 0.
  if (longitude === 0 && latitude === 0) return { place: null, fault: "its position is 0, 0" };
  if (Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90) return { place: [longitude, latitude] };
  return { place: null, fault: `“${excerpt(`${textOf(lat)}, ${textOf(lon)}`)}” is not a latitude and longitude` };
}

function typeOf(word: string): VehicleType | undefined {
  return typeNamed(word) ?? guessVehicleType(word);
}

function kindsIn(types: Properties[]): Map<string, Kind> {
  return new Map(
    types.map(({ vehicle_type_id, form_factor, propulsion_type }) => [
      textOf(vehicle_type_id),
      { type: typeOf(textOf(form_factor)), propulsion: PROPULSION_TYPES.find((word) => word === propulsion_type) },
    ]),
  );
}

function stateOf({ is_disabled, is_reserved }: Properties): FeedVehicle["state"] {
  if (isSet(is_disabled)) return "non_operational";
  return isSet(is_reserved) ? "reserved" : "available";
}

function vehicleReader(types: Properties[], stations: Properties[]): (entry: unknown, index: number) => FeedVehicle {
  const kinds = kindsIn(types);
  const stationPlaces = new Map(stations.map((station) => [textOf(station.station_id), positionOf(station).place]));
  const kindOf = ({ vehicle_type_id, vehicle_type }: Properties): Kind => {
    // 1.x has no types, so operators added a `vehicle_type` of their own.
    const word = textOf(vehicle_type_id ?? vehicle_type);
    if (!kinds.has(word)) kinds.set(word, { type: typeOf(word) });
    return kinds.get(word) ?? {};
  };
  return (entry, index) => {
    const properties = isRecord(entry) ? entry : {};
    const own = isRecord(entry) ? positionOf(entry) : { place: null, fault: "it is not a vehicle" };
    const stationId = textOf(properties.station_id);
    const station = own.place || !stationId ? undefined : stationPlaces.get(stationId);
    return {
      label: `Vehicle ${index + 1}`,
      id: textOf(properties.vehicle_id ?? properties.bike_id),
      ...(station ? { place: station } : own),
      isAtStation: Boolean(station),
      ...kindOf(properties),
      state: stateOf(properties),
      reportedAt: instantOf(properties.last_reported),
      properties,
    };
  };
}

/**
 * Reads a vehicle file, with the vehicle_types.json and station_information.json that are beside it. Each is known by
 * its content. Undefined where none of the files lists vehicles.
 */
export function readVehicleFiles(files: SourceFile[], mostVehicles = Infinity): VehicleFile | undefined {
  const notes: string[] = [];
  const faults: Refusal[] = [];
  const context = { siblings: files, note: ({ message }: { message: string }) => void notes.push(message) };
  const isReadable = (source: Source): boolean => {
    try {
      return source.json() !== undefined;
    } catch (error) {
      if (!isRefusal(error)) throw error;
      faults.push(error);
      return false;
    }
  };
  const sources = files.map((file) => openSource(file, context)).filter(isReadable);
  const [source, second] = sources.filter((each) => vehicleListIn(each.json()));
  if (!source && faults[0]) throw faults[0];
  if (!source) return undefined;
  if (second) throw new Refusal("bad_param", `Give one file of vehicles: ${second.name} is a second.`);

  const entries = vehicleListIn(source.json()) ?? [];
  if (entries.length > mostVehicles)
    throw new Refusal(
      "too_large",
      `${source.name} lists more than ${formatCount(mostVehicles, "vehicle")}, which is the limit.`,
    );

  const listed = (name: string): Properties[] =>
    sources.flatMap((each) => gbfsListIn(each.json(), name) ?? []).filter(isRecord);
  // station_status.json lists the same stations, without their places.
  const stations = listed("stations").filter((station) => "lat" in station);
  const json = source.json() as Properties;
  return {
    name: source.name,
    updatedAt: instantOf(json.last_updated) ?? null,
    ttlSeconds: Math.max(0, numberOf(json.ttl) ?? 0),
    vehicles: entries.map(vehicleReader(listed("vehicle_types"), stations)),
    notes: [...notes, ...faults.map(({ message }) => message)],
  };
}
