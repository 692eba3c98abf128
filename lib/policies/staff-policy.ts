import type { Zone } from "@/lib/geographies/zone";
import { type Stage, type Status, statusAt } from "@/lib/lifecycle/status";
import { type Effect, effectOfPolicy } from "@/lib/mds/policy/effect";
import { isEnding } from "@/lib/mds/policy/ending";
import { geographiesOf, NOTICE_MS, type Rule } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import { continuationOf, fateOfRecord, type OnDates, onDatesOf, recordsAfter } from "@/lib/timeline/rule-outlook";
import { type StepNote, schedulesOf, stepOfRecord } from "@/lib/timeline/schedules";
import { describeRecord, type Written, writtenOf } from "@/lib/timeline/written";
import type { Fate } from "@/lib/timeline/zone-outlook";
import { zonesChangeAt } from "@/lib/timeline/zones-change";
import type { Words } from "@/lib/words/messages";
import { inScreenWords } from "@/lib/words/screen-words";
import { type PolicyCatalog, type PublishedPolicy, wireOf } from "./catalog";
import type { Draft, DraftBody, DraftTiming } from "./draft";
import type { NamedSets } from "./sets";
import { type FindZone, zoneNamer } from "./zones";

/** A policy as the staff screens know it. */
export interface StaffPolicy extends DraftTiming {
  id: string;
  /** Its rules name zones only. */
  policy: DraftBody;
  /** Where it names sets: its rules with the sets' ids in place of their members'. */
  writtenRules?: Rule[];
  /** The sets that it was published for, as they were then. */
  sets?: Written["sets"];
  /** Of its named dates: today's for a draft, and for a published policy the one that they had then. */
  datesName?: string;
  onDates?: OnDates;
  stage: Stage;
  /** A policy is superseded only once its successor has taken over, since it binds until then. Retired means ended. */
  status: Status;
  revision?: number;
  jurisdictionKey: string | null;
  adopted: boolean;
  /** It does nothing but end other policies. */
  isEnding: boolean;
  effect: Effect;
  sentences: string[];
  /** When it stops binding, by its own end or a successor's start. */
  endsAt: number | null;
  /** Where another record continues it on other zones: the end that staff gave the rule. */
  continuation?: { until: number | null };
  /** When it goes on with other ground. */
  zonesChangeAt?: number;
  /** It stops within the twenty minutes, so nothing that is published now can change it. */
  isPastChanging?: boolean;
  successorIds: string[];
  fate?: Fate;
  /** A new version replaced it before it started, so it never binds. */
  isCalledOff?: boolean;
  /** Zones that it will still name after they are superseded or retired, or that are not known here. */
  deadZoneIds: string[];
  /** A draft in a named proposal, whose date it takes if it has none of its own. */
  isInProposal?: true;
  updatedAt: number;
  reviewNote?: string;
  reviewComment?: string;
}

function described(
  policy: DraftBody,
  describe: () => string[],
): Pick<StaffPolicy, "id" | "policy" | "isEnding" | "effect" | "sentences"> {
  const ending = isEnding(policy);
  return {
    id: policy.policy_id,
    policy,
    isEnding: ending,
    effect: effectOfPolicy(policy),
    sentences: ending ? [inScreenWords(policy.description)] : describe(),
  };
}

function deadZones(policy: DraftBody, findZone: FindZone, isDead: (zone: Zone) => boolean): string[] {
  if (isEnding(policy)) return [];
  return geographiesOf(policy.rules).filter((id) => {
    const zone = findZone(id);
    return !zone || isDead(zone);
  });
}

