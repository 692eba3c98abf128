import { DateTime } from "luxon";
import type { Declaration, DeclaredRule, DeclaredZone } from "@/lib/gbfs/declared";
import type { Properties } from "@/lib/geometry/types";
import { formatCount } from "@/lib/words/units";
import { placeLayer } from "./place";
import { gbfsReader } from "./readers/gbfs";
import { openSource } from "./source";
import type { Layer, Note, ReadFeature, ReadOptions, SourceFile } from "./types";
import { excerpt, isRecord, textOf, unreadable } from "./values";

// The rules of an operator's geofencing_zones.json, in GBFS 2.1 to 3.0. `readers/gbfs.ts` reads its shapes.

export interface GeofencingReading {
  layer: Layer;
  /** Its zones are those of `layer.features`, one for one. */
  declaration: Declaration;
  notes: Note[];
}

/** Seconds since 1970 stay below this until the year 5138, and milliseconds passed it in 1973. */
const MOST_SECONDS = 1e11;
const FLAGS = new Map([
  ["true", true],
  ["1", true],
  ["false", false],
  ["0", false],
]);
const PERMISSION_FIELDS = ["ride_allowed", "ride_start_allowed", "ride_end_allowed", "ride_through_allowed"];
const KNOWN_FIELDS = [
  ...PERMISSION_FIELDS,
  "vehicle_type_id",
  "vehicle_type_ids",
  "maximum_speed_kph",
  "station_parking",
];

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
    if ([start ?? both, end ?? both, through].includes(undefined))
      this.remark("What a rule neither allows nor bans was taken as allowed");
    if (speedLimit === 0 && through !== false) this.remark("A top speed of 0 was taken as a ban on riding");
    if (this.flag(rule, "station_parking", place))
      this.remark("Parking at stations only (station_parking) was passed over: the file does not hold the stations");
    for (const field of Object.keys(rule).filter((name) => !KNOWN_FIELDS.includes(name)))
      this.remark(`The field “${excerpt(field)}” is not GBFS, and was passed over`);
    // Real feeds use either spelling in every version.
    const ids = [rule.vehicle_type_ids ?? rule.vehicle_type_id].flat().map(textOf).filter(Boolean);
    return {
      ...(ids.length > 0 && { vehicleIds: ids }),
      permissions: {
        mayStart: start ?? both ?? true,
        mayRide: (through ?? true) && speedLimit !== 0,
        mayPark: end ?? both ?? true,
        ...(speedLimit ? { speedLimit } : {}),
      },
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
    if (time.isValid && /T.*(Z|[+-]\d\d(:?\d\d)?)$/i.test(text)) return time.toMillis();
    return this.refuse(place, field, text, "seconds since 1970, or a date and time with its offset from UTC");
  }

  zone({ label, geometry, properties }: ReadFeature): DeclaredZone {
    const name = textOf(properties.name).trim();
    const place = name ? `${label} (${excerpt(name)})` : label;
    const [start, end] = ["start", "end"].map((field) => this.time(properties, field, place));
    return { name, geometry, start, end, rules: this.rules(properties.rules, place) };
  }
}

/** Undefined for a file of any other kind. A file with no zones is sound: it may say everything in `global_rules`. */
export async function readGeofencing(
  file: SourceFile,
  options: ReadOptions = {},
): Promise<GeofencingReading | undefined> {
  const notes: Note[] = [];
  const note = (remark: Note): void => void notes.push(remark);
  const context = { siblings: [file], encoding: options.encoding, note };
  const source = openSource(file, context);
  const [raw] = gbfsReader.recognises(source) ? await gbfsReader.read(source, context) : [];
  if (!raw) return undefined;
  const placed = await placeLayer(raw, options.layerCrs?.[raw.name] ?? options.crs, options, note);
  const layer = {
    name: raw.name,
    format: gbfsReader.format,
    formatLabel: gbfsReader.label,
    count: raw.count,
    ...placed,
  };

  const json = source.json() as Properties;
  const reader = new RuleReader(file.name);
  const zones = layer.features.map((feature) => reader.zone(feature));
  const globalRules = reader.rules((isRecord(json.data) ? json.data : json).global_rules, "global_rules");
  for (const [message, count] of reader.remarks)
    note({ kind: "warning", message: `${message} (${formatCount(count, "rule")}).` });
  const joinsStartAndEnd = reader.hasJoinedFlag;
  return { layer, declaration: { zones, globalRules, joinsStartAndEnd }, notes };
}
