// What a decision did to rules. It compares the versions that were to apply from then on, without its records and with them.

import { tonesOf } from "@/lib/documents/drawing-kit";
import type { ZoneCatalog } from "@/lib/geographies/catalog";
import { groupBy } from "@/lib/group-by";
import { isEnding } from "@/lib/mds/policy/ending";
import { isInForce, withPeriods } from "@/lib/mds/policy/periods";
import { zonesPhrase } from "@/lib/mds/policy/phrases";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { translatedName } from "@/lib/mds/policy/translated-name";
import type { PolicyCatalog, PublishedPolicy } from "@/lib/policies/catalog";
import { endChangeOf } from "@/lib/timeline/end-change";
import { schedulesOf, seriesOf } from "@/lib/timeline/schedules";
import { timesOutside } from "@/lib/timeline/sets";
import { soonestStart } from "@/lib/timeline/soonest";
import { byVersion, type Interval, intervalsOf } from "@/lib/timeline/versions";
import { writtenOf } from "@/lib/timeline/written";
import { originalId, relativesOf } from "@/lib/timeline/zone-graph";
import { formatDateTime } from "@/lib/words/dates";
import type { MessageKey } from "@/lib/words/messages";
import { changedFigures } from "./figures";
import { intervalsInWords, type Line, type Telling, type Told, type Verb } from "./line";

export interface RuleTelling extends Telling {
  /** When the decision was published. */
  at: number;
  firstSequence: number;
  policyCatalog: PolicyCatalog;
  zones: ZoneCatalog;
  isVisible: (policy: PublishedPolicy) => boolean;
  describe: (policy: PublishedPolicy) => string[];
  nameOf: (policy: PublishedPolicy) => string;
}

/** One version's records that bind, in order of start, as things stood before the decision or after it. */
type Version = PublishedPolicy[];

const VERBS_OF_ENDS: Verb[] = ["ends", "shortened", "prolonged", "openEnded"];

function lineOf(verb: Verb, policy: PublishedPolicy, { nameOf }: RuleTelling, fields: Partial<Line>): Line {
  const { policy_id: id, record } = policy;
  const place = record.private ? { privateId: id } : { path: `/rules/${id}` };
  return { kind: "rule", verb, name: nameOf(policy), ...place, notes: [], ...fields };
}

const aheadOf = (version: Version, at: number): Version => version.filter(({ period }) => period.end > at);
const nextOf = (version: Version, at: number): PublishedPolicy =>
  (aheadOf(version, at)[0] ?? version.at(-1)) as PublishedPolicy;
const whenOf = (version: Version, telling: RuleTelling): string =>
  intervalsInWords(intervalsOf(version, telling.timeZone), telling);

/** The zones that a rule gains, loses and has redrawn. A zone that is only repeated on other dates is the same zone. */
function groundNotes(before: PublishedPolicy, after: PublishedPolicy, { zones, words }: RuleTelling): string[] {
  const originalsOf = ({ rules }: PublishedPolicy): Set<string> =>
    new Set(geographiesOf(rules).map((id) => originalId(zones.get(id) ?? { id })));
  const had = originalsOf(before);
  const has = originalsOf(after);
  const lost = [...had].filter((id) => !has.has(id));
  const gained = [...has].filter((id) => !had.has(id));
  const likeLost = relativesOf(zones.graph, lost);
  const likeGained = relativesOf(zones.graph, gained);
  const note = (key: MessageKey, ids: string[]): string[] => {
    const names = ids.map((id) => translatedName(zones.get(id)?.name ?? id, words));
    return ids.length > 0 ? [words.t(key, { zones: zonesPhrase(names, words) })] : [];
  };
  return [
    ...note(
      "history.zonesGained",
      gained.filter((id) => !likeLost.has(id)),
    ),
    ...note(
      "history.zonesLost",
      lost.filter((id) => !likeGained.has(id)),
    ),
    ...note(
      "history.zonesRedrawn",
      gained.filter((id) => likeLost.has(id)),
    ),
  ];
}

