import { listed } from "@/lib/mds/policy/phrases";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { periodWords, spanWords, type Telling } from "./consequences";
import { soonestStart } from "./soonest";
import type { RuleSpan } from "./spans";
import { writtenOf } from "./written";
import { originalId, previousVersions, type ZoneGraph, zonesById } from "./zone-graph";

/** Something about a plan that its author may not expect. None stops it from being published. */
export interface Caution {
  code:
    | "too-late"
    | "time-in-between"
    | "new-ground"
    | "dates-overlap"
    | "wide-ban"
    | "short-notice"
    | "stays-cancelled"
    | "many-gone"
    | "before-its-date";
  message: string;
}

/** Where the twenty minutes' notice leaves a rule in force that was to be stopped, or a gap in one that was to go on. */
export function tooLate(before: RuleSpan[], after: RuleSpan[], telling: Telling): Caution[] {
  const { now } = telling;
  const soonest = soonestStart(now);
  const caution = ({ policy }: RuleSpan, what: string, from: number): Caution => ({
    code: "too-late",
    message: `Providers are owed 20 minutes' notice, so “${policy.name}” ${what} ${spanWords(from, soonest, telling)}.`,
  });
  return after.flatMap((span) => {
    const wasLonger = before.some(({ policy, end }) => policy.policy_id === span.policy.policy_id && end > soonest);
    // A rule that only takes in its set's change was never to be stopped.
    const goesOn =
      writtenOf(span.policy) && after.some(({ step, start }) => step.id === span.step.id && start === span.end);
    if (span.start > now && span.end === soonest && wasLonger && !goesOn)
      return [caution(span, "will still bind", span.start)];
    const resumes =
      span.end < soonest && after.some(({ step, start }) => step.id === span.step.id && start === soonest);
    const isFilled = after.some(({ start }) => start === span.end);
    return resumes && !isFilled ? [caution(span, "will not apply", span.end)] : [];
  });
}

/** A new version that starts after a planned one leaves that one its time. */
export function timeInBetween(after: RuleSpan[], replacedStepId: string, start: number, telling: Telling): Caution[] {
  const spans = after.filter((span) => span.step.id === replacedStepId && span.start < start);
  const first = spans[0];
  const last = spans.at(-1);
  if (!first || !last || first.step.at <= telling.now) return [];
  const message = `“${first.policy.name}”, which it replaces, starts first and still applies ${periodWords(first.start, last.end, telling)}. If it should not, cancel it or change its dates.`;
  return [{ code: "time-in-between", message }];
}

/** The pairs of spans, which are in order of start, that apply at the same time. One rule's versions never do, but its dates can. */
function overlapping(spans: RuleSpan[]): [RuleSpan, RuleSpan][] {
  return spans.flatMap((span, index) =>
    spans
      .slice(index + 1)
      .filter(({ start, step }) => start < span.end && step.id !== span.step.id)
      .map((later): [RuleSpan, RuleSpan] => [span, later]),
  );
}

/** A date that is moved, prolonged or rewritten onto another date of the same rule. */
export function datesOverlap(before: RuleSpan[], after: RuleSpan[], telling: Telling): Caution[] {
  const keyOf = (pair: RuleSpan[]): string =>
    pair
      .map(({ step }) => step.id)
      .sort()
      .join();
  const known = new Set(overlapping(before).map(keyOf));
  return overlapping(after)
    .filter((pair) => !known.has(keyOf(pair)))
    .map(([first, second]) => ({
      code: "dates-overlap",
      message: `Two dates of “${first.policy.name}” would both apply ${periodWords(second.start, Math.min(first.end, second.end), telling)}. If one is enough, cancel the other or choose other dates.`,
    }));
}

/** A rule that follows its zone into a merger covers the other zones of that merger too. */
export function newGround(
  before: RuleSpan[],
  after: RuleSpan[],
  zones: { before: ZoneGraph; after: ZoneGraph },
): Caution[] {
  const originals = (ids: string[]): string[] => zonesById(zones.after, ids).map(originalId);
  return after.flatMap(({ step, policy }) => {
    const sameStep = before.filter((span) => span.step.id === step.id);
    if (sameStep.length === 0) return [];
    const named = geographiesOf([...(step.source?.rules ?? []), ...sameStep.flatMap((span) => span.policy.rules)]);
    const covered = new Set(originals(named));
    return zonesById(zones.after, geographiesOf(policy.rules))
      .filter((zone) => !covered.has(originalId(zone)))
      .flatMap((zone) => {
        const planned = zonesById(zones.before, zone.prevIds).filter(({ end, start }) => start < end);
        const parts = zone.copyOf
          ? planned.filter((part) => originalId(part) !== zone.copyOf)
          : previousVersions(zones.after, zone);
        const gained = parts.filter((part) => !covered.has(originalId(part)));
        if (parts.length < 2 || gained.length === 0 || gained.length === parts.length) return [];
        const names = listed(gained.map(({ name }) => `“${name}”`));
        return [
          {
            code: "new-ground" as const,
            message: `“${policy.name}” spreads over new ground: it will also apply in what is now ${names}.`,
          },
        ];
      });
  });
}
