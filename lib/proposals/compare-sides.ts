import type { Geometry } from "geojson";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Snapshot } from "@/lib/changes/snapshot";
import { WEEK } from "@/lib/clock";
import { inBatches } from "@/lib/db/batches";
import type { Tables } from "@/lib/db/rows";
import { boundsAround } from "@/lib/geometry/bounds-around";
import { boundsOf } from "@/lib/geometry/measure";
import type { Bounds } from "@/lib/geometry/types";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { isEnding } from "@/lib/mds/policy/ending";
import { isWithinHours, nextHoursChange, weekTime } from "@/lib/mds/policy/hours";
import { geographiesOfPolicies, type Rule } from "@/lib/mds/policy/schema";
import { isVisibleTo, type PublishedPolicy } from "@/lib/policies/catalog";
import { cutWithDrafts, outcomeMapJson } from "@/lib/policies/rule-maps";
import type { ComparedPolicy, ComparedRules } from "@/lib/rules/difference";
import { policiesInForce } from "@/lib/rules/in-force";
import type { OutcomeMap } from "@/lib/rules/outcome-map";
import { type DatedZone, originalId, takesEffect, type ZoneGraph, zonesById } from "@/lib/timeline/zone-graph";
import { type TimeZone, timeZoneAt } from "@/lib/words/time-zones";
import type { Side, Sides } from "./sides";

export interface GroundZone {
  id: string;
  name: string;
  outline: Geometry | null;
  /** Absent on a zone that stays as it is, and is here because a rule names it. */
  change?: "added" | "redrawn" | "retired" | "redated";
}

/** The rules that result without a decision and with it. */
export interface Ground extends ComparedRules {
  /** The time that the two maps are of. */
  at: number;
  isPast: boolean;
  /** Present where other decisions change the rules until then, so that `before` is not the map of today. */
  today?: OutcomeMap | null;
  zones: GroundZone[];
  /** Around all that changes. */
  bounds: Bounds | null;
}

function bindingOn(actor: Actor | null, { policies, at }: Pick<Side, "policies" | "at">): Map<string, PublishedPolicy> {
  const seen = policiesInForce(policies, at).filter((policy) => !isEnding(policy) && isVisibleTo(actor, policy));
  return new Map(seen.map((policy) => [policy.policy_id, policy]));
}

/** A plan may repeat a zone on other dates, under an id that has no shape stored yet. Its original has the same. */
function onOriginals(graph: ZoneGraph, rule: Rule): Rule {
  return { ...rule, geographies: zonesById(graph, rule.geographies).map(originalId) };
}

/** The policies that the actor may see and that bind on either side. */
function comparedPolicies(actor: Actor | null, sides: Sides): ComparedPolicy[] {
  const before = bindingOn(actor, sides.before);
  const after = bindingOn(actor, sides.after);
  const replacedIds = new Set(sides.draftPolicyIds.flatMap((id) => after.get(id)?.prev_policies ?? []));
  const roleOf = (id: string): ComparedPolicy["role"] => {
    if (!after.has(id)) return replacedIds.has(id) ? "replaced" : "removed";
    if (before.has(id)) return "kept";
    return sides.draftPolicyIds.includes(id) ? "proposed" : "added";
  };
  return [...new Map([...before, ...after]).values()].map((policy) => {
    const { policy_id, name, currency, mode_id, provider_ids } = policy;
    const rules = policy.rules.map((rule) => onOriginals(sides.after.zones, rule));
    return { policy_id, name, currency, mode_id, provider_ids, rules, role: roleOf(policy_id) };
  });
}

/** The zones in force, by the id of their original. */
function standingOn(side: Side): Map<string, DatedZone> {
  const { zones, zonesAt: at = side.at } = side;
  const standing = [...zones.values()].filter((zone) => takesEffect(zone) && zone.start <= at && at < zone.end);
  return new Map(standing.map((zone) => [originalId(zone), zone]));
}

