import { boundsOfRow } from "@/lib/lifecycle/geography-columns";
import { withoutSecrets } from "../address/keys";
import type { ImportChoices } from "../choices";
import type { Holdings } from "../holdings";
import type { Edition } from "../prepare";
import { type KnownFeature, placesOf, sayingsOf, standingFeatures, zonesOf } from "./features";
import { folded, keyIn } from "./likeness";
import { isMostOfEither, likenessOf, type SourceProfile, shareMostMarks } from "./recognise";
import type { Source } from "./store";

type Clues = Pick<ImportChoices, "update" | "matchField" | "type" | "jurisdiction" | "address" | "layers">;

export function profileOf(
  source: Source,
  features: KnownFeature[],
  keyField = source.recipe.matchField,
): SourceProfile {
  return {
    title: source.name,
    keyField,
    marks: source.marks,
    features: features.map((feature) => {
      const [said] = sayingsOf(feature);
      const key = keyIn(said?.attributes ?? {}, keyField);
      return { name: folded(said?.name), key, places: placesOf(feature) };
    }),
  };
}

/** The type and the jurisdiction that were chosen narrow the search. */
function couldBeMeant(source: Source, features: KnownFeature[], { type, jurisdiction }: Clues): boolean {
  const zones = features.flatMap(zonesOf);
  const isOfType = !type || zones.length === 0 || zones.some((zone) => !zone.type || zone.type === type);
  const wasMovedThere = zones.length > 0 && zones.every(({ jurisdictionKey }) => jurisdictionKey === jurisdiction);
  return isOfType && (jurisdiction === undefined || source.jurisdictionKey === jurisdiction || wasMovedThere);
}

function hasAddress({ address, read }: Source, clues: Clues): boolean {
  const isOtherLayer = read.layers && clues.layers && !read.layers.some((name) => clues.layers?.includes(name));
  return clues.address !== undefined && address === withoutSecrets(clues.address) && !isOtherLayer;
}

/** Counts a source's features whose key, name or geometry the file has anywhere. 0 if they are too few. */
function looseLikenessOf({
  title,
  incoming,
  marks = [],
}: Edition): (features: KnownFeature[], source: SourceProfile) => number {
  const shapes = new Set(incoming.map(({ stored }) => stored.shapeHash));
  const names = new Set(incoming.filter(({ isUnnamed }) => !isUnnamed).map(({ name }) => folded(name)));
  return (features, { keyField, title: ownTitle, marks: ownMarks }) => {
    // The same points, with another distance around them.
    const isGroupedAlike = incoming.length > 1 === features.length > 1;
    if (isGroupedAlike && shareMostMarks(marks, ownMarks)) return features.length;
    const keys = new Set(keyField ? incoming.map(({ attributes }) => keyIn(attributes, keyField)).filter(Boolean) : []);
    const count = features.filter((feature) =>
      sayingsOf(feature).some(
        (said) =>
          shapes.has(said.shapeHash) || names.has(folded(said.name)) || keys.has(keyIn(said.attributes, keyField)),
      ),
    ).length;
    const isAllOfSource = count === features.length;
    // Names such as "1" are shared by chance, and exact shapes are not.
    const sameShapes = features.filter((feature) => sayingsOf(feature).some(({ shapeHash }) => shapes.has(shapeHash)));
    const sharesManyShapes = sameShapes.length >= Math.max(incoming.length, features.length) / 4;
    return ownTitle === title ||
      isAllOfSource ||
      sharesManyShapes ||
      isMostOfEither(count, incoming.length, features.length)
      ? count
      : 0;
  };
}

/**
 * The source that a file comes from, where nobody named one: that with most zones alike. If the file is said to be an
 * edition, then failing that the one with its address, or with its keys in other places. Of equals, the latest read.
 */
export function findSource(holdings: Holdings, edition: Edition, clues: Clues): Source | undefined {
  if (holdings.sources.length === 0) return undefined;
  const bySource = standingFeatures(holdings);
  const candidates = holdings.sources
    .map((source) => ({ source, features: bySource.get(source.id) ?? [] }))
    .filter(({ source, features }) => couldBeMeant(source, features, clues))
    .map(({ source, features }) => ({ source, features, profile: profileOf(source, features, clues.matchField) }));
  const best = (countOf: (candidate: (typeof candidates)[number]) => number): Source | undefined =>
    candidates
      .map((candidate) => ({ source: candidate.source, count: countOf(candidate) }))
      .filter(({ count }) => count > 0)
      .sort((one, other) => other.count - one.count)[0]?.source;

  const sightings = edition.incoming.map((item) => ({
    name: item.isUnnamed ? "" : folded(item.name),
    attributes: item.attributes,
    bounds: boundsOfRow(item.stored),
  }));
  const alikeWith = likenessOf({ title: edition.title, marks: edition.marks ?? [], sightings });
  const alike = best(({ profile }) => alikeWith(profile));
  if (alike) return alike;
  const isEmpty = ({ id }: Source): boolean => !bySource.has(id);
  const atAddress = candidates.find(({ source }) => hasAddress(source, clues) && (clues.update || isEmpty(source)));
  if (atAddress || !clues.update) return atAddress?.source;
  const looselyAlikeWith = looseLikenessOf(edition);
  return best(({ features, profile }) => looselyAlikeWith(features, profile));
}
