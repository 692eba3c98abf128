import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { askedKey } from "@/lib/access/chosen-jurisdiction";
import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { boundsAround } from "@/lib/geometry/bounds-around";
import type { Bounds } from "@/lib/geometry/types";
import { currentRevisions } from "@/lib/jurisdictions/state";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { currentPolicyCatalog, isVisibleTo, type PublishedPolicy } from "@/lib/policies/catalog";
import { concernsJurisdiction } from "@/lib/policies/in-jurisdiction";
import { parseOrRefuse } from "@/lib/refusal";
import { calendarEvents } from "@/lib/timeline/calendar";
import type { CalendarEvent } from "@/lib/timeline/calendar-event";

export interface PlacedEvent extends CalendarEvent {
  bounds: Bounds | null;
}

export interface Calendar {
  now: number;
  events: PlacedEvent[];
}

const time = z
  .string()
  .regex(/^-?\d{1,15}$/, "must be a time in milliseconds")
  .transform(Number);
const spanSchema = z.object({ from: time.optional(), until: time.optional(), jurisdiction: z.string().optional() });

/** What starts, changes and ends between two times, by default from now on, as a member of staff may see it. */
export async function readCalendar(app: App, actor: Actor, input: unknown): Promise<Calendar> {
  permit(actor, "policies:read");
  const now = app.now();
  const { from = now, until = Infinity, jurisdiction } = parseOrRefuse(spanSchema, input);
  const policies = await currentPolicyCatalog(app);
  const catalog = await currentZoneCatalog(app);
  const revisions = await currentRevisions(app);
  const events = calendarEvents(
    { policies, zones: catalog.graph, revisions },
    { shows: (policy) => isVisibleTo(actor, policy as PublishedPolicy), now, from, until },
  );
  const zonesOf = ({ kind, id, revision }: CalendarEvent["subject"]): string[] => {
    if (kind === "geography") return [id];
    if (kind === "policy") return geographiesOf(policies.get(id)?.rules ?? []);
    return [revisions.find(({ sequence }) => sequence === revision)?.body.geography_id ?? ""];
  };
  const key = askedKey(actor, jurisdiction);
  const concerns = key === undefined ? undefined : await concernsJurisdiction(app, key);
  const isWanted = ({ subject, jurisdictionKey }: CalendarEvent): boolean => {
    if (!concerns) return true;
    const policy = subject.kind === "policy" && policies.get(subject.id);
    return policy ? concerns(policy) : jurisdictionKey === key;
  };
  const placed = events.filter(isWanted).map((event) => ({
    ...event,
    bounds: boundsAround(zonesOf(event.subject).map((id) => catalog.get(id)?.bounds)),
  }));
  return { now, events: placed };
}
