import { withoutAbsent } from "@/lib/mds/absent";
import { joinAtMidnight } from "@/lib/mds/policy/hours";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import { DAYS } from "@/lib/mds/policy/vocabulary";
import type { Words } from "@/lib/words/messages";
import type { PolicyRecord } from "./schedules";

/** Kept beside a published policy that was written for sets or named dates, whose own rules hold only zones and weekdays. */
export interface Written {
  /** With the sets' ids in place of their members'. */
  rules: Rule[];
  /** As they were called then, and with how many of their zones the policy names. */
  sets: { id: string; name: string; size: number }[];
  /** The named dates on which it applies, as they were called then. */
  dates?: { id: string; name: string };
}

type Noted = Pick<Policy, "rules" | "currency"> & { record: Pick<PolicyRecord["record"], "note"> };

export function writtenOf({ record: { note } }: Pick<Noted, "record">): Written | undefined {
  return note && "written" in note ? note.written : undefined;
}

export function namesSets(policy: Pick<Noted, "record">): boolean {
  return Boolean(writtenOf(policy)?.sets.length);
}

/** One of a record's rules with the weekdays that staff gave it, in place of those that its run of named dates has. */
export function withWrittenDays(rule: Rule, policy: Pick<Noted, "record">): Rule {
  const written = writtenOf(policy);
  if (!written?.dates) return rule;
  const isOriginal = ({ name, start_time, end_time, days }: Rule): boolean => {
    const hasItsDays = !days?.length || (rule.days ?? DAYS).every((day) => days.includes(day));
    return name === rule.name && start_time === rule.start_time && end_time === rule.end_time && hasItsDays;
  };
  const original = [...written.rules, ...joinAtMidnight(written.rules)].find(isOriginal);
  return original ? withoutAbsent({ ...rule, days: original.days }) : rule;
}

/** A published policy's rules in plain words. A set is called by its name, or by what `setName` makes of it. */
export function describeRecord(
  policy: Noted,
  zoneName: (id: string) => string,
  setName = ({ name }: Written["sets"][number]): string => name,
  words?: Words,
): string[] {
  const { currency } = policy;
  const written = writtenOf(policy);
  if (!written) return describeRules(policy.rules, { zoneName, currency, words });
  const sets = new Map(written.sets.map((set) => [set.id, set]));
  const rules = written.rules
    .map((rule) => ({ ...rule, geographies: rule.geographies.filter((id) => sets.get(id)?.size !== 0) }))
    .filter(({ geographies }) => geographies.length > 0);
  const placeName = (id: string): string => {
    const set = sets.get(id);
    return set ? setName(set) : zoneName(id);
  };
  return describeRules(rules, { zoneName: placeName, currency, words, onDates: written.dates?.name });
}
