import { type Actor, reaches } from "@/lib/access/actor";
import { type Change, keyOf } from "@/lib/changes/change";
import { idsOf } from "@/lib/group-by";
import type { KnownZone } from "./holdings";
import type { ImportPlan } from "./plan";
import type { Paired } from "./plan-pairs";
import { removalsOf, warningOfGone } from "./removals";
import { isRemoved, type KnownFeature, sayingsOf, zonesOf } from "./sources/features";

type Begun = Omit<ImportPlan, keyof Leaving | "fingerprint" | "notes">;
type Leaving = Pick<ImportPlan, "gone" | "goneFeatures" | "removals" | "discarded" | "warning">;

/** What goes because an edition no longer has it. */
export function planLeaving(actor: Actor, plan: Begun, { pairs, features, missing }: Paired): Leaving {
  const { edition, holdings, source, steps, timing, isPartial, choices } = plan;
  const isInReach = (feature: KnownFeature): boolean =>
    zonesOf(feature).every(({ jurisdictionKey }) => reaches(actor, jurisdictionKey));
  // A row that is damaged is still there.
  const unread = new Set(
    edition.notes.flatMap(({ kind, feature }) => (kind === "skipped" && feature?.match(/\((.+)\)$/)?.[1]) || []),
  );
  const isUnread = (feature: KnownFeature): boolean => sayingsOf(feature).some(({ name }) => unread.has(name));
  // What is missing from a part of a layer has not gone, unless a whole edition before it said so.
  const askedKeys = new Set(plan.destination.earlier?.changeRows.map(({ key }) => key));
  const removalsOfZone = ({ id }: KnownZone): Change[] => removalsOf(holdings.graph, id, timing);
  const wasGone = ({ links, zones }: KnownFeature): boolean =>
    links[0]?.isGone === true && zones.flatMap(removalsOfZone).some((change) => askedKeys.has(keyOf(change)));
  const goneFeatures = missing.filter(
    (feature) => isInReach(feature) && (isPartial || isUnread(feature) ? wasGone(feature) : true),
  );

  // A merged zone goes only with the last of its features.
  const leaving = new Set(goneFeatures);
  const staying = new Set(features.filter((feature) => !leaving.has(feature)).flatMap(({ zones }) => zones));
  const zones = [...new Set(goneFeatures.flatMap((feature) => feature.zones))].filter((zone) => !staying.has(zone));
  // A removal that is published keeps its date, unless this edition was given one.
  const removed = new Set(
    timing.isChosen
      ? []
      : goneFeatures.filter((feature) => isRemoved(holdings.graph, feature)).flatMap(({ zones }) => zones),
  );
  const retiring = zones
    .filter((zone) => !removed.has(zone))
    .map((zone) => ({ zone, changes: removalsOfZone(zone) }))
    .filter(({ changes }) => changes[0]);
  const draftsOf = (feature: KnownFeature): KnownZone[] => feature.drafts.map(({ zone }) => zone);
  const goneDrafts = goneFeatures.filter((feature) => feature.zones.length === 0).flatMap(draftsOf);
  const gone = [...retiring.map(({ zone }) => zone), ...goneDrafts];

  const keepsGone = choices.gone === "keep";
  const used = new Set(idsOf(steps));
  const settled = [...[...pairs.values()].filter(isInReach), ...(keepsGone ? [] : goneFeatures)];
  const removals = new Map(retiring.flatMap(({ changes }) => changes).map((change) => [keyOf(change), change]));
  const before = new Set(features.flatMap((feature) => (feature.zones.length > 0 ? feature.zones : draftsOf(feature))));
  const alreadyLeaving = zones.length - retiring.length;
  return {
    gone,
    goneFeatures: keepsGone ? [] : goneFeatures,
    removals: keepsGone ? [] : [...removals.values()],
    discarded: settled.flatMap(draftsOf).filter(({ id }) => !used.has(id)),
    warning: source && warningOfGone(gone.length, before.size - alreadyLeaving, source.name),
  };
}
