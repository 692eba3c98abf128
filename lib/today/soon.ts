import { reaches } from "@/lib/access/actor";
import { covers, parseReach } from "@/lib/access/reach";
import { readCalendar } from "@/lib/changes/read-calendar";
import { snapshotForPreview } from "@/lib/changes/snapshot";
import { DAY } from "@/lib/clock";
import { currentPolicyCatalog } from "@/lib/policies/catalog";
import { type CalendarEvent, describeEvents, type EventRow, foldEvents } from "@/lib/timeline/calendar-event";
import type { Part } from "@/lib/timeline/parts";
import { partsStanding } from "@/lib/timeline/parts-ahead";
import { schedulesOf } from "@/lib/timeline/schedules";
import { dayOf, formatDateTime, formatEnd, formatPeriod } from "@/lib/words/dates";
import { DAYS_AHEAD, detailOf, foldRows, type Reader, someNames, type TodayRow } from "./row";

type DatedRow = TodayRow & { at: number };

interface DueDecision {
  row: DatedRow;
  /** Its row stands for this event too. */
  causes: (event: CalendarEvent) => boolean;
}

/** The records that a decision published, and those of its moves. */
async function publishedBy({ app }: Reader, decisionId: string): Promise<string[]> {
  const { read } = app.db;
  const moves = await read.proposal.findMany({ where: { amendsId: decisionId }, select: { id: true } });
  const where = { proposalId: { in: [decisionId, ...moves.map(({ id }) => id)] } };
  const policies = await read.policyFact.findMany({ where, select: { policyId: true } });
  const zones = await read.zoneFact.findMany({ where, select: { zoneId: true } });
  return [...policies.map(({ policyId }) => policyId), ...zones.map(({ zoneId }) => zoneId)];
}

/** The decisions that staff named, and those about a set or the time zone, of which the calendar has no events. */
async function dueDecisions(reader: Reader, until: number): Promise<DueDecision[]> {
  const { app, actor, now, timeZone, words } = reader;
  const open = await app.db.read.proposal.findMany({
    where: { stage: "published", amendsId: null, lastDate: { gt: now } },
    select: { id: true, named: true, title: true, reference: true, jurisdictions: true, parts: true },
  });
  const decisions = open
    .filter(({ jurisdictions }) => covers(actor.jurisdictions, parseReach(jurisdictions)))
    .map((decision) => ({ ...decision, parts: JSON.parse(decision.parts) as Part[] }))
    .filter(({ named, parts }) => named || parts.some(({ kind }) => kind === "set" || kind === "time-zone"));
  if (decisions.length === 0) return [];

  const { record } = await snapshotForPreview(app);
  const due: DueDecision[] = [];
  for (const { id, title, reference, parts } of decisions) {
    const dueParts = partsStanding(record, parts, now).filter(({ at }) => at > now && at < until);
    if (dueParts.length === 0) continue;
    const dates = new Set(dueParts.map(({ at }) => at));
    const at = Math.min(...dates);
    const changedIds = dueParts.map(({ part, version }) => version?.id ?? part.id);
    const subjectIds = new Set([...changedIds, ...(await publishedBy(reader, id))]);
    const detail = detailOf("Takes effect", formatDateTime(at, timeZone, words), reference);
    due.push({
      row: { key: id, at, title, detail, action: "Open", path: `/admin/changes/${id}` },
      causes: (event) => dates.has(event.at) && subjectIds.has(event.subject.id),
    });
  }
  return due;
}

/** In order of time. Of a short rule that has begun, only the end is still to come. */
async function eventsAhead({ app, actor, now }: Reader, until: number): Promise<CalendarEvent[]> {
  const { events } = await readCalendar(app, actor, { from: String(now), until: String(until) });
  return events
    .filter(({ isCancelled, jurisdictionKey }) => !isCancelled && reaches(actor, jurisdictionKey))
    .map(({ end, ...event }): CalendarEvent => {
      const hasBegun = end !== undefined && event.at <= now;
      return hasBegun ? { ...event, change: "ends", at: end } : { ...event, end };
    })
    .sort((one, other) => one.at - other.at);
}

/** A rule with several dates or versions ahead is told by the next of them. */
async function nextOfEachRule({ app }: Reader, events: CalendarEvent[]): Promise<CalendarEvent[]> {
  const { byRecord } = schedulesOf(await currentPolicyCatalog(app));
  const next = new Map<unknown, CalendarEvent>();
  for (const event of events) {
    const schedule = event.subject.kind === "policy" ? byRecord.get(event.subject.id) : undefined;
    const rule = schedule?.series ?? schedule ?? event;
    if (!next.has(rule)) next.set(rule, event);
  }
  return [...next.values()];
}

function whenOf({ at, end, change }: CalendarEvent, { timeZone, words }: Reader): string {
  if (end) return formatPeriod(at, end, timeZone, words);
  return (change === "ends" ? formatEnd : formatDateTime)(at, timeZone, words);
}

function pathOf({ kind, id }: CalendarEvent["subject"]): string {
  if (kind === "jurisdiction") return `/admin/jurisdictions?id=${id}`;
  return kind === "policy" ? `/admin/policies/${id}` : `/admin/geographies/${id}`;
}

function rowOfEvents(events: EventRow, reader: Reader): DatedRow {
  const [first] = events;
  const { key, at, subject } = first;
  const what = describeEvents(first, events.length, reader.words);
  const when = whenOf(first, reader);
  if (events.length === 1) {
    return { key, at, title: subject.name, detail: detailOf(what, when), action: "Open", path: pathOf(subject) };
  }
  const isAllAtOnce = events.every((event) => event.at === at && event.end === first.end);
  // The calendar puts an end at midnight on the day before.
  const day = dayOf(first.change === "ends" ? at - 1 : at, reader.timeZone);
  const names = someNames(events.map((event) => event.subject.name));
  const detail = detailOf(isAllAtOnce ? when : `The first: ${when}`, names);
  return { key, at, title: what, detail, action: "Open", path: `/admin/changes?view=calendar&day=${day}` };
}

/** What starts, changes or ends soon, by decision or by rule, the next first. */
export async function soonRows(reader: Reader): Promise<TodayRow[]> {
  const until = reader.now + DAYS_AHEAD * DAY;
  const decisions = (await dueDecisions(reader, until)).sort((one, other) => one.row.at - other.row.at);
  const decisionRows = foldRows(
    decisions.map(({ row }) => row),
    (count) => ({
      title: `${reader.words.number(count)} decisions take effect`,
      action: "Open",
      path: "/admin/changes?view=coming",
    }),
  ).map((row): DatedRow => ({ at: decisions[0]?.row.at ?? until, ...row }));
  const untold = (await eventsAhead(reader, until)).filter((event) => !decisions.some(({ causes }) => causes(event)));
  const eventRows = foldEvents(await nextOfEachRule(reader, untold)).map((events) => rowOfEvents(events, reader));
  return [...decisionRows, ...eventRows].sort((one, other) => one.at - other.at);
}
