import { DAY } from "@/lib/clock";
import type { PolicyCatalog, PublishedPolicy } from "@/lib/policies/catalog";
import type { FindZone } from "@/lib/policies/zones";
import { schedulesOf } from "@/lib/timeline/schedules";
import { byVersion } from "@/lib/timeline/versions";
import { zonesChangeAt } from "@/lib/timeline/zones-change";

/** A version of a rule that belongs in the book of some date. */
export interface Selected {
  /** The record that binds then, or else the next that will. */
  policy: PublishedPolicy;
  /** All of the version's records, in order of start. */
  records: PublishedPolicy[];
  /** "dates" is a rule on several dates that is between two of them. */
  standing: "in-force" | "dates" | "later";
  /** When it goes on with other zones. */
  zonesChangeAt?: number;
}

/**
 * The versions that bind at a time, and those that had been decided by that day and were still to come.
 * `binding` are the records that ask something of anyone at any time, in order of start.
 */
export function selectVersions(
  binding: PublishedPolicy[],
  policyCatalog: PolicyCatalog,
  at: number,
  findZone: FindZone,
): Selected[] {
  return [...byVersion(binding, schedulesOf(policyCatalog).noteOf).values()].flatMap((records): Selected[] => {
    const index = records.findIndex(({ period }) => period.end > at);
    const policy = records[index];
    if (!policy) return [];
    const hasBegun = (records[0] as PublishedPolicy).period.start <= at;
    const wasDecided = records.some(({ published_date }) => published_date < at + DAY);
    if (!hasBegun && !wasDecided) return [];
    const standing = policy.period.start <= at ? "in-force" : hasBegun ? "dates" : "later";
    return [{ policy, records, standing, zonesChangeAt: zonesChangeAt(policy, records.slice(index + 1), findZone) }];
  });
}
