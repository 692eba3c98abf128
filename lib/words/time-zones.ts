/** The id of the time zone as a subject of changes, events and ledger entries. An agency has only one. */
export const TIME_ZONE_ID = "time-zone";

/** From `at` on, the agency's clock is this one. */
export interface TimeZoneRevision {
  /** Its entry in the ledger. */
  sequence: number;
  at: number;
  timeZone: string;
}

/** The agency's clock over time. */
export interface TimeZones {
  /** The one before any revision. */
  first: string;
  /** In the order in which they were written. */
  revisions: TimeZoneRevision[];
}

/** One zone by its IANA name, or the agency's zones, of which each instant takes the one then in force. */
export type TimeZone = string | TimeZones;

/** Of the revisions that have taken effect, the last written wins. So a later one can move or cancel a planned one. */
export function timeZoneAt(timeZone: TimeZone, at: number): string {
  if (typeof timeZone === "string") return timeZone;
  return timeZone.revisions.findLast((revision) => revision.at <= at)?.timeZone ?? timeZone.first;
}

/** The revisions that change the clock, in order of time. One that was moved or cancelled is not among them. */
export function timeZoneChanges(timeZone: TimeZone): TimeZoneRevision[] {
  if (typeof timeZone === "string") return [];
  const { revisions } = timeZone;
  const winsAtItsDate = (revision: TimeZoneRevision): boolean =>
    revisions.findLast(({ at }) => at <= revision.at) === revision;
  return revisions
    .filter((revision) => winsAtItsDate(revision) && revision.timeZone !== timeZoneAt(timeZone, revision.at - 1))
    .sort((one, other) => one.at - other.at);
}

/** Each zone that is ever in force, in order of time. */
export function timeZonesInForce(timeZone: TimeZone): string[] {
  return [timeZoneAt(timeZone, -Infinity), ...timeZoneChanges(timeZone).map((change) => change.timeZone)];
}

/** The agency's clock as it was planned when this was the ledger's last entry. */
export function timeZonesUpTo({ first, revisions }: TimeZones, sequence: number): TimeZones {
  return { first, revisions: revisions.filter((revision) => revision.sequence <= sequence) };
}