function zoneChanges(sides: Sides): Map<string, GroundZone["change"]> {
  const graph = sides.after.zones;
  const before = standingOn(sides.before);
  const after = standingOn(sides.after);
  const arriving = [...after.keys()].filter((id) => !before.has(id));
  const changes = new Map<string, GroundZone["change"]>();
  // A zone that was only now to start is postponed or cancelled, and one that a plan brings back was already published.
  for (const [id, { start }] of before)
    if (!after.has(id)) changes.set(id, start === sides.before.at ? "redated" : "retired");
  const isBroughtBack = (id: string): boolean => sides.before.zones !== graph && sides.before.zones.has(id);
  // A draft is shown even if it starts on another date than the rest, or cannot be planned.
  for (const id of new Set([...arriving, ...sides.draftZoneIds])) {
    const replaced = zonesById(graph, graph.get(id)?.prevIds ?? []);
    for (const zone of replaced) changes.delete(originalId(zone));
    if (isBroughtBack(id)) changes.set(id, "redated");
    else changes.set(id, replaced.length > 0 ? "redrawn" : "added");
  }
  return new Map([...changes].filter(([id]) => sides.ownZoneIds?.has(id) ?? true));
}

/** The first time in the week from `start` at which most of these rules apply. A school's hours would not show at midnight. */
function busiestTime(rules: Rule[], start: number, timeZone: string): number {
  let best = { at: start, open: -1 };
  for (let at = start; at < start + WEEK; at = nextHoursChange(rules, at, timeZone)) {
    const clock = weekTime(at, timeZone);
    const open = rules.filter((rule) => isWithinHours(rule, clock)).length;
    if (open > best.open) best = { at, open };
  }
  return best.at;
}

async function outlinedZones(tables: Tables, ids: string[]): Promise<GroundZone[]> {
  const select = { id: true, name: true, outline: true };
  const rows = await inBatches(ids, (batch) => tables.geography.findMany({ where: { id: { in: batch } }, select }));
  return rows.map((row) => ({ ...row, outline: JSON.parse(row.outline) }));
}

const rulesOf = (policies: ComparedPolicy[]): Rule[] => policies.flatMap(({ rules }) => rules);

/** The instant at which two sides are drawn, and its `weekTime`. */
export function comparedTime(actor: Actor | null, timeZones: TimeZone, sides: Sides): { at: number; clock: number } {
  const changing = comparedPolicies(actor, sides).filter(({ role }) => role !== "kept");
  const timeZone = timeZoneAt(timeZones, sides.after.at);
  const at = busiestTime(rulesOf(changing), sides.after.at, timeZone);
  return { at, clock: weekTime(at, timeZone) };
}

/** The rule map of published policies is kept between requests, so nothing is cut again. */
async function keptMap(app: App, inForce: Map<string, PublishedPolicy>, clock: number): Promise<OutcomeMap | null> {
  return JSON.parse(new TextDecoder().decode(await outcomeMapJson(app, [...inForce.values()], clock)));
}

/** Where a decision changes the rule that results, and which policies its drafts override or yield to. A null actor is the public. */
export async function compareSides(
  app: App,
  actor: Actor | null,
  { record, policyCatalog, now }: Snapshot,
  sides: Sides,
  options?: JobOptions,
): Promise<Ground> {
  const policies = comparedPolicies(actor, sides);
  const changing = policies.filter(({ role }) => role !== "kept");
  const namedIds = geographiesOfPolicies(policies);
  const { at, clock } = comparedTime(actor, record.timeZones, sides);
  const before = bindingOn(actor, sides.before);
  const today = bindingOn(actor, { policies: [...policyCatalog.values()], at: now });
  const isPast = sides.before.at < now;
  const changesMeanwhile = !isPast && String([...today.keys()]) !== String([...before.keys()]);

  async function compare(): Promise<ComparedRules> {
    if (changing.length === 0) {
      const map = await keptMap(app, before, clock);
      return { before: map, after: map, changes: [], overrides: [] };
    }
    const cut = await cutWithDrafts(app, namedIds, options);
    return runJob("ground-difference", { cut, policies, clock, locale: record.words?.locale ?? null }, options);
  }

  const compared = await compare();
  const changes = zoneChanges(sides);
  const todaysMap = changesMeanwhile
    ? await keptMap(app, today, weekTime(now, timeZoneAt(record.timeZones, now)))
    : undefined;
  const todaysIds = todaysMap?.zones.flatMap(({ ids }) => ids) ?? [];
  const outlined = await outlinedZones(app.db.read, [...new Set([...changes.keys(), ...namedIds, ...todaysIds])]);
  const zones = outlined.map((zone) => ({ ...zone, change: changes.get(zone.id) }));
  const changedShapes = [
    ...compared.changes.map(({ geometry }) => geometry),
    ...zones.filter(({ change }) => change).map(({ outline }) => outline),
  ];
  return { ...compared, today: todaysMap, at, isPast, zones, bounds: boundsAround(changedShapes.map(boundsOf)) };
}
