import { HOUR, MINUTE } from "@/lib/clock";
import type { LngLat } from "@/lib/geometry/types";
import type { VehicleType } from "@/lib/mds/policy/vocabulary";

// What is kept of a provider's vehicles: the latest reading, which the next one replaces.
// A policy is named by its entry in the ledger, its `sequence`, which is shorter than its id and changes as little.

/** GBFS wants vehicles no more than five minutes out of date, and clocks differ. */
export const GRACE = 10 * MINUTE;
/** For how long an uploaded file is taken to say what is on the street. */
export const FILE_LASTS = 24 * HOUR;

/** Where a provider's vehicles come from. */
export type VehicleSource = "off" | "feed" | "file" | "sample";

export interface Parked {
  id: string;
  type?: VehicleType;
  place: LngLat | null;
  isAtStation?: true;
  /** Why it has no place. */
  fault?: string;
  /** The first of an unbroken run of readings that had it here. */
  since: number;
  /** Where it may not park. `metres` is the way to the nearest ground where it may, whatever the tolerance. */
  ban?: { sequences: number[]; metres: number; since: number };
  /** Bans that bind some of the types that it may be, since its own is not known. */
  possibleBans?: number[];
  /** Since when each time limit has bound it here, by the sequence of that rule's first version. */
  clocks?: Record<number, number>;
  /** The time limits that it has outstayed. */
  overstay?: { sequences: number[]; since: number };
}

/** One number of one reading. */
export interface Figure {
  /** `FLEET`, `BANNED`, a ban's sequence, or a limit's sequence and the index of its rule, as in "41.0". */
  key: string;
  /** Vehicles, or per cent for a share. Null where the feed cannot tell. */
  value: number | null;
  isBreached: boolean;
  /** Vehicles that count or not according to their type, which is not known. */
  unsure?: number;
  /** What a share was worked out from. */
  share?: { count: number; fleet: number };
}

export const FLEET = "fleet";
export const BANNED = "banned";

export interface Reading {
  at: number;
  /** Since when vehicles could be followed from one reading to the next. */
  followedSince: number;
  /** Of the caps, minimums, shares and time limits that bound the provider. */
  figures: Figure[];
  vehicles: Parked[];
  notes: string[];
}

/** Vehicles by bay. A bay that was used once stays, with 0. */
export type BayCounts = Record<string, number>;

export function isBeyondTolerance({ ban }: Parked, toleranceMetres: number): boolean {
  return ban !== undefined && ban.metres > toleranceMetres;
}
