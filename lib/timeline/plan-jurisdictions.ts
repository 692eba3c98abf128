import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { formatDateTime } from "@/lib/words/dates";
import { type Consequence, jurisdictionConsequence, type Telling } from "./consequences";
import { fieldChangesOf } from "./field-changes";
import { type FieldWish, JurisdictionEdits, jurisdictionPart } from "./jurisdiction-edits";
import type { Planning } from "./planning";
import {
  type JurisdictionState,
  type NewRevision,
  revisionsFor,
  statesAfterZoneChange,
  statesOf,
} from "./revision-changes";
import { type Revision, revisionsOf } from "./revisions";
import type { DateWish, FoundDependent, PlanOptions, Wish } from "./wishes";
import type { ZoneChanges } from "./zone-changes";
import { nextVersions, relativesOf, zonesById } from "./zone-graph";

interface JurisdictionPlan {
  revisions: NewRevision[];
  dependents: FoundDependent[];
  consequences: Consequence[];
}

interface JurisdictionPlanning {
  planning: Planning;
  zones: ZoneChanges;
  options: PlanOptions;
  telling: Telling;
}

const isOfDates = (wish: Wish): wish is DateWish => wish.action === "cancel" || wish.action === "reschedule";
const isOfFields = (wish: Wish): wish is FieldWish => ["create", "revise", "delete"].includes(wish.action);

function asRevisions(added: NewRevision[]): Revision[] {
  return added.map(({ action, body }) => ({ sequence: 0, deleted: action === "delete", body }));
}

/** Carries out the wishes about jurisdictions, and keeps jurisdictions on their boundaries as those change. */
export function planJurisdictions(all: Wish[], context: JurisdictionPlanning): JurisdictionPlan {
  const { planning, zones, options, telling } = context;
  const wishes = all.filter(({ kind }) => kind === "jurisdiction");
  const appended = wishes.flatMap((wish) => (wish.action === "append" ? wish.revision : []));
  for (const revision of appended) noteAppended(revision, planning);
  const revisions = [...planning.record.revisions, ...asRevisions(appended)];

  const affected = relativesOf(zones.graph, zones.changedIds);
  const firstChange = zones.firstChange();
  const editedIds = new Set(wishes.flatMap((wish) => (wish.action === "append" ? [] : wish.id)));
  const boundedIds = revisions.flatMap(({ body }) =>
    affected.has(body.geography_id ?? "") ? body.jurisdiction_id : [],
  );
  const plan: JurisdictionPlan = { revisions: appended, dependents: [], consequences: [] };

  for (const id of new Set([...editedIds, ...boundedIds])) {
    const history = revisionsOf(revisions, id);
    const own = wishes.filter((wish) => wish.id === id);
    const edits = new JurisdictionEdits(history, zones.graph, planning);
    edits.carryOut(own.filter(isOfDates), own.filter(isOfFields));

    const { states } = edits;
    const boundaryIds = new Set(states.flatMap(({ body }) => body?.geography_id ?? []));
    const changingIds = [...boundaryIds].filter((zoneId) => affected.has(zoneId));
    const from = Math.min(edits.boundaryChangesAt, changingIds.length > 0 ? firstChange : Infinity);
    const wished = Number.isFinite(from)
      ? statesAfterZoneChange(states, { before: zones.before, after: zones.graph, from })
      : states;
    const added = revisionsFor(history, wished, telling.now);

    // A jurisdiction that the decision revises follows its boundary without being asked.
    if (!editedIds.has(id)) {
      const dependent = dependentOf(states, changingIds, added, telling);
      if (dependent) plan.dependents.push(dependent);
      if (!dependent?.canFollow || !options.follows(dependent)) continue;
    }
    if (added.length === 0) continue;
    const after = statesOf([...history, ...asRevisions(added)], telling.now);
    plan.revisions.push(...added);
    plan.consequences.push(jurisdictionConsequence(id, statesOf(history, telling.now), after, telling));
  }
  return plan;
}

/** A whole revision that is dated ahead can be moved or called off like any other. */
function noteAppended(revision: NewRevision, { record, now, parts }: Planning): void {
  const { jurisdiction_id: id, timestamp } = revision.body;
  const states = statesOf([...revisionsOf(record.revisions, id), ...asRevisions([revision])], now);
  const changes = fieldChangesOf(states, record.zones).filter(({ at }) => at === timestamp);
  if (changes.length > 0) parts.push(jurisdictionPart(id, timestamp, null, changes));
}

/** Undefined for a jurisdiction that the change of zones leaves as it is. */
function dependentOf(
  states: JurisdictionState[],
  geographyIds: string[],
  added: NewRevision[],
  { zones, timeZone, words }: Telling,
): FoundDependent | undefined {
  const body = states.find((state) => state.body)?.body;
  const last = added.at(-1)?.body;
  const isSplit = zonesById(zones, geographyIds).some((zone) => nextVersions(zones, zone).length > 1);
  if (!body || geographyIds.length === 0 || (!last && !isSplit)) return undefined;

  let effect = "A jurisdiction has one boundary. Choose among the parts on its own page.";
  if (last?.geography_id) effect = "Its boundary moves to the new version when that takes effect.";
  else if (last) effect = `It has no boundary from ${formatDateTime(last.timestamp, timeZone, words)}.`;
  return {
    kind: "jurisdiction",
    id: body.jurisdiction_id,
    name: jurisdictionName(body),
    geographyIds,
    effect,
    canFollow: Boolean(last),
    aliases: [body.jurisdiction_id],
    owners: [{ jurisdictionKey: body.agency_key, private: false }],
  };
}
