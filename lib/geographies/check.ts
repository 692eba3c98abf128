import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { twinSearch } from "@/lib/geometry/checks/twin";
import type { Finding } from "@/lib/geometry/types";
import { runJobOnce } from "@/lib/jobs/run-once";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import type { Checked } from "@/lib/lifecycle/publishable";
import { checkPredecessors } from "@/lib/lifecycle/succession";
import { versionsOf } from "@/lib/timeline/zone-graph";
import { boundaryFinder } from "./boundary";
import { currentZoneCatalog } from "./catalog";
import { checkDates } from "./check-dates";
import type { ShapeCheck } from "./jobs";
import { isBoundaryItself, isTemporaryCopy, type Zone } from "./zone";

/** A draft to check. It need not be stored yet. */
export interface Candidate
  extends Pick<
    Zone,
    "id" | "name" | "type" | "jurisdictionKey" | "prevIds" | "bounds" | "effectiveDate" | "retireDate"
  > {
  shape: string;
}

/** The slow half of checking: each candidate's geometry findings, by its id. Do this before the write. */
export async function checkGeometry(app: App, candidates: Candidate[]): Promise<Map<string, Finding[]>> {
  const catalog = await currentZoneCatalog(app);
  const boundaryOf = await boundaryFinder(app.db.read, catalog, app.now());
  const named = candidates.flatMap((candidate) => candidate.prevIds);
  const replaced = new Set(named.flatMap((id) => versionsOf(catalog.graph, id).map(({ zone }) => zone.id)));
  const live = [...catalog.values()].filter(
    (zone) => ["live", "scheduled"].includes(zone.status) && !replaced.has(zone.id),
  );
  const possibleTwins = twinSearch(live);
  const checks = candidates.map(({ id, type, jurisdictionKey, prevIds, bounds, retireDate }): ShapeCheck => {
    const boundary = boundaryOf(jurisdictionKey);
    const twins = possibleTwins(bounds)
      .filter((zone) => !isTemporaryCopy({ retireDate }, zone))
      .map((zone) => ({ id: zone.id, name: zone.name }));
    return { id, boundaryId: isBoundaryItself({ type, prevIds }, boundary?.id) ? undefined : boundary?.id, twins };
  });
  const others = checks.flatMap(({ boundaryId, twins }) => [
    ...(boundaryId ? [boundaryId] : []),
    ...twins.map(({ id }) => id),
  ]);
  const shapes = await shapeTexts(app.db.read, others);
  for (const { id, shape } of candidates) shapes.set(id, shape);
  const findings = await runJobOnce("check-shapes", { checks, shapes });
  return new Map(checks.map(({ id }, index) => [id, findings[index] ?? []]));
}

/** Adds what depends on the moment and on other rows: the dates and the predecessors. */
export async function checkDatesAndPredecessors(
  { tx, now }: { tx: App["db"]["read"]; now: number },
  actor: Actor,
  candidates: Candidate[],
  geometry: Map<string, Finding[]>,
): Promise<Checked[]> {
  const rows = candidates.map(({ id, prevIds }) => ({ id, prevIds: JSON.stringify(prevIds) }));
  const predecessors = await checkPredecessors(tx, actor, "geography", rows);
  return candidates.map((candidate) => ({
    id: candidate.id,
    name: candidate.name,
    findings: [
      ...(predecessors.get(candidate.id) ?? []),
      ...checkDates(candidate, now),
      ...(geometry.get(candidate.id) ?? []),
    ],
  }));
}
