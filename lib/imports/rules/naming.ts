import { addTo } from "@/lib/group-by";
import type { Hours } from "@/lib/mds/policy/hours";
import { atTimes, hoursPhrase, listed, quantity, VEHICLE_NAMES } from "@/lib/mds/policy/phrases";
import { PRESETS } from "@/lib/mds/policy/presets";
import { VEHICLE_TYPES, type VehicleType } from "@/lib/mds/policy/vocabulary";
import { toMdsText } from "@/lib/mds/values";
import { formatDate, formatEnd } from "@/lib/words/dates";
import { FIXED_WORDS } from "@/lib/words/messages";
import { capitalised } from "@/lib/words/text";
import type { TimeZone } from "@/lib/words/time-zones";
import type { Rulebook, Statement } from "./statements";
import type { WrittenPolicy } from "./write-policies";

export interface PlannedSet {
  name: string;
  zoneIds: string[];
}

/** A ban on all the ground that some zones leave is known by what it allows. */
const NAMES_ELSEWHERE = new Map([
  [PRESETS["no-riding"].label, PRESETS["operating-area"].label],
  [PRESETS["no-parking"].label, PRESETS["park-only-here"].label],
]);

/** Empty for all of them; otherwise it starts with a space. */
function vehiclesSuffix(types: readonly VehicleType[] = VEHICLE_TYPES): string {
  const others = VEHICLE_TYPES.filter((type) => !types.includes(type));
  const names = (some: VehicleType[]): string => listed(some.map((type) => VEHICLE_NAMES[type]));
  if (others.length === 0) return "";
  return others.length < types.length
    ? ` for all but ${names(others)}`
    : ` for ${names(VEHICLE_TYPES.filter((type) => types.includes(type)))}`;
}

/** Empty for the whole week; otherwise it starts with a comma. */
function windowsPhrase(windows: Hours[] = []): string {
  return windows.length > 1 ? atTimes("", windows, FIXED_WORDS).slice(0, -1) : hoursPhrase(windows[0] ?? {});
}

/** A noun, since a policy's sentence names the set as a place. */
function labelOf({ terms, hours, isBay }: Statement): string {
  const { mayRide, mayPark, mayStart, speedLimit, mph } = terms;
  const ban = !mayRide ? "no-riding" : !mayPark ? "no-parking" : !mayStart && "no-start";
  const speed = mayRide && speedLimit && quantity(mph ?? speedLimit, mph ? "mph" : "kph");
  const kind = [ban, speed].filter(Boolean).join(" ");
  const when = windowsPhrase(hours).slice(2);
  return capitalised(
    `${kind || (isBay ? "parking" : "unrestricted")} ${isBay ? "bays" : "zones"}${when && ` (${when})`}`,
  );
}

/** A set for the zones of which a file says the same. A zone that is alone of its kind needs none. */
export function groupIntoSets(books: Rulebook[]): PlannedSet[] {
  const said = new Map<string, { book: Rulebook; statement: Statement }[]>();
  for (const book of books) {
    for (const statement of book.statements) addTo(said, statement.zoneId, { book, statement });
  }
  const sets = new Map<string, PlannedSet>();
  for (const [zoneId, all] of said) {
    const key = JSON.stringify(all.map(({ book, statement }) => [books.indexOf(book), { ...statement, zoneId: "" }]));
    const label = labelOf((all[0] as { statement: Statement }).statement);
    const alike = all.filter(({ statement }) => labelOf(statement) === label);
    const types = alike.flatMap(({ book }) => book.vehicleTypes ?? VEHICLE_TYPES);
    const isForAllNamed = books.every((book) => book.statements.length === 0 || alike.some((one) => one.book === book));
    const name = toMdsText(isForAllNamed ? label : `${label}${vehiclesSuffix([...new Set(types)])}`);
    const set = sets.get(key) ?? { name, zoneIds: [] };
    sets.set(key, set);
    set.zoneIds.push(zoneId);
  }
  return [...sets.values()].filter(({ zoneIds }) => zoneIds.length > 1);
}

export function policyName(policy: WrittenPolicy, zoneName: (id: string) => string, timeZone: TimeZone): string {
  const { label, isElsewhere, vehicleTypes, hours, start, end, rules } = policy;
  const [only, ...others] = rules.at(-1)?.geographies ?? [];
  const what = isElsewhere ? (NAMES_ELSEWHERE.get(label) ?? `${label} elsewhere`) : label;
  const where = !isElsewhere && only && others.length === 0 ? ` in ${zoneName(only)}` : "";
  const dates = [start && `from ${formatDate(start, timeZone)}`, end && `until ${formatEnd(end, timeZone)}`];
  const when = dates.some(Boolean) ? `, ${dates.filter(Boolean).join(" ")}` : "";
  return toMdsText(`${what}${vehiclesSuffix(vehicleTypes)}${where}${where ? "" : windowsPhrase(hours)}${when}`);
}
