import { type Stretch, sharesHours, stretchesOf } from "@/lib/mds/policy/hours";
import type { Rule } from "@/lib/mds/policy/schema";
import { isEverMatched, rulesAhead } from "./matching";

function holds(stretches: Stretch[], clock: number): boolean {
  return stretches.some(([from, until]) => from <= clock && clock < until);
}

function isMatchedAtSomeHour(rule: Rule, earlier: Rule[]): boolean {
  const own = stretchesOf(rule);
  const others = earlier.map(stretchesOf);
  // The fewest earlier rules are open just as this one opens, or just as one of them closes.
  const clocks = new Set([...own.map(([from]) => from), ...others.flat().map(([, until]) => until)]);
  const openAt = (clock: number): Rule[] => earlier.filter((_, index) => holds(others[index] ?? [], clock));
  return [...clocks].some((clock) => holds(own, clock) && isEverMatched(rule, openAt(clock)));
}

/** Of one policy's rules that reach a place, those that some vehicle is matched with at some time of the week. */
export function matchedAtSomeHour(rules: Rule[]): Rule[] {
  return rules.filter((rule, index) => isMatchedAtSomeHour(rule, rules.slice(0, index)));
}

export interface Masked {
  /** Indexes into the rules. */
  rule: number;
  by: number;
}

/**
 * The rules that no vehicle is ever matched with, because earlier ones match first. `isInside` says whether one
 * geography lies wholly in another. A rule with no geographies applies everywhere.
 */
export function findMasked(rules: Rule[], isInside: (inner: string, outer: string) => boolean = () => false): Masked[] {
  const reaches = (rule: Rule, zone: string | undefined): boolean =>
    rule.geographies.length === 0 ||
    (zone !== undefined && (rule.geographies.includes(zone) || rule.geographies.some((id) => isInside(zone, id))));
  return rules.flatMap((rule, index) => {
    const zones = rule.geographies.length > 0 ? rule.geographies : [undefined];
    const earlierIn = (zone: string | undefined): Rule[] =>
      rules.slice(0, index).filter((earlier) => reaches(earlier, zone));
    if (zones.some((zone) => isMatchedAtSomeHour(rule, earlierIn(zone)))) return [];
    const first = rulesAhead(rule, earlierIn(zones[0])).find((other) => sharesHours(other, rule));
    return first ? [{ rule: index, by: rules.indexOf(first) }] : [];
  });
}
