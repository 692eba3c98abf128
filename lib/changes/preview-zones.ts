import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { effectiveDateAt } from "@/lib/geographies/check-dates";
import { type Publication, preparePublication } from "@/lib/geographies/publication";
import type { Zone } from "@/lib/geographies/zone";
import type { Finding } from "@/lib/geometry/types";
import { idsSchema, refsOf, requireRows } from "@/lib/lifecycle/guards";
import { needingSecondPerson } from "@/lib/lifecycle/second-person";
import { parseOrRefuse } from "@/lib/refusal";
import type { Dependent } from "@/lib/timeline/wishes";
import { type CheckedDrafts, checkDrafts } from "./drafts";
import { dependentsFor } from "./following";
import { type Outcome, outcomeOf } from "./outcome";
import { type Snapshot, snapshotForPreview } from "./planning";

export interface ZonesPreview {
  /** Send each one's `id` and `revision` back, to publish exactly what was shown. */
  drafts: (Zone & { findings: Finding[]; takesEffect: number; needsSecondPerson: boolean })[];
  predecessors: Zone[];
  dependents: Dependent[];
}

export interface PublicationPreview extends ZonesPreview {
  outcome: Outcome;
}

/** What publishing these drafts together now would do. */
export async function previewPublication(app: App, actor: Actor, input: unknown): Promise<PublicationPreview> {
  permit(actor, "geographies:read:unpublished");
  const { ids } = parseOrRefuse(z.object({ ids: idsSchema }), input);
  const zones = await preparePublication(app, actor, refsOf(ids));
  const snapshot = await snapshotForPreview(app);
  const checked = await checkDrafts(snapshot, actor, { zones, follow: "within reach" });
  return {
    ...(await describeZones(snapshot, actor, zones.drafts, checked)),
    outcome: await outcomeOf(snapshot, checked.plan),
  };
}

export async function describeZones(
  { tx, now, catalog }: Snapshot,
  actor: Actor,
  drafts: Publication["drafts"],
  checked: CheckedDrafts,
): Promise<ZonesPreview> {
  const rows = await requireRows(
    tx,
    actor,
    "geography",
    drafts.map(({ id }) => id),
  );
  const own = new Set((await needingSecondPerson(tx, actor, rows)).map(({ id }) => id));
  return {
    drafts: drafts.map(({ shape: _shape, ...zone }, index) => ({
      ...zone,
      findings: checked.zones[index]?.findings ?? [],
      takesEffect: effectiveDateAt(zone, now),
      needsSecondPerson: own.has(zone.id),
    })),
    predecessors: [...new Set(drafts.flatMap(({ prevIds }) => prevIds))].flatMap((id) => catalog.get(id) ?? []),
    dependents: dependentsFor(actor, checked.plan.dependents),
  };
}
