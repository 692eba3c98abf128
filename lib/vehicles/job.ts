import { HOUR } from "@/lib/clock";
import { unpack } from "@/lib/formats/archive";
import { type FeedVehicle, readVehicleFiles, type VehicleFile } from "@/lib/formats/gbfs-vehicles";
import type { SourceFile } from "@/lib/formats/types";
import { excerpt, unreadable } from "@/lib/formats/values";
import { LIMITS } from "@/lib/limits";
import type { VehicleType } from "@/lib/mds/policy/vocabulary";
import { readCut } from "@/lib/policies/jobs";
import { bansParking } from "@/lib/rules/bays";
import { rulesInForce } from "@/lib/rules/in-force";
import { type Checked, checkPositions } from "@/lib/rules/positions";
import { type BindingRule, likelyVehicles } from "@/lib/rules/verdict";
import { formatDateTime } from "@/lib/words/dates";
import { englishIn } from "@/lib/words/messages";
import type { TimeZone } from "@/lib/words/time-zones";
import { formatCount } from "@/lib/words/units";
import { countBays } from "./count-bays";
import { type CountedPolicy, countFigures, type Located } from "./count-figures";
import { follow } from "./follow";
import {
  BANNED,
  FILE_LASTS,
  type Figure,
  FLEET,
  GRACE,
  isBeyondTolerance,
  type Parked,
  type Reading,
  type VehicleSource,
} from "./reading";

export interface VehiclesJob {
  files: SourceFile[];
  source: Exclude<VehicleSource, "off">;
  now: number;
  /** Those that bind the provider, and a cut along their zones, the bays and the boundaries. */
  policies: CountedPolicy[];
  cut: Uint8Array;
  bayIds: string[];
  areaIds: string[];
  timeZone: TimeZone;
  locale: string | null;
  toleranceMetres: number;
  /** The types that staff say the provider has, for vehicles whose own is not given. */
  operatedTypes: VehicleType[];
  /** As they are stored. They pass as text, so that the server's threads never parse them. */
  last: { reading: string | null; bays: string };
}

export interface Judged {
  at: number;
  /** As JSON. */
  reading: string;
  bays: string;
  toleranceMetres: number;
  /** All that goes into the day's counts. */
  figures: Figure[];
}

/** A file that was read and shows nothing has a `problem`. Its `ttl` holds all the same. */
export type Outcome = { ttlSeconds: number } & ({ judged: Judged } | { judged?: undefined; problem: string });

const LONGEST_ID = 80;
const MOST_NOTES = 5;

function problemOfDate(
  { updatedAt, ttlSeconds }: VehicleFile,
  { source, now, timeZone, locale }: VehiclesJob,
): string | undefined {
  if (source === "sample") return undefined;
  if (updatedAt === null) return source === "feed" ? "has no last_updated, so its age is not known." : undefined;
  const date = formatDateTime(updatedAt, timeZone, englishIn(locale));
  if (updatedAt > now + GRACE) return `is dated ${date}, which is still to come.`;
  if (source === "feed")
    return now - updatedAt > Math.min(ttlSeconds * 1000, HOUR) + GRACE ? `is stale: it dates from ${date}.` : undefined;
  if (now - updatedAt <= FILE_LASTS) return undefined;
  return `dates from ${date}, more than a day ago. Use “Check a file” to hold it to the rules of that time.`;
}

/** Feeds that are put together from pages list some vehicles twice. */
function withoutRepeats(vehicles: FeedVehicle[]): FeedVehicle[] {
  const named = vehicles.map((vehicle) => ({ ...vehicle, id: excerpt(vehicle.id, LONGEST_ID) }));
  return [...new Map(named.map((each) => [each.id ? `${each.place} ${each.id}` : each.label, each])).values()];
}

function banningSequences(rules: BindingRule<CountedPolicy>[]): number[] {
  return [...new Set(rules.filter((each) => each.bansParking).map(({ policy }) => policy.sequence))];
}

function bansOn(checked: Checked<CountedPolicy>, since: number): Pick<Parked, "ban" | "possibleBans"> {
  const { verdict, edge } = checked;
  if (!verdict.mayPark)
    return { ban: { sequences: banningSequences(verdict.rules), metres: Number(edge?.metres.toFixed(1)), since } };
  const possibleBans = banningSequences(verdict.rulesForSome);
  return possibleBans.length > 0 ? { possibleBans } : {};
}

