import { FREE } from "@/lib/gbfs/declared";
import { groupBy } from "@/lib/group-by";
import { VEHICLE_TYPES, type VehicleType } from "@/lib/mds/policy/vocabulary";
import type { Meaning } from "../choices";
import type { Rulebook, Statement, Terms } from "../statements";
import { joinWindows, type Windows } from "./hours-cells";

/** What one row says for one period. */
export interface Said extends Omit<Statement, "hours" | "isBay"> {
  meaning: Meaning;
  windows: Windows;
}

type Meant = Statement & { meaning: Meaning };

const NO_RIDING: Terms = { mayStart: false, mayRide: false, mayPark: false };
const NO_PARKING: Terms = { ...FREE, mayPark: false };
export const BANS: Partial<Record<Meaning, Terms>> = { "no-riding": NO_RIDING, "no-parking": NO_PARKING };

/** What is said of a zone at several times of the week is one statement, and so becomes one policy. */
function statementsOf(said: Said[]): Meant[] {
  const alike = new Map<string, Said>();
  for (const one of said) {
    const key = JSON.stringify({ ...one, windows: undefined });
    alike.set(key, { ...one, windows: [...(alike.get(key)?.windows ?? []), ...one.windows] });
  }
  return [...alike.values()].map(({ windows, ...statement }) => ({
    ...statement,
    hours: joinWindows(windows),
    isBay: statement.meaning === "parking-allowed" || statement.meaning === "park-only-here",
  }));
}

/** A ban on all other ground lasts only from the first to the last date of the zones that call for it. */
function allowingOnly(open: Statement[], reasons: Statement[], elsewhere: Terms): Rulebook[] {
  if (reasons.length === 0) return [];
  const start = reasons.reduce((first, one) => Math.min(first, one.start ?? -Infinity), Infinity);
  const end = reasons.reduce((last, one) => Math.max(last, one.end ?? Infinity), -Infinity);
  const elsewhereDates = {
    start: Number.isFinite(start) ? start : undefined,
    end: Number.isFinite(end) ? end : undefined,
  };
  return [{ statements: open.map((one) => ({ ...one, terms: FREE })), elsewhere, elsewhereDates }];
}

function booksOf(statements: Meant[]): Rulebook[] {
  const bays = statements.filter(({ isBay }) => isBay);
  const areas = statements.filter(({ meaning }) => meaning === "operating-area");
  const others = statements.filter(({ isBay, meaning }) => !isBay && meaning !== "operating-area");
  const onlyHere = bays.filter(({ meaning }) => meaning === "park-only-here");
  return [
    { statements: [...bays, ...others, ...areas] },
    ...allowingOnly(areas, areas, NO_RIDING),
    ...allowingOnly(bays, onlyHere, NO_PARKING),
  ];
}

/** The rulebooks of each group of vehicles that the sheet does not tell apart. */
export function rulebooksOf(said: Said[]): Rulebook[] {
  const statements = statementsOf(said);
  const binds = ({ vehicleTypes }: Statement, type: VehicleType): boolean => vehicleTypes?.includes(type) ?? true;
  const groups = groupBy(VEHICLE_TYPES, (type) =>
    statements.map((statement) => Number(binds(statement, type))).join(""),
  );
  return [...groups.values()].flatMap((types) => {
    const binding = statements.filter((statement) => types.some((type) => binds(statement, type)));
    const vehicleTypes = groups.size > 1 ? types : undefined;
    return booksOf(binding).map((book) => ({ ...book, vehicleTypes }));
  });
}
