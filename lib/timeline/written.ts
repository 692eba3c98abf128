import type { Policy, Rule } from "@/lib/mds/policy/schema";
import { describeRules } from "@/lib/mds/policy/sentence";
import type { Words } from "@/lib/words/messages";
import type { PolicyRecord } from "./schedules";

/** Kept beside a published policy that was written for sets, whose own rules hold only the members' ids. */
export interface Written {
  /** With the sets' ids in place of their members'. */
  rules: Rule[];
  /** As they were called then, and with how many of their zones the policy names. */
  sets: { id: string; name: string; size: number }[];
}

type Noted = Pick<Policy, "rules" | "currency"> & { record: Pick<PolicyRecord["record"], "note"> };

export function writtenOf({ record: { note } }: Pick<Noted, "record">): Written | undefined {
  return note && "written" in note ? note.written : undefined;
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
  return describeRules(rules, { zoneName: placeName, currency, words });
}
