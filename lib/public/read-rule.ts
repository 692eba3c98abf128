import type { App } from "@/lib/app";
import { type Citation, citationsOf } from "@/lib/documents/citation";
import { notFound, parseId } from "@/lib/lifecycle/guards";
import { isEnding } from "@/lib/mds/policy/ending";
import { currentPolicyCatalog, isVisibleTo, type PolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { describer } from "@/lib/policies/overview";
import { describePublishedByIds } from "@/lib/policies/read";
import { ruleNamer } from "@/lib/policies/rule-names";
import type { StaffPolicy } from "@/lib/policies/staff-policy";
import { bannedZoneIds } from "@/lib/timeline/closure-bans";
import { dateOrNull } from "@/lib/timeline/parts";
import { unbrokenLife } from "@/lib/timeline/rule-life";
import { fateOfRecord, type PlanItem, planItems } from "@/lib/timeline/rule-outlook";
import { closesBaysOf, type Schedule, type Schedules, schedulesOf, seriesOf } from "@/lib/timeline/schedules";
import { inOrder } from "@/lib/timeline/steps";
import type { Fate } from "@/lib/timeline/zone-outlook";
import type { Words } from "@/lib/words/messages";

/** A page has this many past versions until all are asked for. Years of a rule on 3,000 bays may have hundreds. */
const MOST_PAST = 20;

/** One line of a rule's timeline: a version, one of its dates, or its ending. */
export interface RuleEntry extends Omit<PlanItem, "plannedEnd"> {
  /** Absent where they are those of the line before, and on an ending. */
  sentences?: string[];
  citations: Citation[];
  /** The address names one of its records. */
  isLinked: boolean;
}

/** One version of a rule, by the record that carries it out at the time asked about. */
interface RuleVersion {
  name: string;
  sentences: string[];
  record: StaffPolicy;
  citations: Citation[];
}

/** A rule as residents know it, whichever of its records they came by. */
export interface PublicRule {
  at: number;
  /** Of the whole rule. It is cancelled only if no part of it ever applies. */
  state: PlanItem["state"];
  /** The unbroken time in which it applies at `at`, else next, else last. Null if it never does. */
  period: { start: number; end: number | null } | null;
  /** What it says then. */
  present: RuleVersion;
  /** The version that the address names, where that is another and says something else. */
  linked?: RuleVersion;
  /** What became of the version or date that the address names, if it did not happen as published. */
  fate?: Fate & { plannedFor: number };
  hasSeveralDates: boolean;
  /** In order of time. */
  timeline: RuleEntry[];
  /** How many past versions are left out of it. */
  earlierCount: number;
  /** The other rules that take its place. */
  replacements: { id: string; name: string }[];
}

const isPublic = (policy: PublishedPolicy | undefined): policy is PublishedPolicy =>
  policy !== undefined && isVisibleTo(null, policy);

const everBinds = ({ period }: PublishedPolicy): boolean => period.start < period.end;

/** Of some records in order of start, the one in force, else the next, else the last. */
function recordAround(records: PublishedPolicy[], at: number): PublishedPolicy | undefined {
  const binding = records.filter(everBinds);
  return binding.find(({ period }) => period.end > at) ?? binding.at(-1);
}

/** The schedules that residents read as one rule: a series' dates, or the bans that close the same bays in turn. */
function schedulesOfRule(schedules: Schedules, record: PublishedPolicy): Schedule[] {
  const own = schedules.byRecord.get(record.policy_id) as Schedule;
  if (!closesBaysOf(record)) return seriesOf(schedules, own);
  const keyOf = ({ records: [ban] }: Schedule): unknown =>
    ban && closesBaysOf(ban) && `${closesBaysOf(ban)} ${bannedZoneIds(ban)}`;
  return schedules.all.filter((other) => other === own || keyOf(other) === keyOf(own));
}

/** What an address is about. An ending that only carries out a cancellation or a move stands for what it stops. */
function subjectOf(record: PublishedPolicy, policyCatalog: PolicyCatalog): PublishedPolicy {
  if (!schedulesOf(policyCatalog).noteOf(record).plumbing) return record;
  const stopped = (record.prev_policies ?? []).map((id) => policyCatalog.get(id)).filter(isPublic);
  return stopped.findLast((other) => !isEnding(other)) ?? record;
}

function stateAt(period: PublicRule["period"], at: number): PublicRule["state"] {
  if (!period) return "cancelled";
  if (period.start > at) return "planned";
  return (period.end ?? Infinity) > at ? "running" : "past";
}

/** The whole rule that a public record belongs to, as it stands at a time. */
export async function readRule(
  app: App,
  givenId: unknown,
  words: Words,
  { at = app.now(), isWhole = false }: { at?: number; isWhole?: boolean } = {},
): Promise<PublicRule> {
  const id = parseId("policy", givenId);
  const policyCatalog = await currentPolicyCatalog(app);
  const record = policyCatalog.get(id);
  if (!isPublic(record)) throw notFound("policy", id);
  const describe = await describer(app, words);
  const nameOf = await ruleNamer(app, words);
  const schedules = schedulesOf(policyCatalog);
  const subject = subjectOf(record, policyCatalog);
  const group = schedulesOfRule(schedules, subject);
  const hasSeveralDates = Boolean(group[0]?.series);
  const versionIdOf = (policy: PublishedPolicy): string => schedules.noteOf(policy).step;

  const records = group
    .flatMap((schedule) => schedule.records.map(({ policy_id }) => policyCatalog.get(policy_id)))
    .filter(isPublic)
    .filter((policy) => !isEnding(policy))
    .sort((one, other) => one.period.start - other.period.start);
  const binding = recordAround(records, at);
  const present = binding ?? (isEnding(subject) ? records.at(-1) : subject) ?? subject;
  const life = binding && unbrokenLife(inOrder(group.flatMap(({ steps }) => steps)), binding);
  const period = life ? { start: life.start, end: dateOrNull(life.end) } : null;

  const versionOf = async (policy: PublishedPolicy): Promise<RuleVersion> => ({
    name: nameOf(policy),
    sentences: isEnding(policy) ? [] : describe(policy),
    record: (await describePublishedByIds(app, null, [policy.policy_id])).map(withoutSuccessors)[0] as StaffPolicy,
    citations: await citationsOf(app, policy),
  });
  const ofItsVersion = records.filter((policy) => versionIdOf(policy) === versionIdOf(subject));
  const linked = isEnding(subject) ? present : (recordAround(ofItsVersion, at) ?? subject);
  const saysSomethingElse = hasSeveralDates
    ? describe(linked).join() !== describe(present).join()
    : versionIdOf(linked) !== versionIdOf(present);

  // The ending of one date of several is only that date's end, and would read as the end of them all.
  const items = planItems(schedules, group, at)
    .filter((item) => isPublic(policyCatalog.get(item.id)) && !(item.isEnding && hasSeveralDates))
    .map((item) => ({ ...item, policy: policyCatalog.get(item.id) as PublishedPolicy }))
    .map((item) => ({ ...item, isLinked: versionIdOf(item.policy) === versionIdOf(subject) }));
  const past = isWhole || hasSeveralDates ? [] : items.filter(({ end }) => (end ?? Infinity) <= at);
  const hidden = new Set(past.slice(0, -MOST_PAST).filter(({ isLinked }) => !isLinked));
  const timeline: RuleEntry[] = [];
  let lastSaid = hasSeveralDates ? describe(present).join() : "";
  for (const { policy, plannedEnd: _plannedEnd, ...item } of items.filter((each) => !hidden.has(each))) {
    const sentences = item.isEnding || describe(policy).join() === lastSaid ? undefined : describe(policy);
    if (sentences && item.state !== "cancelled") lastSaid = sentences.join();
    timeline.push({ ...item, name: nameOf(policy), sentences, citations: await citationsOf(app, policy) });
  }

  const last = records.findLast(everBinds);
  const isReplacement = (other: PublishedPolicy): boolean =>
    !isEnding(other) && everBinds(other) && !records.includes(other) && other.period.start === last?.period.end;
  const successors = (last?.record.successorIds ?? []).map((other) => policyCatalog.get(other)).filter(isPublic);
  const fate = isEnding(subject) ? undefined : fateOfRecord(schedules, subject, at);
  return {
    at,
    state: stateAt(period, at),
    period,
    present: await versionOf(present),
    linked: saysSomethingElse ? await versionOf(linked) : undefined,
    fate: fate && { ...fate, plannedFor: subject.period.start },
    hasSeveralDates,
    timeline,
    earlierCount: hidden.size,
    replacements: successors.filter(isReplacement).map((other) => ({ id: other.policy_id, name: nameOf(other) })),
  };
}

/** The ids of private successors are not the public's to know. */
function withoutSuccessors(item: StaffPolicy): StaffPolicy {
  return { ...item, successorIds: [] };
}
