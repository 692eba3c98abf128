import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Finding } from "@/lib/geometry/types";
import { idsSchema, requireRows } from "@/lib/lifecycle/guards";
import { needingSecondPerson } from "@/lib/lifecycle/second-person";
import { parseOrRefuse } from "@/lib/refusal";
import { checkStanding } from "./check";
import { effectiveDateAt } from "./check-dates";
import { currentCatalog } from "./current-catalog";
import { type Dependent, findDependents } from "./dependents";
import { changesOf, preparePublication } from "./publication";
import type { Zone } from "./zone";

export interface PublicationPreview {
  /** Send each one's `id` and `revision` back, to publish exactly what was shown. */
  drafts: (Zone & { findings: Finding[]; takesEffect: number; needsSecondPerson: boolean })[];
  predecessors: Zone[];
  dependents: Dependent[];
}

/** What publishing these drafts together now would do. */
export async function previewPublication(app: App, actor: Actor, input: unknown): Promise<PublicationPreview> {
  permit(actor, "geographies:read:unpublished");
  const { ids } = parseOrRefuse(z.object({ ids: idsSchema }), input);
  const { drafts, geometry } = await preparePublication(
    app,
    actor,
    ids.map((id) => ({ id })),
  );
  const [tx, now] = [app.db.read, app.now()];
  const checked = await checkStanding({ tx, now }, actor, drafts, geometry);
  const own = await needingSecondPerson(tx, actor, await requireRows(tx, actor, "geography", ids));
  const catalog = await currentCatalog(app);
  const changes = changesOf(drafts, now);
  return {
    drafts: drafts.map(({ shape: _shape, ...zone }, index) => ({
      ...zone,
      findings: checked[index]?.findings ?? [],
      takesEffect: effectiveDateAt(zone, now),
      needsSecondPerson: own.some((row) => row.id === zone.id),
    })),
    predecessors: changes.flatMap(({ id }) => catalog.get(id) ?? []),
    dependents: await findDependents(tx, actor, changes, now),
  };
}
