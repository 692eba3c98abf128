import canonicalize from "canonicalize";
import type { Jurisdiction } from "@/lib/mds/jurisdiction";
import type { Revision } from "./revisions";
import { idsInForce, versionsOf, type ZoneGraph } from "./zone-graph";

/** From `at` on, a jurisdiction is like this. Null while it does not exist. */
export interface JurisdictionState {
  at: number;
  body: Jurisdiction | null;
  sequence?: number;
}

export interface NewRevision {
  action: "create" | "update" | "delete";
  body: Jurisdiction;
}

/** No two revisions may share a timestamp, so one that stands in for another is dated a few milliseconds before it. */
export const SAME_TIME_MS = 1000;

const contentOf = (body: Jurisdiction | null): string | undefined => canonicalize(body && { ...body, timestamp: 0 });
export const isSameTime = (one: number, other: number): boolean => Math.abs(one - other) < SAME_TIME_MS;

function withoutRepeats(states: JurisdictionState[]): JurisdictionState[] {
  return states.filter(
    (state, index) => index === 0 || contentOf(state.body) !== contentOf(states[index - 1]?.body ?? null),
  );
}

/** One jurisdiction's present state, and then each change that is to come. */
export function statesOf(history: Revision[], now: number): JurisdictionState[] {
  let states: JurisdictionState[] = [{ at: -Infinity, body: null }];
  for (const { sequence, deleted, body } of history) {
    const at = body.timestamp;
    states = [...states.filter((state) => state.at < at), { at, body: deleted ? null : body, sequence }];
  }
  return withoutRepeats(states.slice(states.findLastIndex(({ at }) => at <= now)));
}

/** The boundary in force at a time. A jurisdiction has only one, so it keeps a zone that is split. */
export function boundaryAt(graph: ZoneGraph, id: string | undefined, at: number): string | undefined {
  const versions = id ? versionsOf(graph, id) : [];
  if (at < (versions[0]?.start ?? -Infinity)) return versions[0]?.zone.id;
  const [only, ...otherParts] = idsInForce(versions, at);
  if (otherParts.length === 0) return only;
  return versions.findLast(({ start }) => start <= at && idsInForce(versions, start).length === 1)?.zone.id ?? id;
}

/** A jurisdiction's states when its boundary follows the zones, which change from `from` on. */
export function statesAfterZoneChange(
  states: JurisdictionState[],
  zones: { before: ZoneGraph; after: ZoneGraph; from: number },
): JurisdictionState[] {
  // A revision that did no more than follow the boundary is worked out anew.
  const decided: JurisdictionState[] = [];
  for (const state of states) {
    const earlier = decided.at(-1)?.body;
    const followedId = boundaryAt(zones.before, earlier?.geography_id, state.at + SAME_TIME_MS);
    const onlyFollows = earlier && contentOf({ ...earlier, geography_id: followedId }) === contentOf(state.body);
    if (onlyFollows) continue;
    // One that changed other fields still means the earlier boundary, even if that zone was to have retired by then.
    const keepsBoundary = earlier && state.body && state.body.geography_id === followedId;
    const body = keepsBoundary ? { ...(state.body as Jurisdiction), geography_id: earlier.geography_id } : state.body;
    decided.push({ ...state, body });
  }
  const followed = decided.flatMap(({ at, body }, index): JurisdictionState[] => {
    const start = Math.max(at, zones.from);
    const end = decided[index + 1]?.at ?? Infinity;
    const id = body?.geography_id;
    const changes = id ? versionsOf(zones.after, id).flatMap((version) => [version.start, version.end]) : [];
    return [...new Set([start, ...changes])]
      .filter((date) => start <= date && date < end)
      .sort((a, b) => a - b)
      .map((date) => ({ at: date, body: body && { ...body, geography_id: boundaryAt(zones.after, id, date) } }));
  });
  const unchanged = states.filter(({ at }, index) => index === 0 || at < zones.from - SAME_TIME_MS);
  return withoutRepeats([...unchanged, ...followed]);
}

/** The revisions that turn one future into another. The last written wins, so all from the first difference on are written. */
export function revisionsFor(history: Revision[], wished: JurisdictionState[], now: number): NewRevision[] {
  const before = statesOf(history, now);
  const after = withoutRepeats(wished);
  const differs = (index: number): boolean => {
    const old = before[index];
    const next = after[index];
    return !old || !next || contentOf(old.body) !== contentOf(next.body) || (index > 0 && !isSameTime(old.at, next.at));
  };
  const first = Array.from({ length: Math.max(before.length, after.length) }, (_, index) => index).find(differs);
  if (first === undefined) return [];
  const from = Math.min(before[first]?.at ?? Infinity, after[first]?.at ?? Infinity);
  const governing = after.findLast(({ at }) => at <= from) as JurisdictionState;
  const taken = new Set(history.map(({ body }) => body.timestamp));
  let exists = Boolean(before[first - 1]?.body);
  let lastBody = before[first - 1]?.body ?? history.at(-1)?.body;
  return [{ ...governing, at: from }, ...after.filter(({ at }) => at > from)].map(({ at, body }) => {
    let timestamp = at;
    while (taken.has(timestamp)) timestamp += at > now + SAME_TIME_MS ? -1 : 1;
    taken.add(timestamp);
    const action = body ? (exists ? "update" : "create") : "delete";
    exists = body !== null;
    lastBody = body ?? lastBody;
    return { action, body: { ...(lastBody as Jurisdiction), timestamp } };
  });
}

/** What became of each revision that is not simply part of the past, by its sequence number. */
export function revisionOutlooks(history: Revision[], now: number): Map<number, "planned" | "cancelled" | "plumbing"> {
  const planned = new Set(statesOf(history, now).flatMap(({ at, sequence }) => (at > now ? [sequence] : [])));
  const outlooks = new Map<number, "planned" | "cancelled" | "plumbing">();
  for (const [index, { sequence, body }] of history.entries()) {
    const overtakers = history.slice(index + 1).filter((other) => other.body.timestamp < body.timestamp);
    const standsIn = history
      .slice(0, index)
      .some((other) => isSameTime(other.body.timestamp, body.timestamp) && other.body.timestamp > body.timestamp);
    if (planned.has(sequence)) outlooks.set(sequence, "planned");
    else if (standsIn && (overtakers.length > 0 || body.timestamp > now)) outlooks.set(sequence, "plumbing");
    else if (overtakers.length > 0) outlooks.set(sequence, "cancelled");
  }
  return outlooks;
}
