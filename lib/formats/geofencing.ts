import { DateTime } from "luxon";
import { z } from "zod";
import type { Declaration, DeclaredRule, DeclaredZone, Station } from "@/lib/gbfs/declared";
import type { Properties } from "@/lib/geometry/types";
import { isRecord } from "@/lib/json";
import { withoutAbsent } from "@/lib/mds/absent";
import { PROPULSION_TYPES } from "@/lib/mds/policy/vocabulary";
import { isRefusal, Refusal } from "@/lib/refusal";
import { formatCount } from "@/lib/words/units";
import { placeLayer } from "./place";
import { gbfsDataIn, gbfsListIn, gbfsReader, MOST_SECONDS, TIME_WITH_OFFSET } from "./readers/gbfs";
import { gbfsStationsReader, gbfsVehicleTypesReader, roomsAt } from "./readers/gbfs-stations";
import { openSource } from "./source";
import type { Layer, Note, RawLayer, ReadContext, Reader, ReadFeature, ReadOptions, Source, SourceFile } from "./types";
import { excerpt, textOf, unreadable } from "./values";

// What an operator's zones, stations and vehicle types declare, in GBFS 2.1 to 3.0. `readers/gbfs*.ts` read the shapes.

export interface GeofencingReading {
  /** The zones and the stations, as far as they were given. */
  layers: Layer[];
  declaration: Declaration;
  notes: Note[];
}

const FLAGS = new Map([
  ["true", true],
  ["1", true],
  ["false", false],
  ["0", false],
]);
const PERMISSION_FIELDS = ["ride_allowed", "ride_start_allowed", "ride_end_allowed", "ride_through_allowed"];
const RULE_FIELDS = [...PERMISSION_FIELDS, "maximum_speed_kph", "station_parking"];
const KNOWN_FIELDS = [...RULE_FIELDS, "vehicle_type_id", "vehicle_type_ids"];
/** The second is from the schema of 3.0's release candidate. */
const GLOBAL_RULE_FIELDS = ["global_rules", "rules", "default_rules"];
const FRAME_FIELDS = ["last_updated", "ttl", "version", "data", "geofencing_zones", "type", "features"];

const isAbsent = (value: unknown): boolean => value === undefined || value === null || value === "";

/** Reads the values of one file, and counts what it had to pass over. */
class RuleReader {
  readonly remarks = new Map<string, number>();
  hasJoinedFlag = false;

  constructor(private readonly file: string) {}

  private refuse(place: string, field: string, value: unknown, wanted: string): never {
    throw unreadable(this.file, `has ${field} “${excerpt(textOf(value))}” in ${place}, which must be ${wanted}.`);
  }

  private remark(message: string): void {
    this.remarks.set(message, (this.remarks.get(message) ?? 0) + 1);
  }

  private flag(rule: Properties, field: string, place: string): boolean | undefined {
    if (isAbsent(rule[field])) return undefined;
    return FLAGS.get(textOf(rule[field]).toLowerCase()) ?? this.refuse(place, field, rule[field], "true or false");
  }

  private speed({ maximum_speed_kph: given }: Properties, place: string): number | undefined {
    if (isAbsent(given)) return undefined;
    const speed = Number(textOf(given));
    if (!(speed >= 0 && speed < 1000)) this.refuse(place, "maximum_speed_kph", given, "a speed");
    if (!Number.isInteger(speed)) this.remark("A speed that is not a whole number was rounded down");
    return Math.floor(speed);
  }

  private rule(rule: unknown, place: string): DeclaredRule {
    if (!isRecord(rule)) this.refuse(place, "the rule", rule, "an object");
    const [both, start, end, through] = PERMISSION_FIELDS.map((field) => this.flag(rule, field, place));
    const speedLimit = this.speed(rule, place);
    if (both !== undefined && start === undefined) this.hasJoinedFlag = true;
    if (speedLimit === 0 && through !== false) this.remark("A top speed of 0 was taken as a ban on riding");
    for (const field of Object.keys(rule).filter((name) => !KNOWN_FIELDS.includes(name)))
      this.remark(`The field “${excerpt(field)}” is not GBFS, and was passed over`);
    // Real feeds use either spelling in every version.
    const ids = [rule.vehicle_type_ids ?? rule.vehicle_type_id].flat().map(textOf).filter(Boolean);
    return {
      ...(ids.length > 0 && { vehicleIds: ids }),
      stated: withoutAbsent({
        mayStart: start ?? both,
        mayRide: through,
        mayPark: end ?? both,
        // Beside a ban on riding, a speed of 0 only repeats it.
        speedLimit: speedLimit === 0 && through === false ? undefined : speedLimit,
        parksAtStationsOnly: this.flag(rule, "station_parking", place),
      }),
    };
  }

