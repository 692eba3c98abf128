import type { Zone } from "@/lib/geographies/zone";
import type { Finding } from "@/lib/geometry/types";
import type { Omission } from "@/lib/mds/policy/older-versions";
import type { Policy, Rule } from "@/lib/mds/policy/schema";
import type { VersionDifference } from "@/lib/policies/compare-versions";
import type { Draft } from "@/lib/policies/draft";
import type { Consequence } from "@/lib/timeline/consequences";
import type { Dependent, Subject } from "@/lib/timeline/wishes";

/** One change in a sentence: "Retire the zone “Old Market”." */
export interface ListedChange extends Subject {
  /** What `/api/proposals/{id}/changes/remove` takes. Absent on a draft zone that goes along because a rule names it. */
  key?: string;
  action: string;
  name: string;
  sentence: string;
  /** It cancels something that was planned, which no later move or calling off brings back. */
  cancels?: true;
  /** It is about days that have dates of their own, so moving its decision or calling that off leaves it as it is. */
  stays?: true;
}

/** An error, which blocks, or a warning, which must be acknowledged. */
export interface Objection extends Pick<Finding, "code" | "message" | "place" | "fixes"> {
  /** The changes that it is about. None where it is about the whole. */
  subjects: (Subject & { name: string })[];
  /** Its subject has itself changed meanwhile, and `/api/proposals/{id}/rebase` goes on from the new version. */
  canRebase?: true;
}

export interface PreviewedZone extends Zone {
  findings: Finding[];
  takesEffect: number;
  needsSecondPerson: boolean;
}

export interface PreviewedPolicy {
  id: string;
  revision: number;
  policy: Policy;
  isPrivate: boolean;
  dates: Draft["dates"];
  /** Its named dates, how many MDS policies they take, and the end of the last. */
  onDates?: { name: string; records: number; last: number };
  /** Empty for a policy that only ends others. */
  sentences: string[];
  /** The start is later than the one asked for. */
  startMoved: boolean;
  findings: Finding[];
  /** From the version that it replaces. */
  difference?: VersionDifference;
  omissions: Omission[];
  needsSecondPerson: boolean;
}

/** What publishing a proposal now would do, and what stands in the way. */
export interface Preview {
  /** Send it back to publish, and that is refused if anything has changed meanwhile. */
  basis: string;
  /** The time at which it was worked out. */
  now: number;
  /** When the first of its changes takes effect. */
  takesEffect: number;
  /** Its date has passed or is too soon for providers' twenty minutes, so all of it takes effect later. */
  isDateMoved: boolean;
  changes: ListedChange[];
  /** What happens to a set, or to several zones: "12 bays added, 3 moved, 2 removed". */
  summary?: string;
  problems: Objection[];
  cautions: Objection[];
  consequences: Consequence[];
  /** How many more there are than are listed. */
  moreConsequences: number;
  dependents: Dependent[];
  zones: PreviewedZone[];
  /** The zones that its draft zones replace. */
  predecessors: Zone[];
  policies: PreviewedPolicy[];
  /** The policies that its drafts stop sooner than they would have. */
  stopped: { id: string; name: string; rules: Rule[]; sentences: string[]; at: number; neverStarts: boolean }[];
  /** False for a change to a set that no published policy has to follow. */
  publishes: boolean;
  /** Why whoever is looking cannot publish it, and can only submit it. Absent if they can. */
  needs?: "admin" | "second-person";
}
