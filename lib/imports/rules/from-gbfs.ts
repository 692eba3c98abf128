import type { GeofencingReading } from "@/lib/formats/geofencing";
import type { Layer, Note, ReadFeature } from "@/lib/formats/types";
import { excerpt } from "@/lib/formats/values";
import {
  type Declaration,
  type DeclaredRule,
  type DeclaredZone,
  guessVehicleType,
  isFor,
  rulesOf,
  type Station,
  statedFor,
  typeNamed,
  vehicleIdsOf,
  withStationBansApart,
} from "@/lib/gbfs/declared";
import { circleAround } from "@/lib/gbfs/point-stations";
import type { LngLat } from "@/lib/geometry/types";
import { listed, VEHICLE_NAMES } from "@/lib/mds/policy/phrases";
import { VEHICLE_TYPES, type VehicleType } from "@/lib/mds/policy/vocabulary";
import { badField } from "@/lib/refusal";
import { formatCount, formatLength } from "@/lib/words/units";
import type { RuleChoices } from "./choices";
import { rulebookOf } from "./gbfs-rulebook";
import type { RuleQuestion, VehicleId } from "./report";
import { DATES_ARE_OVER, type Rulebook, type Translation, type ZoneRow } from "./statements";

/** The radius of a station that has only a point, unless another is chosen. */
const STATION_METRES = 5;

const isStations = ({ format }: Layer): boolean => format === "gbfs-stations";

/** Gives the stations that are points some ground, since no rule can apply in a point. */
export function withStationGround(reading: GeofencingReading, buffer: number | undefined): GeofencingReading {
  const points = reading.declaration.stations?.filter(({ geometry }) => geometry.type === "Point") ?? [];
  if (buffer !== undefined || points.length === 0) return reading;
  const widened = (feature: ReadFeature): ReadFeature =>
    feature.geometry.type === "Point"
      ? { ...feature, geometry: circleAround(feature.geometry.coordinates as LngLat, STATION_METRES) }
      : feature;
  const radius = `${formatLength(STATION_METRES, "metric")} (${formatLength(STATION_METRES, "imperial")})`;
  const message = `A station with only a point reaches ${radius} around it, unless you choose a distance (--buffer). The file has ${formatCount(points.length, "such station")}.`;
  return {
    ...reading,
    layers: reading.layers.map((layer) =>
      isStations(layer) ? { ...layer, features: layer.features.map(widened) } : layer,
    ),
    notes: [...reading.notes, { kind: "info", message }],
  };
}

/** The attribute that says how many vehicles a station holds, if these layers have stations that say so. */
export function stationCapacityField(layers: Layer[]): string | undefined {
  const stations = layers.filter(isStations).flatMap(({ features }) => features);
  return stations.some(({ properties }) => "capacity" in properties) ? "capacity" : undefined;
}

function vehiclesOf(declaration: Declaration, { vehicles }: RuleChoices): VehicleId[] {
  const ids = vehicleIdsOf(declaration);
  const chosen = new Map(vehicles);
  const stranger = [...chosen.keys()].find((id) => !ids.includes(id));
  if (stranger !== undefined)
    throw badField("vehicles", `the file has no vehicle type “${stranger}”; it has: ${ids.join(", ") || "none"}`);
  return ids.map((id) => {
    const formFactor = declaration.listed.find((vehicle) => vehicle.id === id)?.formFactor ?? "";
    const type = chosen.get(id) ?? typeNamed(formFactor) ?? guessVehicleType(formFactor) ?? typeNamed(id);
    return { id, type, guess: guessVehicleType(id) };
  });
}

function notesOnVehicles(vehicleIds: VehicleId[]): Note[] {
  return VEHICLE_TYPES.flatMap((type): Note[] => {
    const ids = vehicleIds.filter((vehicle) => vehicle.type === type).map(({ id }) => `“${excerpt(id)}”`);
    const message = `A rule here cannot tell ${listed(ids)} apart, so ${VEHICLE_NAMES[type]} get the strictest of their rules.`;
    return ids.length > 1 ? [{ kind: "warning", message }] : [];
  });
}

