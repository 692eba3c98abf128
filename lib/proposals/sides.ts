import type { Assessment } from "@/lib/changes/assess";
import type { Snapshot } from "@/lib/changes/snapshot";
import { isEnding } from "@/lib/mds/policy/ending";
import { withPeriods } from "@/lib/mds/policy/periods";
import type { PublishedPolicy } from "@/lib/policies/catalog";
import type { Interval } from "@/lib/timeline/versions";
import type { ZoneGraph } from "@/lib/timeline/zone-graph";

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
  /** Where the zones of both sides hold other decisions' changes too: those that this one changed. */
  ownZoneIds?: Set<string>;
}

/** The first instant at which something is in force on one side and not on the other. Infinity if there is none. */
function firstDifference(
  before: ReadonlyMap<string, Interval>,
  after: ReadonlyMap<string, Interval>,
  from = 0,
): number {
  let first = Infinity;
  for (const [id, { start, end }] of after) {
    // A published record can only stop sooner than it did.
    const was = before.get(id);
    const differs = was ? { start: Math.max(start, end), end: was.end } : { start, end };
    const at = Math.max(differs.start, from);
    if (at < differs.end) first = Math.min(first, at);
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

/** What a decision and its moves published. */
export interface Published {
  policies: PublishedPolicy[];
  /** Of the originals. */
  zoneIds: Set<string>;
}

/**
 * The published record without a decision and with it, where its rules first differ from `date` on. Neither side has
 * what was later published in place of its policies, since that is another decision's work.
 */
export function sidesOfDecision({ policyCatalog, record }: Snapshot, own: Published, date: number): Sides {
  const lineage = new Set(own.policies.map(({ policy_id }) => policy_id));
  for (const id of lineage) for (const next of policyCatalog.get(id)?.record.successorIds ?? []) lineage.add(next);
  const others = [...policyCatalog.values()].filter(({ policy_id }) => !lineage.has(policy_id));
  const before = withPeriods(others);
  const after = withPeriods([...others, ...own.policies]);
  const first = firstDifference(periodsOf(before), periodsOf(after), date);
  const at = Number.isFinite(first) ? first : date;
  return {
    before: { policies: before, zones: record.zones, at, zonesAt: date - 1 },
    after: { policies: after, zones: record.zones, at, zonesAt: date },
    draftPolicyIds: [],
    draftZoneIds: [],
    ownZoneIds: own.zoneIds,
  };
}
