// Lengths of time in milliseconds. A day on the agency's calendar may be an hour longer or shorter.
export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;

/** How far the clocks of two instances may differ. A recorded time further ahead than this came from a wrong clock. */
export const CLOCK_TOLERANCE = 2 * MINUTE;

export function isAheadOfClock(time: number, clock: number): boolean {
  return time > clock + CLOCK_TOLERANCE;
}

/**
 * The time to read the record at. Another instance's clock may be a little ahead of ours, and what it wrote is in
 * effect all the same. A write that is far ahead moves nothing.
 */
export function presentTime(clock: number, lastWrite: number): number {
  return isAheadOfClock(lastWrite, clock) ? clock : Math.max(clock, lastWrite);
}

/** The year of an edition of the time zone database, such as "2025b", if it is more than a year old. */
export function outdatedTimeZoneYear(version: string | undefined, now: number): number | undefined {
  const year = Number.parseInt(version ?? "", 10);
  // A year's first two editions come by the summer, and any others by its end.
  const issuedBy = /^\d+[ab]$/.test(version ?? "") ? Date.UTC(year, 8) : Date.UTC(year + 1, 0);
  return now - issuedBy > 365 * DAY ? year : undefined;
}
