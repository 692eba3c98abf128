import {
  type Declaration,
  type DeclaredRule,
  FREE,
  permissionsFrom,
  type Stated,
  type Station,
} from "@/lib/gbfs/declared";
import { groupBy } from "@/lib/group-by";
import type { VehicleType } from "@/lib/mds/policy/vocabulary";
import type { Rulebook, Statement, Terms } from "./statements";

// GBFS settles each field apart, so a vehicle's rulebook has a part for each. A zone is only in the parts that it speaks of.

/** How a declaration is read for one kind of vehicle. */
interface Viewpoint {
  vehicleTypes?: VehicleType[];
  statedIn(rules: DeclaredRule[]): Stated;
  mayUse(station: Station): boolean;
}

type Field = keyof Stated;

const FLAGS: Field[] = ["mayStart", "mayPark", "mayRide"];
const STATION_LABELS = {
  parksAtStationsOnly: "Parking at stations only",
  startsAtStationsOnly: "Trip starts at stations only",
};

/** Flags that are always given together, as a valid file gives all three, stay together. "No riding" is then one policy. */
function flagsGivenTogether(all: Stated[]): Field[][] {
  return [...groupBy(FLAGS, (flag) => all.map((stated) => stated[flag] === undefined).join()).values()];
}

function termsOn(fields: Field[], stated: Stated): Terms | undefined {
  const given = fields.filter((field) => stated[field] !== undefined);
  if (given.length === 0) return undefined;
  return permissionsFrom(Object.fromEntries(given.map((field) => [field, stated[field]])));
}

/** `zoneIds` are by the labels of the declaration's zones and stations. Without stations, `station_parking` is left out. */
export function rulebookOf(declaration: Declaration, zoneIds: Map<string, string>, viewpoint: Viewpoint): Rulebook {
  const { vehicleTypes, statedIn, mayUse } = viewpoint;
  const idOf = ({ label }: { label: string }): string => zoneIds.get(label) as string;
  const zones = declaration.zones.map((zone) => ({ ...zone, stated: statedIn(zone.rules) }));
  const elsewhere = statedIn(declaration.globalRules);
  const bookOn = (fields: Field[]): Rulebook => ({
    vehicleTypes,
    statements: zones.flatMap(({ stated, start, end, ...zone }) => {
      const terms = termsOn(fields, stated);
      return terms ? [{ zoneId: idOf(zone), terms, start, end }] : [];
    }),
    elsewhere: termsOn(fields, elsewhere),
  });

  const stations = declaration.stations?.filter(mayUse) ?? [];
  const stationIds = stations.map(idOf);
  const areaIds = stations.filter(({ geometry }) => geometry.type !== "Point").map(idOf);
  const stationFields = declaration.stations ? (Object.entries(STATION_LABELS) as [Field, string][]) : [];
  const flagGroups = flagsGivenTogether([...zones.map(({ stated }) => stated), elsewhere]);
  const parts: Rulebook[] = [
    ...flagGroups.map((flags) => ({ ...bookOn(flags), stationIds: areaIds })),
    ...stationFields.map(([field, label]) => ({ ...bookOn([field]), stationIds, label })),
    bookOn(["speedLimit"]),
  ];
  const whole = bookOn([...FLAGS, "speedLimit", ...stationFields.map(([field]) => field)]);
  const bays = stationIds.map((zoneId): Statement => ({ zoneId, terms: FREE, isBay: true }));
  return { ...whole, statements: [...whole.statements, ...bays], parts };
}
