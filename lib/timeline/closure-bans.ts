import { groupBy } from "@/lib/group-by";
import { withoutAbsent } from "@/lib/mds/absent";
import { newId } from "@/lib/mds/new-id";
import { endingOf, fillEnding, isEnding } from "@/lib/mds/policy/ending";
import { zonesPhrase } from "@/lib/mds/policy/phrases";
import type { Rule } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import { toMdsText } from "@/lib/mds/values";
import { Refusal } from "@/lib/refusal";
import { banOfBay } from "./bay-rules";
import { type BayGround, type ClosedBay, closedBaysOf, neighbourFinder, termsOf } from "./closed-bays";
import { closesBaysOf, type PolicyRecord, schedulesOf } from "./schedules";
import { placeNamer, timesOutside } from "./sets";
import { soonestStart } from "./soonest";
import type { NewPolicy } from "./write-out";

// A published ban is kept for as long as all that it says is wanted, and new ones say the rest. Here bay 2 opens early:
//
//   published   bays 1+2 ━━━━━━━━━━━━━━━━━━┫
//   added                 ending ┃
//   added                  bay 1 ━━━━━━━━━━┫
//
// No ban names another. If one did, calling it off would also stop the one before it too soon.

export interface BanContext extends BayGround {
  published: ReadonlyMap<string, PolicyRecord>;
  now: number;
}

/** What a plan does to the bans of one rule. */
export interface BanChange {
  /** The published bans that stop sooner. */
  stopped: PolicyRecord[];
  /** Their endings, and the new bans. */
  added: NewPolicy[];
}

/** Brings the bans on closed bays in line with some rules. `records` are all of theirs as they will be, in order of start. */
export function planClosureBans(records: PolicyRecord[], context: BanContext): BanChange[] {
  const { byRecord } = schedulesOf(context.published);
  const soonest = soonestStart(context.now);
  const ruleIdOf = ({ policy_id, record }: PolicyRecord): string =>
    byRecord.get(policy_id)?.ruleId ?? record.ruleId ?? policy_id;
  const bindsAhead = ({ period }: PolicyRecord): boolean => period.end > Math.max(period.start, soonest);
  const bans = [...context.published.values()].filter((one) => closesBaysOf(one) && !isEnding(one) && bindsAhead(one));
  const bansByRule = groupBy(bans, closesBaysOf);
  return [...groupBy(records, ruleIdOf)]
    .map(([ruleId, own]) => {
      const wanted = closedBaysOf(own, context, soonest);
      return reconcileBans(ruleId, bansByRule.get(ruleId) ?? [], wanted, context);
    })
    .filter(({ added }) => added.length > 0);
}

function reconcileBans(ruleId: string, bans: PolicyRecord[], wanted: ClosedBay[], context: BanContext): BanChange {
  const soonest = soonestStart(context.now);
  const change: BanChange = { stopped: [], added: [] };
  const unsaid: Map<string, ClosedBay[]> = groupBy(wanted, ({ zoneId }) => zoneId);
  for (const ban of bans) {
    const start = Math.max(ban.period.start, soonest);
    const end = wantedUntil(ban, start, unsaid, context);
    if (end < ban.period.end) {
      change.stopped.push(ban);
      // One that is never to start is withdrawn at once, which takes it off providers' lists.
      change.added.push(endingFor(ban, end > start ? end : soonest, context.now));
    }
    if (end === start) continue;
    const whatIsLeft = (closed: ClosedBay): ClosedBay[] =>
      timesOutside(closed, [{ start, end }]).map((time) => ({ ...closed, ...time }));
    for (const id of bannedZoneIds(ban)) unsaid.set(id, (unsaid.get(id) ?? []).flatMap(whatIsLeft));
  }
  const together = groupBy([...unsaid.values()].flat(), ({ start, end, terms }) => `${start} ${end} ${terms}`);
  for (const bays of together.values()) change.added.push(banFor(bays, ruleId, context));
  change.added.sort((one, other) => one.start_date - other.start_date);
  return change;
}

/** A ban that was changed by itself would disagree with its set, and the next plan would put it back. */
export function requireNoClosureBan(policy: PolicyRecord): void {
  if (!closesBaysOf(policy)) return;
  const advice = "On the set's page, open the bay again or close it for other dates.";
  throw new Refusal("conflict", `“${policy.name}” only carries out a closure in a set. ${advice}`);
}

/** The bays that a closure's ban closes. A rule before its last exempts their open neighbours. */
export function bannedZoneIds({ rules }: Pick<PolicyRecord, "rules">): string[] {
  return rules.at(-1)?.geographies ?? [];
}

/** Until when all that a published ban says is still wanted. That is `from` if some of it is not wanted even then. */
function wantedUntil(ban: PolicyRecord, from: number, wanted: Map<string, ClosedBay[]>, ground: BayGround): number {
  const terms = termsOf(ban, ban.rules.at(-1) as Rule);
  const exemptIds = ban.rules.slice(0, -1).flatMap(({ geographies }) => geographies);
  const exemptNear = neighbourFinder(exemptIds, ground);
  return bannedZoneIds(ban).reduce((until, zoneId) => {
    const closed = wanted.get(zoneId)?.find(({ start, end }) => start <= from && from < end);
    const isAsWanted = closed?.terms === terms && closed.neighbourIds.join() === exemptNear(zoneId).join();
    return Math.min(until, isAsWanted ? closed.end : from);
  }, ban.period.end);
}

/** One ban for bays that are closed for the same time on the same terms. */
function banFor(bays: ClosedBay[], ruleId: string, context: BanContext): NewPolicy {
  const { start, end, policy, rules: bayRules } = bays[0] as ClosedBay;
  const zoneIds = bays.map(({ zoneId }) => zoneId);
  const neighbourIds = [...new Set(bays.flatMap((bay) => bay.neighbourIds))];
  const rules = [
    { ...bayRules.allowing, rule_id: newId(), geographies: neighbourIds },
    { ...banOfBay(bayRules), rule_id: newId(), geographies: zoneIds },
  ].filter(({ geographies }) => geographies.length > 0);
  const zoneName = placeNamer(context);
  const id = newId();
  return withoutAbsent({
    policy_id: id,
    name: toMdsText(`Closed: ${zonesPhrase(zoneIds.map(zoneName))}`),
    description: toMdsText(describeRules(rules, { zoneName }).join(" ")),
    mode_id: policy.mode_id,
    provider_ids: policy.provider_ids,
    start_date: start,
    end_date: end,
    published_date: context.now,
    rules,
    record: { ...ownerOf(policy), ruleId: id, note: { step: id, at: start, until: end, closesBaysOf: ruleId } },
  });
}

function endingFor(ban: PolicyRecord, at: number, now: number): NewPolicy {
  const id = newId();
  const note = { step: id, at, until: null, plumbing: true as const, closesBaysOf: closesBaysOf(ban) };
  return {
    ...fillEnding(endingOf(ban), [ban]),
    policy_id: id,
    start_date: at,
    published_date: now,
    record: { ...ownerOf(ban), ruleId: ban.policy_id, note },
  };
}

function ownerOf({ record }: PolicyRecord): Pick<PolicyRecord["record"], "private" | "jurisdictionKey"> {
  return { private: record.private, jurisdictionKey: record.jurisdictionKey };
}
