import { type Consequence, type Telling, zoneConsequence } from "./consequences";
import { withoutContradictions } from "./contradictions";
import { keepOwnZonesInStep } from "./own-zones";
import { planJurisdictions } from "./plan-jurisdictions";
import { changesBeforeDecision, planNamedDates } from "./plan-named-dates";
import { planRules } from "./plan-rules";
import { planTimeZone } from "./plan-time-zone";
import { planZones } from "./plan-zones";
import { Planning } from "./planning";
import { editRules, type RuleEdits } from "./rule-edits";
import { planSets } from "./set-changes";
import { type ZoneSpan, zoneSpans } from "./spans";
import { inCanonicalOrder } from "./wish-order";
import type { Decision, Plan, PlanOptions, PublicRecord, Wish } from "./wishes";
import type { ZoneChanges } from "./zone-changes";
import { idsInForce, relativesOf, versionsOf } from "./zone-graph";

/**
 * Works out which records to publish so that providers read what staff wish, and says what that changes.
 * It reads no clock and no database. A preview shows the plan, and a commit writes it.
 * A wish that cannot be carried out becomes a problem, and the others are still planned.
 */
export function plan(record: PublicRecord, decision: Decision, now: number, options: PlanOptions): Plan {
  const planning = new Planning(record, decision, now);
  const dated = decision.wishes.map((wish) => withDecisionsDate(wish, planning));
  const wishes = withoutContradictions(inCanonicalOrder(dated), planning);

  // First the ground is settled, and then what stands on it.
  const zones = planZones(wishes, planning);
  const sets = planSets(wishes, planning);
  const namedDates = planNamedDates(wishes, planning);
  const edits = editRules(wishes, planning);
  keepOwnZonesInStep(edits, zones, options, planning);
  nameVersionsInForce(edits, zones, planning);

  const telling: Telling = { now, timeZone: record.timeZones, words: record.words, zones: zones.graph };
  const rules = planRules({ planning, edits, zones, sets, namedDates, options, telling });
  const jurisdictions = planJurisdictions(wishes, { planning, zones, options, telling });
  const clock = planTimeZone(wishes, planning, telling);

  const cautions = [...rules.cautions, ...changesBeforeDecision(namedDates, planning)];
  const isAboutRules = edits.steps.size > 0;
  let ofZones: Consequence[] | undefined;
  const inGivenOrder = sorterFor(decision.wishes);
  return {
    publications: {
      draftZones: inGivenOrder(zones.drafts, ({ id }) => id),
      zoneCopies: zones.copies,
      retirements: zones.retirements,
      policies: rules.policies,
      revisions: inGivenOrder(jurisdictions.revisions, ({ body }) => body.jurisdiction_id),
      timeZones: clock.timeZones,
    },
    // Worded only for whoever reads them, which a publication of thousands of zones does not.
    get consequences() {
      ofZones ??= zoneConsequences(zones, telling);
      const ofGround = isAboutRules ? [...rules.consequences, ...ofZones] : [...ofZones, ...rules.consequences];
      return [...ofGround, ...jurisdictions.consequences, ...clock.consequences];
    },
    ruleChanges: rules.ruleChanges,
    cautions: [...new Map(cautions.map((caution) => [caution.message, caution])).values()],
    dependents: [...jurisdictions.dependents, ...rules.dependents],
    problems: planning.problems,
    parts: planning.parts,
    cancelledIds: planning.cancelledIds,
    zones: zones.graph,
    sets,
    namedDates,
  };
}

/** A change of dates that gives none moves the start to the decision's. */
function withDecisionsDate(wish: Wish, { at }: Planning): Wish {
  const givesNoDate = wish.action === "reschedule" && wish.start === undefined && wish.end === undefined;
  return givesNoDate ? { ...wish, start: at } : wish;
}

/** The feeds list zones and jurisdictions in the order of the ledger, so those of one file keep that file's order. */
function sorterFor(wishes: Wish[]): <Item>(items: Item[], idOf: (item: Item) => string) => Item[] {
  const places = new Map(wishes.map(({ id }, index) => [id, index]));
  const placeOf = (id: string): number => places.get(id) ?? wishes.length;
  return (items, idOf) => items.toSorted((one, other) => placeOf(idOf(one)) - placeOf(idOf(other)));
}

/** A policy names the version of each zone that is in force when it starts. */
function nameVersionsInForce(edits: RuleEdits, zones: ZoneChanges, { isLiteral, now }: Planning): void {
  const movedAlong = new Set(zones.copies.flatMap(({ prevIds }) => prevIds));
  for (const { source, at, isDraft } of [...edits.steps.values()].flat()) {
    if (!isDraft || !source) continue;
    const inForce = (id: string): string[] => {
      const isCurrent = (zones.before.get(id)?.end ?? Infinity) > now;
      const meansAnyVersion = movedAlong.has(id) || (isCurrent && !isLiteral);
      const versions = meansAnyVersion ? idsInForce(versionsOf(zones.graph, id), at) : [];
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
  const isAmong = (span: ZoneSpan, others: ZoneSpan[]): boolean =>
    others.some(({ zone, start, end }) => zone.id === span.zone.id && start === span.start && end === span.end);
  const told = new Set<string>();
  return changedIds.flatMap((id) => {
    if (told.has(id)) return [];
    const relatives = relativesOf(graph, [id]);
    for (const relative of relatives) told.add(relative);
    const old = zoneSpans(before, relatives, telling.now);
    const next = zoneSpans(graph, relatives, telling.now);
    const lost = old.filter((span) => !isAmong(span, next));
    const gained = next.filter((span) => !isAmong(span, old));
    return lost.length + gained.length > 0 ? [zoneConsequence(lost, gained, telling)] : [];
  });
}
