import canonicalize from "canonicalize";
import { DAY } from "@/lib/clock";
import { groupBy } from "@/lib/group-by";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { isEnding } from "@/lib/mds/policy/ending";
import type { CalendarEvent } from "./calendar-event";
import { statesOf } from "./revision-changes";
import type { Revision } from "./revisions";
import { fateOfRecord, type PlanItem, planItems } from "./rule-outlook";
import { isClosureBan, type PolicyRecord, type Schedule, type Schedules, schedulesOf } from "./schedules";
import { zoneSpans } from "./spans";
import type { PublicRecord } from "./wishes";
import {
  type DatedZone,
  nextVersions,
  originalId,
  ownerOf,
  previousVersions,
  relativesOf,
  runOf,
  takesEffect,
  type ZoneGraph,
} from "./zone-graph";
import { zoneOutlook } from "./zone-outlook";

/** A rule that lasts no longer than this is one event. A longer one has an event for its start and one for its end. */
const LONGEST_PERIOD = 14 * DAY;

export interface CalendarView {
  /** A policy that is not shown leaves no trace: its zone is then an event of its own. */
  shows: (policy: PolicyRecord) => boolean;
  now: number;
  from: number;
  until: number;
}

/** What starts, changes and ends in a span of time, in order. */
export function calendarEvents(
  { policies, zones, revisions }: Pick<PublicRecord, "policies" | "zones" | "revisions">,
  { shows, now, from, until }: CalendarView,
): CalendarEvent[] {
  const schedules = schedulesOf(policies);
  const shown = schedules.all.filter((schedule) => !isClosureBan(schedule) && schedule.records.every(shows));
  const events = [
    ...shown.flatMap((schedule) => ruleEvents(policies, schedules, schedule, now)),
    ...zoneEvents(zones, new Set(shown.flatMap(({ records }) => records.map(({ policy_id }) => policy_id))), now),
    ...jurisdictionEvents(revisions, zones),
  ];
  const reachesSpan = ({ at, end }: CalendarEvent): boolean => at < until && (end ? end > from : at >= from);
  return withDistinctKeys(events.sort((one, other) => one.at - other.at)).filter(reachesSpan);
}

/** What was moved too late happens twice. The later time keeps the key, so a subscriber sees it move. */
function withDistinctKeys(events: CalendarEvent[]): CalendarEvent[] {
  const holders = new Map(events.map((event) => [event.key, event]));
  for (const event of events) if (!event.isCancelled) holders.set(event.key, event);
  return events.flatMap((event) => {
    if (holders.get(event.key) === event) return [event];
    return event.isCancelled ? [] : [{ ...event, key: `${event.key}-${event.at}` }];
  });
}

function ruleEvents(
  policies: PublicRecord["policies"],
  schedules: Schedules,
  schedule: Schedule,
  now: number,
): CalendarEvent[] {
  const items = [...planItems(schedules, [schedule], now), ...cancelledEndings(schedules, schedule, now)];
  const kept = items.filter(({ state }) => state !== "cancelled");
  const starts = new Set(kept.map(({ start }) => start));
  const versions = kept.filter((item) => !item.isEnding);
  const ends = new Set(versions.map(({ end }) => end));

  return items.flatMap((item): CalendarEvent[] => {
    const record = policies.get(item.id) as PolicyRecord;
    const { id, start, end, movedFrom } = item;
    const isCancelled = item.state === "cancelled";
    const earlier = versions.findLast((version) => version.start < start);
    const name = item.isEnding ? (earlier?.name ?? item.name) : item.name;
    const event = {
      key: `rule-${schedules.noteOf(record).step}`,
      edition: schedule.family.length,
      at: start,
      isCancelled,
      jurisdictionKey: record.record.jurisdictionKey,
      isPrivate: record.record.private || undefined,
      subject: { kind: "policy", what: item.isEnding ? "ending" : "rule", id, name, start, end: item.plannedEnd },
    } as const;
    if (item.isEnding) return [{ ...event, change: "ends", movedFrom }];

    const takesOver = isCancelled ? (earlier?.end ?? Infinity) > start && Boolean(earlier) : ends.has(start);
    const first = { ...event, change: takesOver ? "changes" : "starts", movedFrom } as const;
    const isFollowed = !isCancelled && end !== null && starts.has(end);
    if (end === null || isFollowed) return [first];
    if (!takesOver && end - start <= LONGEST_PERIOD) return [{ ...first, end }];
    return [first, { ...event, key: `${event.key}-end`, change: "ends", at: end }];
  });
}

/** A rule's own timeline leaves these out, but a subscriber has to be told. */
function cancelledEndings(schedules: Schedules, { records }: Schedule, now: number): PlanItem[] {
  return records
    .filter((record) => isEnding(record) && fateOfRecord(schedules, record, now)?.what === "cancelled")
    .map(({ policy_id: id, name, start_date: start }) => {
      return { id, name, start, end: start, plannedEnd: null, isEnding: true, state: "cancelled" };
    });
}

