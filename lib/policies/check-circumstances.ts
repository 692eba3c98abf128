import { DAY } from "@/lib/clock";
import { boundsHold } from "@/lib/geometry/measure";
import type { Finding } from "@/lib/geometry/types";
import { includesVehiclesOf, isBan } from "@/lib/mds/policy/effect";
import { isWithinHours, joinAtMidnight, nextHoursChange, sharesHours, weekTime } from "@/lib/mds/policy/hours";
import { hoursPhrase } from "@/lib/mds/policy/phrases";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { type DayList, dateOfDay, daysOf } from "@/lib/timeline/named-dates";
import type { Interval } from "@/lib/timeline/versions";
import { wholeDays } from "@/lib/words/fixture-list";
import { FIXED_WORDS, type Words } from "@/lib/words/messages";
import type { DateRange } from "@/lib/words/schedule";
import { type TimeZone, timeZoneAt } from "@/lib/words/time-zones";
import { warning } from "./findings";
import type { FindZone } from "./zones";

// The checks that need more than a policy's rules: its dates, and the other policies that bind then.

type Scope = Pick<Policy, "rules" | "mode_id" | "provider_ids">;

export type OtherPolicy = Scope & Pick<Policy, "name"> & { period: Interval };

export interface Circumstances {
  /** When it will bind: one span, or one for each of its dates. */
  spans: Interval[];
  timeZone: TimeZone;
  /** Those that the actor may see, without any that it replaces. */
  others: OtherPolicy[];
  findZone: FindZone;
  words?: Words;
}

const TWO_WEEKS = 14 * DAY;

/** A draft's dates as spans. `start` is its one start, as publishing would settle it. */
export function spansOf(start: number, end: number | undefined, dates?: DateRange[] | null): Interval[] {
  return dates?.map((date) => ({ start: date.start_date, end: date.end_date })) ?? [{ start, end: end ?? Infinity }];
}

/** What is left of a draft's one span on its named dates: a span for each day. */
export function spansOnDates([whole]: Interval[], dates: DayList, timeZone: TimeZone): Interval[] {
  const { start: from = 0, end: until = Infinity } = whole ?? {};
  return daysOf(dates)
    .map((day) => wholeDays(dateOfDay(day), dateOfDay(day), timeZone))
    .map(({ start, end }) => ({ start: Math.max(start, from), end: Math.min(end, until) }));
}

function opensDuring(rule: Rule, { start, end }: Interval, timeZone: TimeZone): boolean {
  if (end - start > TWO_WEEKS) return true;
  const clock = timeZoneAt(timeZone, start);
  return isWithinHours(rule, weekTime(start, clock)) || nextHoursChange([rule], start, clock) < end;
}

function checkDaysMeetDates({ rules }: Scope, { spans, timeZone, words }: Circumstances): Finding[] {
  // Dates that are out of order have an error of their own.
  const sound = spans.filter(({ start, end }) => start < end);
  if (sound.length === 0) return [];
  const neverOpen = joinAtMidnight(rules).filter((rule) => !sound.some((span) => opensDuring(rule, span, timeZone)));
  const findings = neverOpen.map((rule) => {
    const index = rules.findIndex(({ rule_id }) => rule_id === rule.rule_id);
    const hours = hoursPhrase(rule, words).replace(/^, /, "");
    const message = `Its days and hours (${hours}) never fall within its dates, so that part of it never applies. Change one or the other.`;
    return warning("days-miss-dates", `rules.${index}.days`, message);
  });
  return onePerMessage(findings);
}

function onePerMessage(findings: Finding[]): Finding[] {
  return findings.filter(
    (finding, index) => findings.findIndex(({ message }) => message === finding.message) === index,
  );
}

interface Cap {
  most: number;
  isShare: boolean;
}

