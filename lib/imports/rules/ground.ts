import { addTo, idsOf } from "@/lib/group-by";
import { rulesKeyOf } from "@/lib/mds/policy/rules-key";
import type { Rule } from "@/lib/mds/policy/schema";
import { type Member, versionsOfMember } from "@/lib/timeline/sets";
import { versionsOf, type ZoneVersion } from "@/lib/timeline/zone-graph";
import type { ImportPlan } from "../plan";
import type { Incoming } from "../prepare";
import { standingFeatures, zonesOf } from "../sources/features";

/** The zones as an import leaves them, so that rules which name different versions of a zone can be compared. */
export class Ground {
  /** For each zone of today, those that stand for it afterwards. */
  private readonly successors = new Map<string, string[]>();
  private readonly ofIncoming = new Map<Incoming, string[]>();
  private readonly names = new Map<string, string>();

  constructor(
    private readonly plan: ImportPlan,
    /** The zones in which a rule that names none applies. */
    readonly everywhere: string[],
  ) {
    const features = plan.choices.keepEdits ? (standingFeatures(plan.holdings).get(plan.sourceId) ?? []) : [];
    const partsOf = new Map(features.map((feature) => [feature.zones[0], zonesOf(feature)]));
    for (const { id, incoming, twin, replaces, fields } of plan.steps) {
      // A zone that was split by hand, and is kept so, stands for its feature in all of its parts.
      const zones = (twin?.stage === "published" && partsOf.get(twin)?.filter(isPublished)) || [
        twin ?? { ...fields, id },
      ];
      this.ofIncoming.set(incoming, idsOf(zones));
      for (const zone of zones) {
        this.names.set(zone.id, zone.name);
        this.successors.set(zone.id, [zone.id]);
      }
      for (const earlier of replaces) addTo(this.successors, earlier.id, id);
    }
  }

  /** None for a zone that was retired by hand, and is kept so. */
  idsFor(incoming: Incoming): string[] {
    return this.ofIncoming.get(incoming) ?? [];
  }

  nameOf(id: string): string {
    return this.names.get(id) ?? this.plan.holdings.graph.get(id)?.name ?? "an unknown zone";
  }

  isInFile(id: string): boolean {
    return this.names.has(id);
  }

  isDraft(id: string): boolean {
    return !this.plan.holdings.graph.has(id);
  }

  /** What stands for a zone once the import is in force. One that it removes is still itself, and a retired one is nothing. */
  after(id: string): string[] {
    return this.isDraft(id) ? [id] : this.lastOf(versionsOf(this.plan.holdings.graph, id));
  }

  /** The same for a member of a set. */
  afterMember({ zoneId, leavesAt = Infinity }: Member): string[] {
    if (leavesAt <= this.plan.timing.horizon) return [];
    return this.isDraft(zoneId) ? [zoneId] : this.lastOf(versionsOfMember(this.plan.holdings.graph, zoneId));
  }

  /** Equal for rules that say the same of the same ground. `zonesFor` gives the zones of each id that they name. */
  keyOf(rules: Rule[], zonesFor: (id: string) => string[]): string {
    const isEverywhere = (ids: string[]): boolean => ids.every((id) => this.everywhere.includes(id));
    const placed = rules.flatMap(({ messages: _messages, ...rule }): Rule | [] => {
      const ids = [...new Set(rule.geographies.flatMap(zonesFor))];
      if (ids.length === 0 && rule.geographies.length > 0) return [];
      return { ...rule, geographies: isEverywhere(ids) ? [] : ids };
    });
    return rulesKeyOf(placed);
  }

  private lastOf(versions: ZoneVersion[]): string[] {
    const ahead = versions.filter(({ end }) => end > this.plan.timing.horizon);
    const ofFile = ahead.flatMap(({ zone }) => this.successors.get(zone.id) ?? []);
    if (ofFile.length > 0) return [...new Set(ofFile)];
    const from = Math.max(this.plan.timing.horizon, ahead[0]?.start ?? 0);
    return ahead.filter(({ start }) => start <= from).map(({ zone }) => zone.id);
  }
}

const isPublished = ({ stage }: { stage: string }): boolean => stage === "published";