function banFigures(vehicles: Parked[], { policies, timeZone, toleranceMetres }: VehiclesJob, at: number): Figure[] {
  const banned = vehicles.filter((parked) => isBeyondTolerance(parked, toleranceMetres));
  const counts = new Map<number, number>();
  for (const sequence of banned.flatMap(({ ban }) => ban?.sequences ?? []))
    counts.set(sequence, (counts.get(sequence) ?? 0) + 1);
  const figure = (key: string, value = 0): Figure => ({ key, value, isBreached: value > 0 });
  const bans = rulesInForce(policies, at, timeZone).filter(({ rules }) => rules.some(bansParking));
  return [figure(BANNED, banned.length), ...bans.map(({ sequence }) => figure(String(sequence), counts.get(sequence)))];
}

/** Gives a problem in words where the vehicles say nothing of the agency's streets. */
function judge(file: VehicleFile, job: VehiclesJob): Judged | string {
  const { policies, timeZone, now } = job;
  // A feed that is not stale speaks for now. A file speaks for its own time.
  const at = job.source === "file" ? Math.min(file.updatedAt ?? now, now) : now;
  const vehicles = withoutRepeats(file.vehicles);
  if (vehicles.length === 0) return "lists no vehicles.";
  const { earlier, followedSince } = follow(vehicles, JSON.parse(job.last.reading ?? "null"), at);
  const parked = vehicles.map(
    ({ id, type, place, isAtStation, fault }, index): Parked => ({
      id,
      type,
      place,
      isAtStation: isAtStation || undefined,
      fault,
      since: earlier[index]?.since ?? at,
    }),
  );
  const positions = vehicles.flatMap(({ place, type, propulsion, state }, index) =>
    place ? { place, at, types: type ? [type] : job.operatedTypes, propulsion, state, index } : [],
  );
  if (positions.length === 0) return `gives no usable position for its ${formatCount(vehicles.length, "vehicle")}.`;

  const cut = readCut(job.cut);
  const checked = checkPositions(cut, policies, timeZone, positions, "parking");
  const located = positions.map((position, number): Located => {
    const { index, state } = position;
    const found = checked[number] as Checked<CountedPolicy>;
    const own = Object.assign(parked[index] as Parked, bansOn(found, earlier[index]?.ban?.since ?? at));
    return { parked: own, earlier: earlier[index], kinds: likelyVehicles(position), state, zoneIds: found.zoneIds };
  });
  // Another city's feed, or one with latitude and longitude swapped, would otherwise break no rule.
  if (job.areaIds.length > 0 && located.every(({ zoneIds }) => zoneIds.length === 0))
    return `has none of its ${formatCount(vehicles.length, "vehicle")} inside your boundary.`;

  const figures = countFigures(policies, timeZone, located, { at, followedSince });
  const repeats = file.vehicles.length - vehicles.length;
  const notes = [
    ...(repeats > 0 ? [`${formatCount(repeats, "repeated entry", "repeated entries")} left out.`] : []),
    ...(job.source === "file" && file.updatedAt === null
      ? ["The file has no date, so it was taken as of its upload."]
      : []),
    ...file.notes.slice(0, MOST_NOTES),
  ];
  const places = positions.map(({ place }) => place);
  return {
    at,
    reading: JSON.stringify({ at, followedSince, figures, vehicles: parked, notes } satisfies Reading),
    bays: JSON.stringify(countBays(cut, job.bayIds, places, job.toleranceMetres, JSON.parse(job.last.bays))),
    toleranceMetres: job.toleranceMetres,
    figures: [{ key: FLEET, value: vehicles.length, isBreached: false }, ...banFigures(parked, job, at), ...figures],
  };
}

/** Reads a provider's vehicles, and holds them to the rules. */
export async function judgeVehiclesJob(job: VehiclesJob): Promise<Outcome> {
  const files = job.source === "file" ? await unpack(job.files) : job.files;
  const large = files.find(({ bytes }) => bytes.length > LIMITS.vehicleFeedBytes);
  if (large)
    throw unreadable(large.name, `is larger than ${LIMITS.vehicleFeedBytes / 2 ** 20} MB, which is the limit.`);
  const file = readVehicleFiles(files, LIMITS.vehiclesPerFeed);
  if (!file)
    throw unreadable(job.files[0]?.name ?? "The file", "is not a GBFS free_bike_status.json or vehicle_status.json.");
  const { ttlSeconds } = file;
  const judged = problemOfDate(file, job) ?? judge(file, job);
  return typeof judged === "string" ? { ttlSeconds, problem: `${file.name} ${judged}` } : { ttlSeconds, judged };
}
