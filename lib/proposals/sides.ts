import type { Assessment } from "@/lib/changes/assess";
import type { Snapshot } from "@/lib/changes/snapshot";
import { MINUTE } from "@/lib/clock";
import { isEnding } from "@/lib/mds/policy/ending";
import { withPeriods } from "@/lib/mds/policy/periods";
import { NOTICE_MS } from "@/lib/mds/policy/schema";
import type { PublishedPolicy } from "@/lib/policies/catalog";
import type { Interval } from "@/lib/timeline/versions";
import type { ZoneGraph } from "@/lib/timeline/zone-graph";

/** The twenty minutes, and what rounding a start up to a whole minute adds to them. */
const LONGEST_WAIT_MS = NOTICE_MS + 2 * MINUTE;

/** A record, and the instant at which it is read. */
export interface Side {
  policies: PublishedPolicy[];
  zones: ZoneGraph;
  at: number;
  /** Where its zones are read at another instant than its rules. */
  zonesAt?: number;
}

/** The record without a decision and with it. */
export interface Sides {
  before: Side;
  after: Side;
  draftPolicyIds: string[];
  draftZoneIds: string[];
}

/** The first instant at which something is in force on one side and not on the other. Infinity if there is none. */
function firstDifference(before: ReadonlyMap<string, Interval>, after: ReadonlyMap<string, Interval>): number {
  let first = Infinity;
  for (const [id, { start, end }] of after) {
    // A published record can only stop sooner than it did.
    const was = before.get(id);
    const differs = was ? { start: Math.max(start, end), end: was.end } : { start, end };
    if (differs.start < differs.end) first = Math.min(first, differs.start);
  }
  return first;
}

function periodsOf(policies: PublishedPolicy[]): Map<string, Interval> {
  return new Map(policies.filter((policy) => !isEnding(policy)).map(({ policy_id, period }) => [policy_id, period]));
}

/** What the sides need of an assessment. */
interface Planned extends Pick<Assessment, "snapshot" | "drafts" | "takesEffect"> {
  plan: Pick<Assessment["plan"], "publications" | "zones">;
}

/**
 * Both sides are read at one instant, so that what other decisions do until then is not taken for this one's work.
 * Rules choose that instant ahead of zones, because with no date they follow their zones by twenty minutes.
 */
export function sidesOfPlan({ snapshot, plan, drafts, takesEffect }: Planned): Sides {
  const published = [...snapshot.policyCatalog.values()];
  const planned = withPeriods([...published, ...plan.publications.policies]) as PublishedPolicy[];
  const draftPolicyIds = drafts.policies.map(({ id }) => id);
  const instants = [
    firstDifference(new Map(), periodsOf(planned.filter(({ policy_id }) => draftPolicyIds.includes(policy_id)))),
    firstDifference(periodsOf(published), periodsOf(planned)),
    firstDifference(snapshot.record.zones, plan.zones),
  ];
  const at = Math.max(instants.find(Number.isFinite) ?? takesEffect, snapshot.now);
  return {
    before: { policies: published, zones: snapshot.record.zones, at },
    after: { policies: planned, zones: plan.zones, at },
    draftPolicyIds,
    draftZoneIds: drafts.zones.map(({ id }) => id),
  };
}

/**
 * The published record just before a decision and just after it, so that what other decisions do is not taken for its
 * work. `own` are its policies, which may wait out their twenty minutes after its zones have changed.
 */
export function sidesOfDate({ policyCatalog, record }: Snapshot, date: number, own: PublishedPolicy[]): Sides {
  const policies = [...policyCatalog.values()];
  const starts = own.map(({ start_date }) => start_date).filter((at) => date <= at && at <= date + LONGEST_WAIT_MS);
  starts.sort((one, other) => one - other);
  return {
    before: { policies, zones: record.zones, at: (starts[0] ?? date) - 1, zonesAt: date - 1 },
    after: { policies, zones: record.zones, at: starts.at(-1) ?? date, zonesAt: date },
    draftPolicyIds: [],
    draftZoneIds: [],
  };
}