function capOf(rule: Rule): Cap | undefined {
  if (rule.fleet_share?.bound === "maximum") return { most: rule.fleet_share.percent, isShare: true };
  const isCap = rule.rule_type === "count" && rule.rate_amount === undefined && !isBan(rule);
  if (!isCap || rule.maximum === undefined) return undefined;
  return { most: rule.inclusive_maximum === false ? rule.maximum - 1 : rule.maximum, isShare: false };
}

const inWords = ({ most, isShare }: Cap, words = FIXED_WORDS): string => words.number(most) + (isShare ? "%" : "");

/** Whether one policy binds every provider that another names, and more. */
function isMoreGeneral({ provider_ids: wide }: Scope, { provider_ids: narrow }: Scope): boolean {
  if (!narrow?.length) return false;
  return !wide?.length || (wide.length > narrow.length && narrow.every((id) => wide.includes(id)));
}

/** By boxes and areas, since this runs inside the write that publishes, where no shapes are compared. */
function coversGround(wide: Rule, narrow: Rule, findZone: FindZone): boolean {
  if (wide.geographies.length === 0) return true;
  const named = new Set(wide.geographies);
  const outers = wide.geographies.flatMap((id) => findZone(id) ?? []);
  const liesInside = (id: string): boolean => {
    const { bounds, area = 0 } = findZone(id) ?? {};
    return outers.some((outer) => bounds && outer.bounds && outer.area >= area && boundsHold(outer.bounds, bounds));
  };
  return narrow.geographies.length > 0 && narrow.geographies.every((id) => named.has(id) || liesInside(id));
}

interface VoidCap {
  /** Indexes into each policy's rules. */
  ownRule: number;
  generalRule: number;
  own: string;
  general: string;
}

/** The caps of a provider's own that it can never reach, because a lower one counts the same vehicles. */
function voidCaps(own: Scope, general: Scope, findZone: FindZone, words?: Words): VoidCap[] {
  if (own.mode_id !== general.mode_id || !isMoreGeneral(general, own)) return [];
  return own.rules.flatMap((rule, ownRule) => {
    const cap = capOf(rule);
    if (!cap) return [];
    return general.rules.flatMap((wide, generalRule) => {
      const lower = capOf(wide);
      if (!lower || lower.isShare !== cap.isShare || lower.most >= cap.most) return [];
      const countsTheSame =
        includesVehiclesOf(wide, rule) && sharesHours(wide, rule) && coversGround(wide, rule, findZone);
      return countsTheSame ? [{ ownRule, generalRule, own: inWords(cap, words), general: inWords(lower, words) }] : [];
    });
  });
}

/** Either of the two may be the one that is being written. */
function checkCaps(policy: Scope, { spans, others, findZone, words }: Circumstances): Finding[] {
  if (!policy.rules.some(capOf)) return [];
  const bindsMeanwhile = ({ period }: OtherPolicy): boolean =>
    spans.some(({ start, end }) => Math.max(start, period.start) < Math.min(end, period.end));
  const findings = others.filter(bindsMeanwhile).flatMap((other) => [
    ...voidCaps(policy, other, findZone, words).map(({ ownRule, own, general }) => {
      const message = `Its cap of ${own} is above the cap of ${general} in “${other.name}”, which binds this provider too. All rules apply at once, so the limit stays ${general}. To allow more, give that rule only the other providers.`;
      return warning("cap-above-general", `rules.${ownRule}`, message);
    }),
    ...voidCaps(other, policy, findZone, words).map(({ generalRule, own, general }) => {
      const message = `Its cap of ${general} also binds the provider of “${other.name}”, whose own cap is ${own}. All rules apply at once, so that provider's limit becomes ${general}. To spare it, give this rule only the other providers.`;
      return warning("cap-above-general", `rules.${generalRule}`, message);
    }),
  ]);
  return onePerMessage(findings);
}

/** The form, the Policy Author API, import, adoption and publishing all ask here. */
export function checkCircumstances(policy: Scope, circumstances: Circumstances): Finding[] {
  return [...checkDaysMeetDates(policy, circumstances), ...checkCaps(policy, circumstances)];
}
