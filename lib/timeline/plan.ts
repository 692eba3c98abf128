import { type Consequence, type Telling, zoneConsequence } from "./consequences";
import { moveOwnZones } from "./own-zones";
import { planBoundaries, planRevision } from "./plan-jurisdictions";
import { planRules, zonesAhead } from "./plan-rules";
import { RuleEdits } from "./rule-edits";
import { groupBySeries, type Schedule, type Schedules, schedulesOf } from "./schedules";
import { changedSet } from "./set-changes";
import type { ZoneSet } from "./sets";
import { zoneSpans } from "./spans";
import { withNotice } from "./step-changes";
import type { Plan, PlanOptions, Problem, PublicRecord, Wish } from "./wishes";
import { ZoneChanges } from "./zone-changes";
import { idsInForce, relativesOf, versionsOf } from "./zone-graph";

/**
 * Works out which records to publish so that providers read what staff wish, and says what that changes.
 * It reads no clock and no database. A preview shows the plan, and a commit writes it.
 */
export function plan(record: PublicRecord, wish: Wish, now: number, options: PlanOptions): Plan {
  const schedules = schedulesOf(record.policies);
  const zones = new ZoneChanges(record.zones, now);
  const edits = new RuleEdits(record.policies, schedules, now);
  const sets = new Map(record.sets);
  const problems: Problem[] = [];

  if (wish.action === "publish") {
    for (const [draftId, taken] of zones.publish(wish.zones, !wish.literal)) {
      for (const { name } of taken) {
        const message = `It replaces “${name}”, which is already superseded.`;
        problems.push({ draftId, code: "predecessor-superseded", field: "prev_geographies", message });
      }
    }
    for (const draft of wish.policies) edits.publish(draft);
  } else if (wish.action === "retire") zones.endAt(wish.ids, wish.at);
  else if (wish.kind === "set") sets.set(wish.id, changedSet(sets.get(wish.id) as ZoneSet, wish, record.zones, now));
  else if (wish.kind === "policy") edits.changeDates(wish);
  else if (wish.kind === "geography" && wish.action === "cancel") zones.cancel(wish.id);
  else if (wish.kind === "geography" && wish.action === "reschedule") {
    zones.reschedule(wish.id, { start: wish.start, end: wish.end === null ? Infinity : wish.end });
  }

  if (edits.problems.length === 0) keepOwnZonesInStep(record, schedules, edits, zones, options, now);
  if (wish.action === "publish") nameVersionsInForce(edits, zones, wish.literal, now);

  const telling: Telling = { now, timeZone: record.timeZone, words: record.words, zones: zones.graph };
  const rules = planRules({ record, schedules, edits, zones, sets, options, now });
  const jurisdictions =
    "kind" in wish && wish.kind === "jurisdiction"
      ? planRevision(record.revisions, wish, telling)
      : planBoundaries(record.revisions, zones, options, telling);
  const ofZones = zoneConsequences(zones, telling);
  const isAboutRules = edits.steps.size > 0;
  return {
    publications: {
      draftZones: zones.drafts,
      zoneCopies: zones.copies,
      retirements: zones.retirements,
      policies: rules.policies,
      revisions: jurisdictions.revisions,
    },
    consequences: [
      ...(isAboutRules ? [...rules.consequences, ...ofZones] : [...ofZones, ...rules.consequences]),
      ...jurisdictions.consequences,
    ],
    ruleChanges: rules.ruleChanges,
    cautions: [...new Map(rules.cautions.map((caution) => [caution.message, caution])).values()],
    dependents: [...jurisdictions.dependents, ...rules.dependents],
    problems: [...problems, ...edits.problems],
    zones: zones.graph,
    sets,
  };
}

function keepOwnZonesInStep(
  record: PublicRecord,
  schedules: Schedules,
  edits: RuleEdits,
  zones: ZoneChanges,
  { mayChangeZone }: PlanOptions,
  now: number,
): void {
  const published = [...edits.steps.keys()].filter(({ steps }) => steps.length > 0);
  for (const group of groupBySeries(published, schedules.all)) {
    let shared: Set<string> | undefined;
    const isOwn = (id: string): boolean => {
      shared ??= relativesOf(zones.before, [
        ...schedules.all
          .filter((other) => !group.includes(other))
          .flatMap((other) => zonesAhead(other, record.sets, now)),
        ...record.revisions.flatMap(({ body }) => body.geography_id ?? []),
      ]);
      const zone = zones.before.get(id);
      return zone !== undefined && !shared.has(id) && mayChangeZone(zone.jurisdictionKey);
    };
    const stepsOf = (schedule: Schedule): Schedule["steps"] => withNotice(schedule.steps, edits.stepsOf(schedule), now);
    moveOwnZones(zones, { schedules: group, stepsOf, noteOf: schedules.noteOf, isOwn }, now);
  }
}

/** A policy names the version of each zone that is in force when it starts. */
function nameVersionsInForce(edits: RuleEdits, zones: ZoneChanges, isLiteral: boolean, now: number): void {
  const movedAlong = new Set(zones.copies.flatMap(({ prevIds }) => prevIds));
  for (const { source, at, isDraft } of [...edits.steps.values()].flat()) {
    if (!isDraft || !source) continue;
    const inForce = (id: string): string[] => {
      const isCurrent = (zones.before.get(id)?.end ?? Infinity) > now;
      const versions =
        movedAlong.has(id) || (isCurrent && !isLiteral) ? idsInForce(versionsOf(zones.graph, id), at) : [];
      return versions.length > 0 ? versions : [id];
    };
    source.rules = source.rules.map((rule) => ({
      ...rule,
      geographies: [...new Set(rule.geographies.flatMap(inForce))],
    }));
  }
}

/** One for each group of related zones that changes. */
function zoneConsequences({ before, graph, changedIds }: ZoneChanges, telling: Telling): Consequence[] {
  const told = new Set<string>();
  return changedIds.flatMap((id) => {
    if (told.has(id)) return [];
    const relatives = relativesOf(graph, [id]);
    for (const relative of relatives) told.add(relative);
    const [old, next] = [zoneSpans(before, relatives, telling.now), zoneSpans(graph, relatives, telling.now)];
    const isUnchanged = (span: (typeof old)[number], others: typeof old): boolean =>
      others.some(({ zone, start, end }) => zone.id === span.zone.id && start === span.start && end === span.end);
    const [changedOld, changedNext] = [
      old.filter((span) => !isUnchanged(span, next)),
      next.filter((span) => !isUnchanged(span, old)),
    ];
    return changedOld.length + changedNext.length > 0 ? [zoneConsequence(changedOld, changedNext, telling)] : [];
  });
}
