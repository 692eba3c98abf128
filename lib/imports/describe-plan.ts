import type { Geometry } from "geojson";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { readOutlines } from "@/lib/geographies/read-outlines";
import { idsOf } from "@/lib/group-by";
import { countChanges } from "@/lib/words/count-changes";
import { byName } from "@/lib/words/text";
import type { Committed } from "./commit";
import { isInScope, type KnownZone } from "./holdings";
import type { ImportPlan } from "./plan";
import type { ImportReport, ReportedEdition, ReportedZone } from "./report";
import type { Step } from "./steps";

type Outlines = Map<string, Geometry | null>;

function entryOf(step: Step, outlines: Outlines): ReportedZone {
  const { incoming, fields, twin, corrects, change } = step;
  const name = incoming.isUnnamed ? (twin ?? fields).name : incoming.name;
  const entry = { name, area: incoming.stored.area, faults: incoming.faults };
  if (twin) return { ...entry, outcome: "unchanged", id: twin.id, published: twin.stage === "published" };
  const [live] = step.replaces;
  const { gained = 0, lost = 0 } = change ?? {};
  return {
    ...entry,
    outcome: live || corrects ? "changed" : "new",
    published: false,
    ...(live && { replaces: { id: live.id, name: live.name, gained, lost, outline: outlines.get(live.id) } }),
    ...(corrects && { correctsDraft: true }),
    ...(step.undoesEdit && { undoesEdit: true }),
  };
}

function editionOf(plan: ImportPlan, { differs, isProposed, holdsRemovals }: Committed): ReportedEdition {
  const { choices, source, sourceId, sourceName, warning, timing, destination } = plan;
  const drafts = plan.steps.filter(({ twin }) => twin?.stage !== "published");
  const added = drafts.filter(({ replaces }) => replaces.length === 0).length;
  const removed = plan.removals.length > 0 ? plan.gone.filter(({ stage }) => stage === "published").length : 0;
  const retires = choices.publish && !holdsRemovals ? "retired" : "proposed";
  return {
    sourceId: source || !choices.dryRun ? sourceId : undefined,
    sourceName,
    differs,
    summary: countChanges({ added, changed: drafts.length - added, removed }),
    warning,
    gone: choices.gone === "keep" ? "kept" : retires,
    takesEffect: timing.date ?? undefined,
    proposalTitle: isProposed ? destination.title : undefined,
  };
}

function countNamesakes(actor: Actor, { holdings, choices }: ImportPlan, entries: ReportedZone[]): number {
  const isComparable = (zone: KnownZone): boolean =>
    zone.stage === "published" && isInScope(actor, choices.jurisdiction, zone);
  const names = new Set([...holdings.zones.values()].filter(isComparable).map(({ name }) => name.trim().toLowerCase()));
  return entries.filter(({ outcome, name }) => outcome === "new" && names.has(name.toLowerCase())).length;
}

/** An entry for each geography that an import makes, finds or misses. A dry run gets outlines to draw. */
export async function describePlan(
  app: App,
  actor: Actor,
  plan: ImportPlan,
  committed: Committed,
): Promise<ImportReport> {
  const { steps, gone, notes, isEdition } = plan;
  const { dryRun, publish } = plan.choices;
  const { findings, proposalId, set, remembersAddress } = committed;
  const replaced = steps.flatMap(({ replaces, twin }) => (twin ? [] : replaces.slice(0, 1)));
  const outlines = await readOutlines(app.db.read, dryRun ? idsOf([...replaced, ...gone]) : []);
  const entries = steps.map(
    (step): ReportedZone => ({
      ...entryOf(step, outlines),
      ...(dryRun ? { outline: JSON.parse(step.incoming.stored.outline) } : { id: step.id }),
      ...(publish && { published: true, findings: findings.get(step.id) }),
    }),
  );
  const missed = gone.toSorted(byName).map(({ id, name, area, stage }): ReportedZone => {
    return { outcome: "gone", id, name, area, published: stage === "published", outline: outlines.get(id) };
  });
  return {
    edition: isEdition ? editionOf(plan, committed) : undefined,
    entries: [...entries, ...missed],
    namesakes: isEdition ? 0 : countNamesakes(actor, plan, entries),
    notes,
    set,
    remembersAddress,
    proposalId,
  };
}
