import { groupBy } from "@/lib/group-by";
import type { Words } from "@/lib/words/messages";
import { capitalised } from "@/lib/words/text";
import { formatCount } from "@/lib/words/units";
import type { SubjectKind } from "./consequences";

/** Something published whose dates staff can change. */
export interface PlanSubject {
  kind: Exclude<SubjectKind, "time-zone">;
  what: "rule" | "ending" | "zone" | "retirement" | "revision";
  id: string;
  revision?: number;
  name: string;
  /** For a retirement, its date. */
  start: number;
  end: number | null;
}

/** Something that starts, changes or ends, or a short rule from its start to its end. */
export interface CalendarEvent {
  /** Stays the same when it is moved or cancelled. */
  key: string;
  /** Rises whenever it may have changed. */
  edition: number;
  change: "starts" | "changes" | "ends";
  at: number;
  /** Given where one event stands for the whole life of a rule. */
  end?: number;
  isCancelled: boolean;
  movedFrom?: number;
  isPrivate?: true;
  jurisdictionKey: string | null;
  /** The record to open. */
  subject: PlanSubject;
}

/** More events of one kind than this are shown as one, with a count. */
const MOST_UNFOLDED = 5;

type Verbs = Record<CalendarEvent["change"], [one: string, many: string]>;
const VERBS: Verbs = { starts: ["starts", "start"], changes: ["changes", "change"], ends: ["ends", "end"] };
const WORDS: Record<PlanSubject["kind"], { noun: string; verbs: Verbs }> = {
  policy: { noun: "rule", verbs: VERBS },
  geography: {
    noun: "zone",
    verbs: { ...VERBS, starts: ["takes effect", "take effect"], ends: ["retires", "retire"] },
  },
  jurisdiction: { noun: "jurisdiction", verbs: VERBS },
};

/** "Zone retires", "Rule applies", or for several of a kind "3,000 zones take effect". */
export function describeEvents({ subject, change, end }: CalendarEvent, count = 1, words?: Words): string {
  const { noun, verbs } = WORDS[subject.kind];
  const [one, many] = end ? ["applies", "apply"] : verbs[change];
  return count > 1 ? `${formatCount(count, noun, undefined, words)} ${many}` : `${capitalised(noun)} ${one}`;
}

/** The same for events that one row can stand for. */
export function kindOfEvent({ subject, change, end, isCancelled }: CalendarEvent): string {
  return [subject.kind, end ? "applies" : change, ...(isCancelled ? ["cancelled"] : [])].join("-");
}

export type EventRow<Event extends CalendarEvent = CalendarEvent> = [Event, ...Event[]];

/** One row for each event, but one for all of a kind where many share a time. `timeOf` says what counts as the same time. */
export function foldEvents<Event extends CalendarEvent>(
  events: Event[],
  timeOf: (event: Event) => string = () => "",
): EventRow<Event>[] {
  const groups = groupBy(events, (event) => `${kindOfEvent(event)} ${timeOf(event)}`);
  return [...groups.values()]
    .flatMap((group) => (group.length > MOST_UNFOLDED ? [group] : group.map((event): EventRow<Event> => [event])))
    .sort(([one], [other]) => one.at - other.at);
}