function tellNew(version: Version, replaced: PublishedPolicy | undefined, telling: RuleTelling): Told {
  const { describe, words, at } = telling;
  const policy = nextOf(version, at);
  const when = whenOf(version, telling);
  const after = tonesOf([policy]);
  if (!replaced || policy.record.adopted) {
    const verb = policy.record.adopted ? "carriedOver" : "newRule";
    return { line: lineOf(verb, policy, telling, { notes: [...describe(policy), when] }), after };
  }
  const saysTheSame = describe(replaced).join() === describe(policy).join();
  const line = lineOf("changed", policy, telling, {
    figures: changedFigures(replaced, policy, words),
    notes: [
      when,
      ...(replaced.name === policy.name ? [] : [words.t("history.formerName", { name: telling.nameOf(replaced) })]),
      ...groundNotes(replaced, policy, telling),
      ...(saysTheSame ? describe(policy) : []),
    ],
    ...(!saysTheSame && { before: describe(replaced), after: describe(policy) }),
  });
  return { line, before: tonesOf([replaced]), after };
}

function tellCancelled(version: Version, telling: RuleTelling): Told {
  const policy = nextOf(version, telling.at);
  const notes = [telling.words.t("history.wasPlanned", { dates: whenOf(version, telling) })];
  return {
    line: lineOf("cancelled", policy, telling, { notes, before: telling.describe(policy) }),
    before: tonesOf([policy]),
  };
}

function isOnSeveralDates(policy: PublishedPolicy, { policyCatalog }: RuleTelling): boolean {
  return Boolean(writtenOf(policy)?.dates || schedulesOf(policyCatalog).noteOf(policy).series);
}

/** Undefined where a version keeps its dates. */
function tellDates(before: Version, after: Version, telling: RuleTelling): Told | undefined {
  const { words, timeZone, at } = telling;
  const old = intervalsOf(before, timeZone);
  const next = intervalsOf(after, timeZone);
  const dropped = old.flatMap((interval) => timesOutside(interval, next));
  const added = next.flatMap((interval) => timesOutside(interval, old));
  if (dropped.length + added.length === 0) return undefined;
  const policy = nextOf(after, at);
  const tones = tonesOf([policy]);
  const goesOn = aheadOf(after, dropped[0]?.start ?? at).length > 0;

  if (isOnSeveralDates(policy, telling) && (goesOn || dropped.length === 1)) {
    const note = (key: MessageKey, intervals: Interval[]): string[] =>
      intervals.length > 0 ? [words.t(key, { dates: intervalsInWords(intervals, telling) })] : [];
    const notes = [...note("history.datesDropped", dropped), ...note("history.datesAdded", added)];
    if (goesOn && added.length === 0) notes.push(words.t("history.otherDatesStand"));
    const verb = added.length === 0 ? "datesCancelled" : "datesChanged";
    return { line: lineOf(verb, policy, telling, { notes }), before: tones, after: tones };
  }
  const compared = { before: [intervalsInWords(old, telling)], after: [intervalsInWords(next, telling)] };
  const startsLater = Math.sign((next[0] as Interval).start - (old[0] as Interval).start);
  const moved = endChangeOf((old.at(-1) as Interval).end, (next.at(-1) as Interval).end, soonestStart(at));
  const isEnded = startsLater === 0 && !goesOn;
  let verb: Verb = "datesChanged";
  if (startsLater !== 0) verb = startsLater > 0 ? "postponed" : "broughtForward";
  else if (isEnded) verb = moved === "shortened" ? moved : "ends";
  else if (moved === "prolonged" || moved === "openEnded") verb = moved;
  return { line: lineOf(verb, policy, telling, compared), before: tones, after: isEnded ? undefined : tones };
}

/** Undefined where a version keeps its zones. */
function tellGround(before: Version, after: Version, telling: RuleTelling): Told | undefined {
  const { at, timeZone, words } = telling;
  const starts = [...aheadOf(before, at), ...aheadOf(after, at)].map(({ period }) => period.start);
  for (const start of [...new Set(starts)].sort((one, other) => one - other)) {
    const [old, policy] = [before, after].map((version) => version.find(({ period }) => isInForce(period, start)));
    if (!old || !policy || old.policy_id === policy.policy_id) continue;
    const notes = groundNotes(old, policy, telling);
    if (notes.length === 0) continue;
    const when = words.t("history.fromDate", { date: formatDateTime(start, timeZone, words) });
    const line = lineOf("zonesChanged", policy, telling, { notes: [...notes, when] });
    return { line, before: tonesOf([old]), after: tonesOf([policy]) };
  }
  return undefined;
}

