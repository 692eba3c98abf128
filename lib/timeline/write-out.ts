import { withoutAbsent } from "@/lib/mds/absent";
import { newId } from "@/lib/mds/new-id";
import { endingOf, fillEnding, isEnding } from "@/lib/mds/policy/ending";
import { wordsOnOtherZones } from "@/lib/mds/policy/generated-words";
import { withPeriods } from "@/lib/mds/policy/periods";
import { NOTICE_MS, type Policy, type PolicyDraft } from "@/lib/mds/policy/schema";
import { type Outlines, placesNamedBy } from "./bay-rules";
import type { NamedDatesById } from "./named-dates";
import { dateOrNull } from "./parts";
import type { NeededRecord } from "./reconcile";
import type { PolicyRecord, RuleSource, StepNote } from "./schedules";
import { openMembersAt, type Places, placeNamer, setsNamedBy } from "./sets";
import { rulesOverTime } from "./stretches";
import type { Written } from "./written";

/** A policy to publish, with what is kept beside it. */
export type NewPolicy = Policy & { record: RuleSource["record"] & { ruleId: string; note: StepNote } };

export interface WritingContext extends Places {
  published: ReadonlyMap<string, PolicyRecord>;
  /** The drafts that are being published, by id. */
  drafts: ReadonlyMap<string, RuleSource>;
  outlines: Outlines;
  namedDates: NamedDatesById;
  now: number;
}

const finite = (date: number): number | undefined => (Number.isFinite(date) ? date : undefined);

/** A step that several schedules share, as a merger of policies is, gets one record that names what each stops. */
function joinShared(needed: NeededRecord[]): NeededRecord[] {
  const joined = new Map<string, NeededRecord>();
  const endingsLast = needed.toSorted((one, other) => Number(!one.rules) - Number(!other.rules));
  for (const record of endingsLast) {
    const key = record.step ? `${record.step.id} ${record.start}` : record.id;
    const first = joined.get(key);
    if (first) for (const id of record.prevIds) first.prevIds.add(id);
    else joined.set(key, record);
  }
  return [...joined.values()].sort((one, other) => one.start - other.start);
}

/** Naming a planned policy also stops what that one replaces. Providers are told so by name. */
function nameAllStopped(needed: NeededRecord[], family: PolicyRecord[]): void {
  const added = needed.map(({ id, start, prevIds }) => ({
    policy_id: id,
    start_date: start,
    prev_policies: [...prevIds],
  }));
  const ends = new Map(
    family.filter((record) => !isEnding(record)).map(({ policy_id, period }) => [policy_id, period.end]),
  );
  for (const { policy_id, period } of withPeriods([...family, ...added])) {
    const isStopped = period.end < (ends.get(policy_id) ?? 0) && period.wireEnd > Math.max(period.start, period.end);
    if (!isStopped) continue;
    const relatives = new Set([policy_id]);
    for (const later of [...family, ...added].sort((one, other) => one.start_date - other.start_date)) {
      if (later.prev_policies?.some((id) => relatives.has(id))) relatives.add(later.policy_id);
    }
    const stopper = needed.find(
      ({ start, prevIds }) => start === period.end && [...prevIds].some((id) => relatives.has(id)),
    );
    stopper?.prevIds.add(policy_id);
  }
}

/** What to keep beside a record that starts at a time. Undefined if it names neither a set nor dates. */
function writtenAt(source: RuleSource, start: number, isDraft: boolean, context: WritingContext): Written | undefined {
  const dates = context.namedDates.get(source.record.datesId ?? "");
  const places = dates ? context : placesNamedBy(source.rules, context, context.outlines);
  const named = setsNamedBy(source.rules, places.sets);
  if (named.length === 0 && !dates) return undefined;
  return {
    ...(dates && { dates: { id: dates.id, name: dates.name } }),
    rules: isDraft ? source.rules : rulesOverTime(source, { zones: places.zones, sets: new Map() }).at(start),
    sets: named.map((set) => ({ id: set.id, name: set.name, size: openMembersAt(places, set, start).length })),
  };
}

/** Writes needed records out as MDS policies. `family` holds the published records that they could stop. */
export function writeOut(all: NeededRecord[], family: PolicyRecord[], context: WritingContext): NewPolicy[] {
  const { published, drafts, now } = context;
  const needed = joinShared(all);
  for (const record of needed) {
    const named = drafts.get(record.id)?.prev_policies ?? [];
    record.prevIds = new Set([...named, ...record.prevIds]);
  }
  nameAllStopped(needed, family);

  const written = new Map<string, NewPolicy>();
  for (const { id, step, start, end, rules, prevIds, ruleId, series } of needed) {
    const draft = drafts.get(id);
    const stopped = [...prevIds].flatMap((other) => written.get(other) ?? published.get(other) ?? []);
    const source = step?.source ?? draft ?? stopped.find((policy) => !isEnding(policy)) ?? (stopped[0] as PolicyRecord);
    const { record, period: _period, ...fields } = source as PolicyRecord;
    const asWritten = rules && writtenAt(source, start, Boolean(draft), context);
    let content: PolicyDraft;
    if (!rules) {
      const ended = stopped.some((policy) => !isEnding(policy)) ? stopped.filter((one) => !isEnding(one)) : stopped;
      content = fillEnding(draft ? fields : endingOf(fields), ended);
      // What it names may be over by then, and no policy may end before it starts.
      if ((content.end_date ?? Infinity) <= start) content.end_date = start + NOTICE_MS;
    } else if (draft) content = { ...fields, end_date: finite(end), rules };
    else {
      const words = wordsOnOtherZones(fields, asWritten?.rules ?? rules, placeNamer(context), asWritten?.dates?.name);
      const renewed = rules.map((rule) => ({ ...rule, rule_id: newId() }));
      content = { ...fields, ...words, end_date: finite(end), rules: renewed };
    }
    // An ending that was moved is a new step, whose first record is this one.
    const stepId = step && (step.source || step.isDraft) ? step.id : id;
    const note: StepNote = { step: stepId, at: step?.at ?? start, until: dateOrNull(step?.until ?? Infinity) };
    const isPrivate = record.private || (!rules && stopped.some((policy) => policy.record.private));
    written.set(
      id,
      withoutAbsent({
        ...content,
        policy_id: id,
        start_date: start,
        published_date: now,
        prev_policies: prevIds.size > 0 ? [...prevIds] : undefined,
        record: {
          private: isPrivate,
          jurisdictionKey: record.jurisdictionKey,
          ruleId,
          note: withoutAbsent({ ...note, series, written: asWritten, plumbing: step ? undefined : (true as const) }),
        },
      }),
    );
  }
  return [...written.values()];
}