  rules(given: unknown, place: string): DeclaredRule[] {
    return isAbsent(given) ? [] : [given].flat().map((rule) => this.rule(rule, place));
  }

  /** Seconds since 1970 before 3.0, and RFC 3339 from then on. Some feeds write 0 for none. */
  private time(properties: Properties, field: string, place: string): number | undefined {
    const text = textOf(properties[field]).trim();
    if (/^\d*(\.\d+)?$/.test(text))
      return Math.round(Number(text) * (Number(text) < MOST_SECONDS ? 1000 : 1)) || undefined;
    const time = DateTime.fromISO(text);
    if (time.isValid && TIME_WITH_OFFSET.test(text)) return time.toMillis();
    return this.refuse(place, field, text, "seconds since 1970, or a date and time with its offset from UTC");
  }

  zone({ label, geometry, properties }: ReadFeature): DeclaredZone {
    const name = textOf(properties.name).trim();
    const place = name ? `${label} (${excerpt(name)})` : label;
    const [start, end] = ["start", "end"].map((field) => this.time(properties, field, place));
    // Some feeds give a zone's one rule no list of its own.
    const isOwnRule = isAbsent(properties.rules) && RULE_FIELDS.some((field) => field in properties);
    const own = Object.fromEntries(Object.entries(properties).filter(([field]) => KNOWN_FIELDS.includes(field)));
    return { label, geometry, start, end, rules: this.rules(isOwnRule ? own : properties.rules, place) };
  }
}

/** The rules for where no zone has one, wherever the file keeps them. Whatever else it keeps beside its zones is listed. */
function globalRulesIn(json: unknown, note: (note: Note) => void): unknown {
  const data = gbfsDataIn(json);
  const holders = [...new Set([data, data?.geofencing_zones, json].flat())].filter(isRecord);
  const members = holders.flatMap((holder) =>
    Object.entries(holder)
      .filter(([field, value]) => !FRAME_FIELDS.includes(field) && typeof value === "object" && value !== null)
      .filter(([field]) => holder === data || /rule/i.test(field))
      .map(([field, value]) => ({ field, value })),
  );
  const [used] = GLOBAL_RULE_FIELDS.flatMap((name) => members.filter(({ field }) => field === name));
  if (used && used.field !== "global_rules")
    note({ kind: "info", message: `The field “${used.field}” was read as global_rules.` });
  for (const { field } of members.filter((member) => member !== used))
    note({ kind: "warning", message: `The field “${excerpt(field)}” beside the zones was passed over.` });
  return used?.value;
}

function zonesIn(
  source: Source,
  layer: Layer,
  note: ReadContext["note"],
): Pick<Declaration, "zones" | "globalRules" | "joinsStartAndEnd"> {
  const reader = new RuleReader(source.name);
  const zones = layer.features.map((feature) => reader.zone(feature));
  const globalRules = reader.rules(globalRulesIn(source.json(), note), "global_rules");
  for (const [message, count] of reader.remarks)
    note({ kind: "warning", message: `${message} (${formatCount(count, "rule")}).` });
  return { zones, globalRules, joinsStartAndEnd: reader.hasJoinedFlag };
}

/** A station that says which types it has room for takes no others. */
function stationOf({ label, geometry, properties }: ReadFeature): Station {
  const rooms = roomsAt(properties);
  const vehicleIds = rooms.filter(({ count }) => count !== 0).flatMap((room) => room.vehicleIds);
  return { label, geometry, ...(rooms.length > 0 && { vehicleIds }) };
}

const vehicleTypesSchema = z.array(
  z.object({
    vehicle_type_id: z.union([z.string(), z.number()]).transform(String),
    form_factor: z.string(),
    propulsion_type: z.enum(PROPULSION_TYPES).optional().catch(undefined),
    return_constraint: z.string().optional().catch(undefined),
  }),
);
const STATION_BOUND = ["any_station", "roundtrip_station"];

