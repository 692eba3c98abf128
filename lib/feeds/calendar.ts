import ical, { ICalCalendarMethod, type ICalEventData, ICalEventStatus, ICalEventTransparency } from "ical-generator";
import { DateTime } from "luxon";
import type { FeedContent } from "@/lib/cache/plan";
import { MINUTE } from "@/lib/clock";
import { originOf } from "@/lib/config";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import type { Zone } from "@/lib/geographies/zone";
import { currentRevisions } from "@/lib/jurisdictions/state";
import { type JurisdictionFilter, jurisdictionParameter } from "@/lib/lifecycle/jurisdiction-parameter";
import { currentPolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { zoneNamer } from "@/lib/policies/zones";
import { readSettings } from "@/lib/settings/read";
import { calendarEvents } from "@/lib/timeline/calendar";
import {
  type CalendarEvent,
  describeEvents,
  type EventRow,
  foldEvents,
  kindOfEvent,
} from "@/lib/timeline/calendar-event";
import { describeRecord } from "@/lib/timeline/written";
import { formatCount } from "@/lib/words/units";
import { latestOf, ledgerTimes, moveTimes } from "./change-times";
import { filterKey, holdsPolicy, holdsZone } from "./jurisdiction-filter";
import type { Feed, Moment } from "./types";

/** Counted from the first of the month, so that the clock changes the feed only once a month. */
const MONTHS_KEPT = 3;
const MOST_NAMED = 20;
const REFRESH_SECONDS = 3600;

const PAGES = { policy: "/rules/", geography: "/zones/" };

/** iCalendar's text may hold no control character but a tab or a line break. */
const plainText = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, " ");

interface Words {
  id: string;
  summary: string;
  lines: string[];
  url: string;
}

interface Wording {
  origin: string;
  sentencesOf: (policyId: string) => string[];
}

function wordsOfOne(event: CalendarEvent, { origin, sentencesOf }: Wording): Words {
  const { kind, what, id, name } = event.subject;
  return {
    id: event.key,
    summary: event.end ? name : `${describeEvents(event)}: ${name}`,
    lines: what === "rule" ? sentencesOf(id) : [],
    url: origin + (kind === "jurisdiction" ? "/history" : PAGES[kind] + id),
  };
}

function wordsOfMany(row: EventRow, { origin }: Wording): Words {
  const [first] = row;
  const names = row.slice(0, MOST_NAMED).map(({ subject }) => subject.name);
  return {
    id: `zonebook-${kindOfEvent(first)}-${first.at}-${first.end ?? 0}@${new URL(origin).hostname}`,
    summary: describeEvents(first, row.length),
    lines: row.length > MOST_NAMED ? [...names, `And ${formatCount(row.length - MOST_NAMED, "other")}.`] : names,
    url: `${origin}/history`,
  };
}

function entryOf(row: EventRow, wording: Wording, stamp: number): ICalEventData {
  const [{ at, end, isCancelled, edition }] = row;
  const { id, summary, lines, url } = row.length > 1 ? wordsOfMany(row, wording) : wordsOfOne(row[0], wording);
  return {
    id,
    // A row's members come and go, so only the time of the last publication is sure to rise.
    sequence: row.length > 1 ? Math.floor(stamp / MINUTE) : edition,
    stamp: new Date(stamp),
    start: new Date(at),
    end: end ? new Date(end) : undefined,
    // Some calendars show a cancelled event like any other.
    summary: plainText(isCancelled ? `Cancelled: ${summary}` : summary),
    description: plainText([...lines, url].join("\n")),
    url,
    status: isCancelled ? ICalEventStatus.CANCELLED : ICalEventStatus.CONFIRMED,
    transparency: ICalEventTransparency.TRANSPARENT,
  };
}

async function build(moment: Moment, filter: JurisdictionFilter | undefined, now: number): Promise<FeedContent> {
  const { app, head } = moment;
  const writes = [...(await ledgerTimes(moment)), ...(filter ? await moveTimes(moment, filter.key) : [])];
  const policies = await currentPolicyCatalog(app);
  const catalog = await currentZoneCatalog(app);
  const { agencyName } = await readSettings(app.db.read);
  const month = DateTime.fromMillis(now, { zone: "utc" }).startOf("month");
  const events = calendarEvents(
    { policies, zones: catalog.graph, revisions: await currentRevisions(app) },
    {
      shows: (policy) => !policy.record.private && holdsPolicy(filter, policy as PublishedPolicy, policies),
      now: month.toMillis(),
      from: month.minus({ months: MONTHS_KEPT }).toMillis(),
      until: Infinity,
    },
  ).filter(({ subject: { kind, id } }) => {
    if (!filter || kind === "policy") return true;
    return kind === "geography" ? holdsZone(filter, catalog.get(id) as Zone) : filter.ids.has(id);
  });

  const zoneName = zoneNamer((id) => catalog.get(id));
  const sentencesOf = (id: string): string[] => describeRecord(policies.get(id) as PublishedPolicy, zoneName);
  const wording = { origin: originOf(app.config), sentencesOf };
  const stamp = latestOf(writes);
  const calendar = ical({
    name: plainText(`${agencyName}: zones and rules${filter ? ` of ${filter.key}` : ""}`),
    prodId: { company: "Zonebook", product: "Zonebook", language: "EN" },
    method: ICalCalendarMethod.PUBLISH,
    ttl: REFRESH_SECONDS,
    events: foldEvents(events, ({ at, end }) => `${at} ${end}`).map((row) => entryOf(row, wording, stamp)),
  });
  return {
    texts: [calendar.toString(), "\r\n"],
    changeTimes: [...writes, head.settingsAt, month.toMillis()],
    expiresAt: month.plus({ months: 1 }).toMillis(),
  };
}

/** What starts, changes and ends among the public records, to subscribe to in a calendar. */
export const CALENDAR_FEED: Feed = {
  path: /^\/calendar\.ics$/,
  contentType: "text/calendar; charset=utf-8",
  async plan({ app, head, query }) {
    const filter = await jurisdictionParameter(app, query);
    return {
      key: `calendar ${filterKey(filter)}`,
      topics: ["geographies", "jurisdictions", "policies", "settings"],
      build: (now) => build({ app, head }, filter, now),
    };
  },
};