function notesOnRules(declaration: Declaration): Note[] {
  const isThroughOnly = ({ stated }: DeclaredRule): boolean =>
    (stated.mayRide === false || stated.speedLimit === 0) && (stated.mayStart !== false || stated.mayPark !== false);
  const throughOnly = declaration.zones.filter(({ rules }) => rules.some(isThroughOnly)).length;
  const stationsOnly = rulesOf(declaration).filter(({ stated }) => stated.parksAtStationsOnly).length;
  const remarks: [boolean, string][] = [
    [
      throughOnly > 0,
      `MDS cannot tell riding through a zone from riding to or from it. In ${formatCount(throughOnly, "zone")} where trips may start or end, all riding is banned.`,
    ],
    [
      stationsOnly > 0 && !declaration.stations,
      `Parking at stations only (station_parking) was passed over in ${formatCount(stationsOnly, "rule")}. To bring it in, add their station_information.json, or give the address of their gbfs.json.`,
    ],
  ];
  return remarks.flatMap(([applies, message]): Note[] => (applies ? [{ kind: "warning", message }] : []));
}

/** `zoneIds` are by the labels of the declaration's zones and stations. */
function translate(given: Declaration, zoneIds: Map<string, string>, choices: RuleChoices): Omit<Translation, "rows"> {
  const declaration = given.stations ? withStationBansApart(given) : given;
  const vehicleIds = vehiclesOf(declaration, choices);
  const notes = notesOnRules(given);

  if (choices.allVehicles) {
    const several = declaration.zones.filter(({ rules }) => rules.length > 1).length;
    const message = `Only the first rule was taken in ${formatCount(several, "zone")} with several.`;
    if (several > 0) notes.push({ kind: "info", message });
    const book = rulebookOf(declaration, zoneIds, { statedIn: ([first]) => first?.stated ?? {}, mayUse: () => true });
    return { books: [book], vehicleIds, questions: [], notes };
  }

  const bookOf = (id: string | undefined, vehicleTypes: VehicleType[]): Rulebook =>
    rulebookOf(declaration, zoneIds, {
      vehicleTypes,
      statedIn: (rules) => statedFor(rules, id),
      mayUse: (station) => isFor(station, id),
    });
  // An id that is not answered yet still gets a type, so that the other questions are asked at the same time.
  const typeOf = ({ type, guess }: VehicleId): VehicleType[] =>
    [type ?? guess ?? ("other" as const)].filter((one) => one !== "none");
  const books = vehicleIds
    .filter((vehicle) => typeOf(vehicle).length > 0)
    .map((vehicle) => bookOf(vehicle.id, typeOf(vehicle)));
  const others = VEHICLE_TYPES.filter((type) => !vehicleIds.flatMap(typeOf).includes(type));
  if (others.length > 0) books.push(bookOf(undefined, others));

  const unknown = vehicleIds.filter(({ type }) => !type);
  const question: RuleQuestion = {
    about: "vehicles",
    message: "The file's rules name the operator's own vehicle types.",
    details: unknown.map(({ id, guess }) => (guess ? `${id} (perhaps ${guess})` : id)),
  };
  return {
    books,
    vehicleIds,
    questions: unknown.length > 0 ? [question] : [],
    notes: [...notes, ...notesOnVehicles(vehicleIds)],
  };
}

/** What a declaration says from a time on, of those of its zones and stations that are among `all`. */
export function fromGbfs(declaration: Declaration, all: ZoneRow[], choices: RuleChoices, from: number): Translation {
  const hasEnded = ({ start = from, end = Infinity }: DeclaredZone): boolean => end <= Math.max(start, from);
  const endedLabels = new Set(declaration.zones.filter(hasEnded).map(({ label }) => label));
  const rows = all.filter(({ feature }) => !endedLabels.has(feature.label));
  const zoneIds = new Map(rows.map(({ feature, zoneId }) => [feature.label, zoneId]));
  const isKept = ({ label }: DeclaredZone | Station): boolean => zoneIds.has(label);
  const kept = {
    ...declaration,
    zones: declaration.zones.filter(isKept),
    stations: declaration.stations?.filter(isKept),
  };
  const translation = translate(kept, zoneIds, choices);
  const ended = all
    .filter(({ feature }) => endedLabels.has(feature.label))
    .map(({ name }): Note => ({ kind: "skipped", feature: name, message: DATES_ARE_OVER }));
  return { ...translation, rows, notes: [...translation.notes, ...ended] };
}
