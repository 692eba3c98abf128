import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import { currentCatalog } from "@/lib/geographies/current-catalog";
import { requireDrafts } from "@/lib/lifecycle/guards";
import { requireSecondPerson } from "@/lib/lifecycle/second-person";
import { describeFinding, requirePublishable } from "@/lib/lifecycle/verdict";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { Refusal } from "@/lib/refusal";
import type { Draft } from "./draft";
import { TWIN, UNUSABLE_ZONE } from "./findings";
import { findOverlaps, type Overlap } from "./overlaps";
import { fillEverywhere, type Settled, settle } from "./settle";
import { stampPolicy } from "./stamp";
import { everywhereFor, permitZones, zoneFinder } from "./zones";

// The two halves of publishing policies.

export interface Survey {
  overlaps: Overlap[];
  /** The zones that the policies name and that are still drafts. */
  draftZoneIds: string[];
}

/** The slow half. */
export async function surveyZones(app: App, actor: Actor, drafts: Draft[]): Promise<Survey> {
  const catalog = await currentCatalog(app);
  const named = geographiesOf(drafts.flatMap(({ policy }) => policy.rules));
  const findZone = await zoneFinder(app.db.read, actor, catalog, named, app.now());
  const overlaps = new Map<string, Overlap>();
  for (const { policy, jurisdictionKey } of drafts) {
    const ids = geographiesOf(fillEverywhere(policy.rules, await everywhereFor(app.db.read, catalog, jurisdictionKey)));
    for (const found of await findOverlaps(app.db.read, findZone, ids))
      overlaps.set(found.smaller + found.larger, found);
  }
  return { overlaps: [...overlaps.values()], draftZoneIds: named.filter((id) => !catalog.has(id) && findZone(id)) };
}

/** The faults that have a status of their own. */
const STATUS_OF_FAULT = [
  [UNUSABLE_ZONE, "failed_dependency"],
  [TWIN, "conflict"],
] as const;

/** The writing half. Every check of state is made here, where no other write can come between. */
export async function commitPolicies(
  write: Write,
  actor: Actor,
  drafts: Draft[],
  { overlaps = [], acknowledged }: { overlaps?: Overlap[]; acknowledged: boolean },
): Promise<Settled[]> {
  permit(actor, "policies:publish");
  const rows = await requireDrafts(write.tx, actor, "policy", drafts);
  await requireSecondPerson(write.tx, actor, rows);
  for (const { policy } of drafts) await permitZones(write.tx, actor, policy);
  const settled = await settle(write, actor, drafts, { overlaps });
  for (const [code, status] of STATUS_OF_FAULT) {
    const faulty = settled.find(({ findings }) => findings.some((finding) => finding.code === code));
    const details = faulty?.findings.filter((finding) => finding.severity === "error").map(describeFinding);
    if (faulty) throw new Refusal(status, `“${faulty.name}” cannot be published.`, details?.slice(0, 100));
  }
  requirePublishable(settled, acknowledged);
  for (const [index, row] of rows.entries())
    await stampPolicy(write, { ...(settled[index] as Settled), row, action: "publish" });
  return settled;
}
