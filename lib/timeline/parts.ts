import type { JurisdictionFields } from "./field-changes";
import type { Interval } from "./versions";

// A part is a dated thing that a published decision did. Parts are stored with the decision for ever, so that it can be
// moved or called off as a whole. `at` is the date that the decision gave it. `was` is the date that it had before, or null for none.

interface OfVersion {
  kind: "geography" | "policy";
  /** Any record of the version. */
  id: string;
  at: number;
}

/** A version of a zone or of a rule starts. Its end moves with it, unless it `keepsEnd`. */
export type StartPart = OfVersion & {
  what: "start";
  was: number | null;
  keepsEnd?: true;
  /** It was given no date, and is a rule on named dates, so its date is the first of them. */
  onFirstDay?: true;
};

/** A version retires or ends. An `idle` one was put off until after `was`, when the version ends in any case. */
export type EndPart = OfVersion & { what: "end"; was: number | null; idle?: true };

/** A version that was to end at `at` goes on with no end. */
type GoOnPart = OfVersion & { what: "go-on" };

interface OfMembers {
  kind: "set";
  id: string;
  zoneIds: string[];
  at: number;
}

export type SetPart =
  | (OfMembers & { what: "join" | "leave"; was: number | null })
  | (OfMembers & { what: "close"; until: number })
  /** A closure that was to end at `was` ends sooner. */
  | (OfMembers & { what: "reopen"; was: number });

/** Some of a jurisdiction's fields take these values. */
export interface JurisdictionPart {
  what: "revise";
  kind: "jurisdiction";
  id: string;
  at: number;
  was: number | null;
  fields: Partial<JurisdictionFields>;
}

export interface TimeZonePart {
  what: "change";
  kind: "time-zone";
  id: string;
  at: number;
  was: number | null;
  timeZone: string;
}

export type VersionPart = StartPart | EndPart | GoOnPart;

export type Part = VersionPart | SetPart | JurisdictionPart | TimeZonePart;

/** JSON has no Infinity. */
export function dateOrNull(date: number): number | null {
  return Number.isFinite(date) ? date : null;
}

/** The parts of a draft. An end stays where it is if the start is the decision's, or if a later decision sets it. */
export function draftPart(
  kind: OfVersion["kind"],
  id: string,
  { start, end }: Interval,
  hasOwnStart: boolean,
): StartPart {
  const carriesEnd = hasOwnStart && Number.isFinite(end);
  return { what: "start", kind, id, at: start, was: null, ...(!carriesEnd && { keepsEnd: true }) };
}

/** The parts of a change to a published version's dates. */
export function partsOfNewDates(kind: OfVersion["kind"], id: string, before: Interval, after: Interval): VersionPart[] {
  const parts: VersionPart[] = [];
  if (after.start !== before.start) {
    parts.push({ what: "start", kind, id, at: after.start, was: before.start, keepsEnd: true });
  }
  if (after.end === before.end) return parts;
  if (Number.isFinite(after.end)) parts.push({ what: "end", kind, id, at: after.end, was: dateOrNull(before.end) });
  else parts.push({ what: "go-on", kind, id, at: before.end });
  return parts;
}