/** The record that a new version takes over from: the one that was to bind then, or else the last before. */
function replacedBy(version: Version, earlier: PublishedPolicy[]): PublishedPolicy | undefined {
  const { period, prev_policies = [] } = version[0] as PublishedPolicy;
  if (prev_policies.length === 0) return undefined;
  const named = earlier.filter(({ policy_id }) => prev_policies.includes(policy_id));
  const candidates = named.length > 0 ? named : earlier;
  return candidates.findLast((other) => other.period.start <= period.start) ?? candidates[0];
}

function tellRule(published: PublishedPolicy[], relatives: PublishedPolicy[], telling: RuleTelling): Told[] {
  const { at, firstSequence, policyCatalog, isVisible } = telling;
  const { noteOf } = schedulesOf(policyCatalog);
  const bindingAmong = (records: PublishedPolicy[]): PublishedPolicy[] =>
    withPeriods(records).filter((one) => one.period.start < one.period.end && !isEnding(one) && isVisible(one));
  const earlierRecords = relatives.filter(({ record }) => record.sequence < firstSequence);
  const earlier = bindingAmong(earlierRecords);
  const before = byVersion(earlier, noteOf);
  const after = byVersion(bindingAmong([...earlierRecords, ...published]), noteOf);
  // An adopted rule brings its whole past with it.
  const isLatest = (version: Version): boolean =>
    aheadOf(version, at).length > 0 || version === [...after.values()].at(-1);

  const added = [...after]
    .filter(([key, version]) => !before.has(key) && isLatest(version))
    .map(([, version]) => version);
  const replaced = added.map((version) => replacedBy(version, earlier));
  const isReplaced = (version: Version): boolean => version.some((policy) => replaced.includes(policy));
  const ahead = [...before].filter(([, version]) => aheadOf(version, at).length > 0 && !isReplaced(version));
  const cancelled = ahead.filter(([key]) => !after.has(key)).map(([, version]) => version);
  const kept = ahead.flatMap(([key, old]) => (after.has(key) ? [{ old, next: after.get(key) as Version }] : []));

  const redated = kept.flatMap(({ old, next }) => tellDates(old, next, telling) ?? []);
  const moved = redated.filter(({ line }) => line.verb === "postponed" || line.verb === "broughtForward");
  // A version lasts longer or shorter when the next is added, moved or cancelled. That is no decision of its own.
  const hasCause = added.length + cancelled.length + moved.length > 0;
  const isKnockOn = ({ line }: Told): boolean => hasCause && VERBS_OF_ENDS.includes(line.verb);
  return [
    ...added.map((version, index) => tellNew(version, replaced[index], telling)),
    ...cancelled.map((version) => tellCancelled(version, telling)),
    ...redated.filter((told) => !isKnockOn(told)),
    ...(hasCause ? [] : kept.flatMap(({ old, next }) => tellGround(old, next, telling) ?? [])),
  ];
}

/** `published` are the decision's records. */
export function tellRules(published: PublishedPolicy[], telling: RuleTelling): Told[] {
  const schedules = schedulesOf(telling.policyCatalog);
  const groups = groupBy(published, (policy) => {
    const schedule = schedules.byRecord.get(policy.policy_id);
    return schedule?.series ?? schedule?.family;
  });
  return [...groups.values()].flatMap((own) => {
    const touched = new Set(own.flatMap(({ policy_id }) => schedules.byRecord.get(policy_id) ?? []));
    const related = new Set([...touched].flatMap((schedule) => seriesOf(schedules, schedule)));
    const relatives = [...new Set([...related].flatMap(({ family }) => family))] as PublishedPolicy[];
    const told = tellRule(own, relatives, telling);
    const shown = own.find(telling.isVisible);
    if (told.length > 0 || !shown) return told;
    const named = relatives.find(({ policy_id }) => shown.prev_policies?.includes(policy_id));
    const subject = isEnding(shown) && named && telling.isVisible(named) ? named : shown;
    return [{ line: lineOf("restated", subject, telling, { notes: [telling.words.t("history.restated")] }) }];
  });
}