function zoneEvents(graph: ZoneGraph, shownPolicyIds: Set<string>, now: number): CalendarEvent[] {
  const editionOf = zoneEditions(graph);
  const eventOf = (
    zone: DatedZone,
    change: CalendarEvent["change"],
    at: number,
    end: number | null,
  ): CalendarEvent => ({
    key: `zone-${originalId(zone)}${change === "ends" ? "-end" : ""}`,
    edition: editionOf(zone),
    change,
    at,
    isCancelled: false,
    jurisdictionKey: zone.jurisdictionKey,
    subject: {
      kind: "geography",
      what: change === "ends" ? "retirement" : "zone",
      id: zone.id,
      name: zone.name,
      start: at,
      end,
    },
  });

  const kept = zoneSpans(graph, graph.keys(), -Infinity).flatMap(({ zone, last, start, end }) => {
    const retires = Number.isFinite(end) && !nextVersions(graph, last).some((next) => next.start <= end);
    const isNew = previousVersions(graph, zone).length === 0;
    const original = graph.get(originalId(zone)) as DatedZone;
    const movedFrom = takesEffect(original) || original.start === start ? undefined : original.start;
    const first = { ...eventOf(zone, isNew ? "starts" : "changes", start, retires ? end : null), movedFrom };
    if (retires) return [first, eventOf(last, "ends", end, null)];
    const calledOff = runOf(graph, zone).findLast((record) => record !== last && record.retireDate !== null);
    if (!calledOff?.retireDate) return [first];
    return [first, { ...eventOf(last, "ends", calledOff.retireDate, null), isCancelled: true }];
  });
  const cancelled = [...graph.values()]
    .filter((zone) => !takesEffect(zone) && zoneOutlook(graph, zone, now).fate?.what === "cancelled")
    .map((zone) => {
      const isNew = graph.get(originalId(zone))?.prevIds.length === 0;
      return { ...eventOf(zone, isNew ? "starts" : "changes", zone.start, null), isCancelled: true };
    });

  // A closure's zone comes and goes with its rule, whose event says it all.
  const goesWithItsRule = ({ subject, change }: CalendarEvent): boolean =>
    change !== "changes" && shownPolicyIds.has(ownerOf(graph, graph.get(subject.id) as DatedZone) ?? "");
  return [...kept, ...cancelled].filter((event) => !goesWithItsRule(event));
}

/** Every change to a zone adds a record to its family, or gives one of them a date of retirement. */
function zoneEditions(graph: ZoneGraph): (zone: DatedZone) => number {
  const editions = new Map<string, number>();
  return ({ id }) => {
    if (!editions.has(id)) {
      const family = [...relativesOf(graph, [id])];
      const edition = family.length + family.filter((other) => graph.get(other)?.retireDate).length;
      for (const other of family) editions.set(other, edition);
    }
    return editions.get(id) as number;
  };
}

function jurisdictionEvents(revisions: Revision[], zones: ZoneGraph): CalendarEvent[] {
  const histories = groupBy(revisions, ({ body }) => body.jurisdiction_id);
  return [...histories.values()].flatMap((history) => eventsOfJurisdiction(history, zones));
}

function eventsOfJurisdiction(history: Revision[], zones: ZoneGraph): CalendarEvent[] {
  // A revision that only follows its boundary to a new version says nothing that the zone's event does not.
  const contentOf = ({ deleted, body }: Revision): string => {
    const boundary = body.geography_id && [...relativesOf(zones, [body.geography_id])].sort()[0];
    return deleted ? "" : String(canonicalize({ ...body, timestamp: 0, geography_id: boundary }));
  };
  const contents = new Map(history.map((revision) => [revision, contentOf(revision)]));
  const isAlike = (one: Revision, other?: Revision): boolean =>
    contents.get(one) === (other ? contents.get(other) : "");
  const effective = statesOf(history, -Infinity)
    .flatMap((state) => history.find(({ sequence }) => sequence === state.sequence) ?? [])
    .filter((revision, index, all) => !isAlike(revision, all[index - 1]));
  // A creation is called off by a deletion, which is then plumbing.
  const calledOff = history.filter(
    (revision) => !effective.some((other) => isAlike(revision, other)) && (!revision.deleted || effective.length > 0),
  );

  return [...effective, ...calledOff].map((revision): CalendarEvent => {
    const { sequence, deleted, body } = revision;
    const earlier = effective.filter((other) => other.body.timestamp < body.timestamp);
    // A revision that is moved is written anew, so it is known by the first one that said the same.
    const first = history.find((other) => isAlike(revision, other)) as Revision;
    const repeats = earlier.filter((other) => isAlike(revision, other)).length;
    const exists = earlier.at(-1)?.deleted === false;
    return {
      key: `jurisdiction-${body.jurisdiction_id}-${first.sequence}-${repeats}`,
      edition: history.length,
      change: deleted ? "ends" : exists ? "changes" : "starts",
      at: body.timestamp,
      isCancelled: calledOff.includes(revision),
      jurisdictionKey: body.agency_key,
      subject: {
        kind: "jurisdiction",
        what: "revision",
        id: body.jurisdiction_id,
        revision: sequence,
        name: jurisdictionName(body),
        start: body.timestamp,
        end: null,
      },
    };
  });
}
