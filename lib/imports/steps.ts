import { randomUUID } from "node:crypto";
import { type Actor, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { readCapacities } from "@/lib/geographies/capacities";
import { capacityOf } from "@/lib/geometry/bay";
import { idsOf } from "@/lib/group-by";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { requireVersion } from "@/lib/timeline/zone-dates";
import { originalId } from "@/lib/timeline/zone-graph";
import type { KnownZone } from "./holdings";
import type { Pairs } from "./match";
import type { Change } from "./measure-changes";
import type { ImportPlan } from "./plan";
import type { Paired } from "./plan-pairs";
import type { Incoming } from "./prepare";
import { endOf, isRemoved, type KnownFeature, zoneIdsOf, zonesOf } from "./sources/features";
import { keyIn } from "./sources/likeness";
import type { Link } from "./sources/links";

/** What an import does about one feature of its file. */
export interface Step {
  /** The zone that stands for it afterwards. */
  id: string;
  /** As the file has it. */
  incoming: Incoming;
  /** Absent where its zone belongs to another source, or was edited by hand and stays so. */
  featureId?: string;
  /** The zone or draft that stays as it is, so that nothing is made. */
  twin?: KnownZone;
  /** The waiting draft that is corrected in place. */
  corrects?: KnownZone;
  /** The published zones that its draft replaces. */
  replaces: KnownZone[];
  /** Those of its draft, unless it has a twin. */
  fields: Pick<KnownZone, "name" | "type" | "description" | "effectiveDate" | "retireDate">;
  change?: Change;
  undoesEdit?: boolean;
}

/** The part of a plan that is settled before the file's features are compared with what is here. */
export interface Comparing extends Pick<ImportPlan, "holdings" | "choices" | "timing" | "isEdition" | "sourceId"> {
  actor: Actor;
}

const NO_CHANGE: Change = { gained: 0, lost: 0, same: true };

/** The step of a feature that is new, unless some zone is its twin. */
export function freshStep(incoming: Incoming, effectiveDate: number | null, twin?: KnownZone): Step {
  const { name, type = null, description = null } = incoming;
  const id = twin?.id ?? randomUUID();
  const fields = { name, type, description, effectiveDate, retireDate: null };
  return { id, incoming, featureId: id, twin, replaces: [], fields };
}

const hasName = (item: Incoming, { name }: { name: string }): boolean => item.isUnnamed || item.name === name.trim();

/** Whether the file says of a feature what its source said before. */
export function saysTheSame(item: Incoming, link: Link | undefined, capacityField: string | undefined): boolean {
  if (link?.shapeHash !== item.stored.shapeHash || !hasName(item, link)) return false;
  return keyIn(item.attributes, capacityField) === keyIn(link.attributes, capacityField);
}

async function measureChanges(app: App, pairs: Pairs, options: JobOptions): Promise<Map<Incoming, Change | undefined>> {
  const differing = [...pairs].filter(([{ stored }, { zones }]) =>
    zones.some(({ shapeHash }) => shapeHash !== stored.shapeHash),
  );
  if (differing.length === 0) return new Map();
  options.onProgress?.({ message: "Comparing with the published zones" });
  const shapes = await shapeTexts(app.db.read, idsOf(differing.flatMap(([, { zones }]) => zones)));
  const input = differing.map(([{ stored }, { zones }]) => ({
    before: zones.flatMap(({ id }) => shapes.get(id) ?? []),
    after: stored.shape,
  }));
  const changes = await runJob("measure-changes", input, options);
  return new Map(differing.map(([item], index) => [item, changes[index]]));
}

/** Compares each feature that is known from an earlier edition with its zones and its draft. */
export async function stepsOfKnown(
  app: App,
  paired: Paired,
  comparing: Comparing,
  options: JobOptions,
): Promise<Map<Incoming, Step | undefined>> {
  const { pairs } = paired;
  const changes = comparing.isEdition ? await measureChanges(app, pairs, options) : new Map();
  const ids = comparing.choices.capacityField ? zoneIdsOf([...pairs.values()]) : [];
  const comparison = new Comparison(paired, comparing, changes, await readCapacities(app.db.read, ids));
  return new Map([...pairs].map(([item, feature]) => [item, comparison.stepOf(item, feature)]));
}

class Comparison {
  /** For each published zone, how many of the file's features it stands for. */
  private readonly holders = new Map<string, number>();
  /** The features whose zones were edited by hand, while the source went on saying the same of them. */
  private readonly edited = new Set<KnownFeature>();
  private readonly kept = new Set<KnownFeature>();

  constructor(
    { pairs, missing }: Paired,
    private readonly comparing: Comparing,
    private readonly changes: Map<Incoming, Change | undefined>,
    private readonly capacities: Map<string, number>,
  ) {
    for (const { id } of [...pairs.values()].flatMap(({ zones }) => zones)) {
      this.holders.set(id, (this.holders.get(id) ?? 0) + 1);
    }
    for (const [item, feature] of pairs) if (this.wasEditedByHand(item, feature)) this.edited.add(feature);
    if (comparing.choices.keepEdits) this.keepEdits([...pairs.values(), ...missing]);
  }

  /** Undefined for a feature that was retired by hand, and stays so. */
  stepOf(item: Incoming, feature: KnownFeature): Step | undefined {
    const { actor, isEdition, sourceId } = this.comparing;
    const [zone] = feature.zones;
    const leave = (twin: KnownZone | undefined): Step | undefined =>
      twin && { ...freshStep(item, null, twin), featureId: undefined };
    const isOutOfReach = zonesOf(feature).some(({ jurisdictionKey }) => !reaches(actor, jurisdictionKey));
    if (isOutOfReach) return leave(zone);
    if (this.kept.has(feature) || (!isEdition && feature.drafts.length === 0)) return leave(zone);
    if (!zone || !this.isPublishedAsSaid(item, feature) || this.startsTooLate(zone)) return this.draftOf(item, feature);
    const isOfOtherSource = feature.sourceId !== "" && feature.sourceId !== sourceId;
    return isOfOtherSource ? leave(zone) : { ...freshStep(item, null, zone), featureId: feature.id };
  }

  /** A new draft, or the one that waits: as it is, or corrected. */
  private draftOf(item: Incoming, feature: KnownFeature): Step {
    const { choices, timing, isEdition } = this.comparing;
    const { zones, id: featureId } = feature;
    const { zone: draft, link } = feature.drafts[0] ?? {};
    const earlier = draft ?? zones[0];
    const isMergedOrSplit = zones.length > 1 || zones.some(({ id }) => this.holders.get(id) !== 1);
    const unnamedAs = (!draft && isMergedOrSplit ? feature.links[0] : earlier)?.name;
    const fields = {
      name: item.isUnnamed ? (unnamedAs ?? item.name) : item.name,
      // A new version stays the same kind of zone unless the import says otherwise.
      type: item.type ?? earlier?.type ?? null,
      description: item.description ?? earlier?.description ?? null,
      effectiveDate: (choices.effectiveDate === undefined ? draft?.effectiveDate : null) ?? timing.ownDate,
      retireDate: draft ? draft.retireDate : this.plannedRetirementOf(feature),
    };
    const change = this.changes.get(item) ?? NO_CHANGE;
    const step = { id: draft?.id ?? randomUUID(), incoming: item, featureId, replaces: zones, fields, change };
    if (!draft) return { ...step, undoesEdit: this.edited.has(feature) };

    const isDraftEdited = saysTheSame(item, link, choices.capacityField) && differsFrom(draft, link);
    const keepsDraft = isDraftEdited && (choices.keepEdits || !isEdition);
    const saysAsFile = draft.shapeHash === item.stored.shapeHash && this.hasWordsOf(item, draft);
    const isInPlace =
      draft.effectiveDate === fields.effectiveDate && String(draft.prevIds.toSorted()) === String(idsOf(zones).sort());
    if ((saysAsFile || keepsDraft) && isInPlace) return { ...step, twin: draft };
    return { ...step, corrects: draft, undoesEdit: isDraftEdited || this.edited.has(feature) };
  }

  private hasWordsOf(item: Incoming, zone: KnownZone): boolean {
    const holdsAsMany =
      !this.comparing.choices.capacityField ||
      this.capacities.get(zone.id) === capacityOf(JSON.parse(item.stored.shape));
    const isOfType = !item.type || !zone.type || item.type === zone.type;
    return hasName(item, zone) && holdsAsMany && isOfType;
  }

  private isPublishedAsSaid(item: Incoming, feature: KnownFeature): boolean {
    const [zone, otherPart] = feature.zones;
    if (!zone || otherPart || this.holders.get(zone.id) !== 1 || this.isLeaving(feature)) return false;
    const isSameGround = zone.shapeHash === item.stored.shapeHash || this.changes.get(item)?.same === true;
    return isSameGround && this.hasWordsOf(item, zone);
  }

  /** An earlier edition scheduled it for after the date that was chosen for this one. */
  private startsTooLate({ id, status }: KnownZone): boolean {
    const { holdings, timing } = this.comparing;
    if (status !== "scheduled" || !timing.isChosen) return false;
    return requireVersion(holdings.graph, id).first.start > timing.horizon;
  }

  /** It retires before this edition takes effect, or because an earlier one lacked it. */
  private isLeaving(feature: KnownFeature): boolean {
    const { holdings, timing } = this.comparing;
    return (endOf(holdings.graph, feature) ?? Infinity) <= timing.horizon || isRemoved(holdings.graph, feature);
  }

  private plannedRetirementOf(feature: KnownFeature): number | null {
    return this.isLeaving(feature) ? null : endOf(this.comparing.holdings.graph, feature);
  }

  private wasEditedByHand(item: Incoming, feature: KnownFeature): boolean {
    const { holdings, choices, sourceId } = this.comparing;
    const [link] = feature.links;
    if (feature.sourceId !== sourceId || link?.isGone || !saysTheSame(item, link, choices.capacityField)) return false;
    if (this.isPublishedAsSaid(item, feature)) return false;
    const isHandMade = (zone: KnownZone): boolean => !holdings.links.has(originalId(zone)) || differsFrom(zone, link);
    return feature.zones.length === 0 || this.isLeaving(feature) || feature.zones.some(isHandMade);
  }

  /** A merged zone stays only if all the features that it stands for do. */
  private keepEdits(all: KnownFeature[]): void {
    for (const feature of this.edited) this.kept.add(feature);
    for (let before = Infinity; this.kept.size < before; ) {
      before = this.kept.size;
      const affected = new Set(all.filter((feature) => !this.kept.has(feature)).flatMap(({ zones }) => zones));
      for (const feature of this.kept) if (feature.zones.some((zone) => affected.has(zone))) this.kept.delete(feature);
    }
  }
}

function differsFrom(zone: KnownZone, link: Link | undefined): boolean {
  return zone.shapeHash !== link?.shapeHash || zone.name !== link.name;
}