export function describeDraft(
  draft: Draft,
  findZone: FindZone,
  { sets, expand }: NamedSets,
  words: Words,
  datesName?: string,
): StaffPolicy {
  const { revision, jurisdictionKey, updatedAt } = draft;
  const { rules, currency } = draft.policy;
  const policy = { ...draft.policy, rules: expand(rules) };
  const zoneName = (id: string): string => sets.get(id)?.name ?? zoneNamer(findZone)(id);
  const stage = draft.stage === "review" ? "review" : "draft";
  return {
    ...described(policy, () => describeRules(rules, { zoneName, currency, words, onDates: datesName })),
    writtenRules: policy.rules === rules ? undefined : rules,
    stage,
    status: stage,
    revision,
    jurisdictionKey,
    adopted: false,
    endsAt: draft.dates?.at(-1)?.end_date ?? policy.end_date ?? null,
    successorIds: [],
    // Publishing keeps a draft on its zones' planned versions, and a new version takes a zone that ends with it along.
    deadZoneIds: deadZones(policy, findZone, ({ status }) => status === "superseded" || status === "retired"),
    dates: draft.dates,
    typedDates: draft.typedDates,
    datesId: draft.datesId,
    datesName,
    allDates: draft.allDates,
    instead: draft.instead,
    generated: draft.generated,
    table: draft.table,
    updatedAt,
    reviewNote: draft.reviewNote ?? undefined,
    reviewComment: draft.reviewComment ?? undefined,
  };
}

/** How a version was written is kept beside the record that was the draft. A reissue and a further date repeat that one. */
export function draftNoteOf(published: PublishedPolicy, policyCatalog: PolicyCatalog): StepNote | undefined {
  const { noteOf } = schedulesOf(policyCatalog);
  const { step, series = step } = noteOf(published);
  const notes = [step, series].flatMap((id) => policyCatalog.get(id) ?? []).map(noteOf);
  return notes.find(({ generated, wholeCity }) => generated || wholeCity !== undefined);
}

export function describePublished(
  published: PublishedPolicy,
  policyCatalog: PolicyCatalog,
  findZone: FindZone,
  now: number,
  words: Words,
): StaffPolicy {
  const { period, record } = published;
  const policy = { ...wireOf(published), ...(record.private && { private: true }) };
  const isOver = period.end <= Math.max(now, period.start);
  const isReplaced = record.successorIds.some((id) => !isEnding(policyCatalog.get(id) as PublishedPolicy));
  const superseded = isOver && isReplaced && period.takeover === period.end;
  // A reissued policy outlives its old zone by the notice that providers are owed, which is no fault.
  const needsZonesUntil = period.end - (record.successorIds.length ? NOTICE_MS : 0);
  const schedules = schedulesOf(policyCatalog);
  const written = writtenOf(published);
  const onDates = onDatesOf(schedules, published, now);
  // A version on named dates is one thing, from the first of its records to the last.
  const life =
    onDates && onDates.last > now
      ? { startsAt: onDates.first, retiresAt: null, superseded: false }
      : { startsAt: period.start, retiresAt: isOver ? now : null, superseded };
  return {
    ...described(policy, () => describeRecord(published, zoneNamer(findZone), undefined, words)),
    writtenRules: written?.rules,
    sets: written?.sets,
    generated: draftNoteOf(published, policyCatalog)?.generated,
    datesId: written?.dates?.id,
    datesName: written?.dates?.name,
    onDates,
    stage: "published",
    status: statusAt({ stage: "published", ...life }, now),
    jurisdictionKey: record.jurisdictionKey,
    adopted: record.adopted,
    endsAt: Number.isFinite(period.end) ? period.end : null,
    successorIds: record.successorIds,
    isPastChanging: period.end <= now + NOTICE_MS,
    continuation: continuationOf(schedules, published),
    zonesChangeAt: zonesChangeAt(published, recordsAfter(schedules, published), findZone),
    fate: fateOfRecord(schedules, published, now),
    isCalledOff: superseded && period.end <= period.start && !stepOfRecord(schedules, published, now),
    deadZoneIds: isOver ? [] : deadZones(policy, findZone, ({ endsAt }) => (endsAt ?? Infinity) < needsZonesUntil),
    updatedAt: record.writtenAt,
  };
}
