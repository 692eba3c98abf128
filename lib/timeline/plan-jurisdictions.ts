import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { badField } from "@/lib/refusal";
import { formatDateTime } from "@/lib/words/dates";
import { type Consequence, jurisdictionConsequence, type Telling } from "./consequences";
import {
  type JurisdictionState,
  type NewRevision,
  revisionsFor,
  statesAfterZoneChange,
  statesOf,
  withRevisionMoved,
} from "./revision-changes";
import { type Revision, revisionsOf } from "./revisions";
import type { DateWish, FoundDependent, PlanOptions } from "./wishes";
import type { ZoneChanges } from "./zone-changes";
import { nextVersions, relativesOf, zonesById } from "./zone-graph";

interface JurisdictionPlan {
  revisions: NewRevision[];
  dependents: FoundDependent[];
  consequences: Consequence[];
}

function outcomeOf(
  history: Revision[],
  wished: JurisdictionState[],
  telling: Telling,
): Omit<JurisdictionPlan, "dependents"> {
  const revisions = revisionsFor(history, wished, telling.now);
  const added = revisions.map(({ action, body }) => ({ sequence: 0, deleted: action === "delete", body }));
  const [before, after] = [statesOf(history, telling.now), statesOf([...history, ...added], telling.now)];
  const id = history[0]?.body.jurisdiction_id ?? "";
  return { revisions, consequences: revisions.length > 0 ? [jurisdictionConsequence(id, before, after, telling)] : [] };
}

/** Cancels or moves one of a jurisdiction's planned revisions. */
export function planRevision(revisions: Revision[], wish: DateWish, telling: Telling): JurisdictionPlan {
  const history = revisionsOf(revisions, wish.id);
  const states = statesOf(history, telling.now);
  const sequence = wish.revision ?? states[1]?.sequence ?? 0;
  if (wish.action === "reschedule" && wish.start === undefined) throw badField("start", "is required");
  const start = wish.action === "reschedule" ? Math.max(wish.start ?? 0, telling.now) : undefined;
  return { ...outcomeOf(history, withRevisionMoved(states, sequence, start), telling), dependents: [] };
}

/** Keeps jurisdictions on their boundaries as those change. */
export function planBoundaries(
  all: Revision[],
  zones: ZoneChanges,
  options: PlanOptions,
  telling: Telling,
): JurisdictionPlan {
  const plan: JurisdictionPlan = { revisions: [], dependents: [], consequences: [] };
  const affected = relativesOf(zones.graph, zones.changedIds);
  const ids = new Set(
    all.filter(({ body }) => affected.has(body.geography_id ?? "")).map(({ body }) => body.jurisdiction_id),
  );
  for (const id of ids) {
    const history = revisionsOf(all, id);
    const states = statesOf(history, telling.now);
    const geographyIds = [...new Set(states.flatMap(({ body }) => body?.geography_id ?? []))].filter((zone) =>
      affected.has(zone),
    );
    const body = states.find((state) => state.body)?.body;
    if (!body || geographyIds.length === 0) continue;
    const wished = statesAfterZoneChange(states, { before: zones.before, after: zones.graph, from: zones.firstChange });
    const { revisions, consequences } = outcomeOf(history, wished, telling);
    const isSplit = zonesById(zones.graph, geographyIds).some((zone) => nextVersions(zones.graph, zone).length > 1);
    const last = revisions.at(-1)?.body;
    if (!last && !isSplit) continue;

    let effect = "A jurisdiction has one boundary. Choose among the parts on its own page.";
    if (last) {
      const when = formatDateTime(last.timestamp, telling.timeZone, telling.words);
      effect = last.geography_id
        ? "Its boundary moves to the new version when that takes effect."
        : `It has no boundary from ${when}.`;
    }
    const owners = [{ jurisdictionKey: body.agency_key, private: false }];
    const name = jurisdictionName(body);
    const dependent = {
      kind: "jurisdiction" as const,
      id,
      name,
      geographyIds,
      effect,
      canFollow: Boolean(last),
      aliases: [id],
      owners,
    };
    plan.dependents.push(dependent);
    if (!last || !options.follows(dependent)) continue;
    plan.revisions.push(...revisions);
    plan.consequences.push(...consequences);
  }
  return plan;
}