/** A type that must be returned to a station has `station_parking` wherever no rule says otherwise. */
function vehiclesIn(
  source: Source | undefined,
  note: ReadContext["note"],
): Pick<Declaration, "listed" | "globalRules"> {
  const { data: types = [], success } = vehicleTypesSchema.safeParse(gbfsListIn(source?.json(), "vehicle_types") ?? []);
  if (!success)
    note({ kind: "warning", message: `${source?.name} could not be read, so the types were told from their ids.` });
  const listed = types.map((type) => ({
    id: type.vehicle_type_id,
    formFactor: type.form_factor,
    propulsion: type.propulsion_type,
  }));
  const vehicleIds = types
    .filter((type) => STATION_BOUND.includes(type.return_constraint ?? ""))
    .map((type) => type.vehicle_type_id);
  if (vehicleIds.length === 0) return { listed, globalRules: [] };
  const message = `${formatCount(vehicleIds.length, "vehicle type")} must be returned to a station (return_constraint), which was read as station_parking.`;
  note({ kind: "info", message });
  return { listed, globalRules: [{ vehicleIds, stated: { parksAtStationsOnly: true } }] };
}

const READERS = [gbfsReader, gbfsStationsReader, gbfsVehicleTypesReader];

/** Among several files, one that is not valid JSON is not known to be GBFS until another is. */
function readerOf(source: Source, isAlone: boolean): Reader | undefined {
  try {
    return READERS.find((reader) => reader.recognises(source));
  } catch (error) {
    if (isAlone || !isRefusal(error)) throw error;
    return undefined;
  }
}

/** Such as system_information.json, which comes along when all of an operator's files are given. */
function isOtherFeed(source: Source): boolean {
  const json = source.json();
  const isMeantForUs = /geofencing_zones|station_information/i.test(source.stem);
  return !isMeantForUs && isRecord(json) && isRecord(json.data) && ("ttl" in json || "last_updated" in json);
}

/** The one file of each kind. Undefined where there are neither zones, nor stations by themselves. */
function sortSources(sources: Source[]): Map<Reader, Source> | undefined {
  const readers = sources.map((source) => readerOf(source, sources.length === 1));
  const hasZones = readers.includes(gbfsReader);
  if (!hasZones && !readers.includes(gbfsStationsReader)) return undefined;
  const sorted = new Map<Reader, Source>();
  for (const [place, source] of sources.entries()) {
    const reader = readers[place];
    if (reader && sorted.has(reader))
      throw new Refusal("bad_param", `Give one file of ${reader.label}: ${source.name} is a second.`);
    if (reader) sorted.set(reader, source);
    else if (isOtherFeed(source)) continue;
    else if (!hasZones && !/geofencing_zones/i.test(source.stem)) return undefined;
    else throw unreadable(source.name, "is not GBFS zones, stations or vehicle types. Give GBFS files by themselves.");
  }
  return sorted;
}

async function layerIn(source: Source, reader: Reader, options: ReadOptions, context: ReadContext): Promise<Layer> {
  const raw = (await reader.read(source, context))[0] as RawLayer;
  const placed = await placeLayer(raw, options.layerCrs?.[raw.name] ?? options.crs, options, context.note);
  return { name: raw.name, format: reader.format, formatLabel: reader.label, count: raw.count, ...placed };
}

/**
 * Reads geofencing_zones.json, station_information.json and vehicle_types.json, each known by its content. Undefined for
 * files of any other kind. A file with no zones is sound: it may say everything in `global_rules`.
 */
export async function readGeofencing(
  files: SourceFile[],
  options: ReadOptions,
): Promise<GeofencingReading | undefined> {
  const notes: Note[] = [];
  const note = (remark: Note): void => void notes.push(remark);
  const context = { siblings: files, encoding: options.encoding, note };
  const sources = sortSources(files.map((file) => openSource(file, context)));
  if (!sources) return undefined;
  const isNamed = ({ stem }: Source): boolean =>
    options.layers?.some((name) => name.trim().toLowerCase() === stem.toLowerCase()) ?? false;
  const isChoosing = [...sources.values()].some(isNamed);
  const [zoneSource, stationSource] = [gbfsReader, gbfsStationsReader]
    .map((reader) => sources.get(reader))
    .map((source) => (source && (isNamed(source) || !isChoosing) ? source : undefined));

  const zoneLayer = zoneSource && (await layerIn(zoneSource, gbfsReader, options, context));
  const stationLayer = stationSource && (await layerIn(stationSource, gbfsStationsReader, options, context));
  const zoned = zoneSource && zoneLayer && zonesIn(zoneSource, zoneLayer, note);
  const vehicles = vehiclesIn(sources.get(gbfsVehicleTypesReader), note);
  const declaration = {
    zones: zoned?.zones ?? [],
    globalRules: [...(zoned?.globalRules ?? []), ...vehicles.globalRules],
    joinsStartAndEnd: zoned?.joinsStartAndEnd ?? false,
    stations: stationLayer?.features.map(stationOf),
    listed: vehicles.listed,
  };
  return { layers: [zoneLayer, stationLayer].filter((layer) => layer !== undefined), declaration, notes };
}
