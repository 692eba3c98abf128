import { idsOf } from "@/lib/group-by";
import type { ImportChoices } from "./choices";
import { isInScope, type KnownZone } from "./holdings";
import { claimZones, matchFeatures, type Pairs } from "./match";
import type { Edition, Incoming } from "./prepare";
import { isStanding, type KnownFeature, knownFeatures, latestVersions, sayingsOf, zonesOf } from "./sources/features";
import { linksOf } from "./sources/links";
import { type Comparing, saysTheSame } from "./steps";

/** An import that is no edition touches no published zone. It knows again what it made, and corrects what still waits. */
export function repeatsOf(incoming: Incoming[], features: KnownFeature[], choices: ImportChoices): Pairs {
  const isRepeat = ([item, feature]: [Incoming, KnownFeature]): boolean => {
    if (item.type && zonesOf(feature).some(({ type }) => type !== item.type)) return false;
    const hasItsName = (said: { name: string }): boolean => !item.isUnnamed && said.name === item.name;
    if (feature.drafts.some(({ link }) => hasItsName(link))) return true;
    return sayingsOf(feature).some((link) => saysTheSame(item, link, undefined));
  };
  return new Map([...matchFeatures(incoming, features, choices.matchField)].filter(isRepeat));
}

export interface Paired {
  pairs: Pairs;
  /** The source's features that stand here, and those of them that the file lacks. */
  features: KnownFeature[];
  missing: KnownFeature[];
  /** The zones that a feature with no pair may be the twin of. */
  strangers: KnownZone[];
}

/** Pairs each feature of a file with what stands for it here. */
export function pairFeatures(edition: Edition, comparing: Comparing, { isFirst }: { isFirst: boolean }): Paired {
  const { actor, holdings, choices, sourceId, isEdition, timing } = comparing;
  const { incoming, leftOut = [] } = edition;
  const { matchField: keyField, jurisdiction, type } = choices;
  const versions = isFirst && !isEdition ? [] : latestVersions(holdings, timing.horizon);
  const all = knownFeatures(holdings, versions);
  const own = all.filter((feature) => feature.sourceId === sourceId);
  const features = own.filter(isStanding);
  const zones = [...holdings.zones.values()].filter((zone) => isInScope(actor, jurisdiction, zone));
  if (!isEdition) return { pairs: repeatsOf(incoming, features, choices), features, missing: [], strangers: zones };

  const pairs = matchFeatures([...incoming, ...leftOut], features, keyField);
  const found = new Set(pairs.values());
  for (const item of leftOut) pairs.delete(item);
  const unpaired = (): Incoming[] => incoming.filter((item) => !pairs.has(item));

  const isOurs = (id: string): boolean =>
    linksOf(holdings.graph, holdings.links, id).some((link) => link.sourceId === sourceId);
  const strangers = unpaired().length > 0 ? zones.filter(({ id }) => !isOurs(id)) : [];
  // A closure's zone comes and goes with its rule.
  const latestIds = new Set(idsOf(versions.filter(({ ruleId }) => !ruleId)));
  const claimable = strangers
    .filter((zone) => latestIds.has(zone.id) && (!type || !zone.type || zone.type === type))
    .map((zone): KnownFeature => {
      const links = linksOf(holdings.graph, holdings.links, zone.id);
      return { id: zone.id, sourceId: links[0]?.sourceId ?? "", links, zones: [zone], drafts: [] };
    });
  const claims = claimZones(unpaired(), claimable, { keyField, isFirst });
  for (const [item, feature] of claims) pairs.set(item, feature);
  const retired = own.filter((feature) => !isStanding(feature));
  for (const [item, feature] of matchFeatures(unpaired(), retired, keyField)) pairs.set(item, feature);
  return {
    pairs,
    features,
    missing: features.filter((feature) => !found.has(feature)),
    strangers: strangers.filter(({ stage }) => stage !== "published"),
  };
}
