import type { Layer, ReadFeature } from "@/lib/formats/types";
import { boundsOf } from "@/lib/geometry/measure";
import { collect } from "@/lib/geometry/parts";
import type { Bounds } from "@/lib/geometry/types";
import { type Recipe, recipeSchema } from "./choices";
import { defaultGrouping, groupFeatures } from "./group";
import type { KnownZone } from "./known-zones";
import { indexBy } from "./match";

/** The published zones that one file and its later editions made, and how the latest was imported. */
export interface Edition {
  file: string;
  recipe: Recipe;
  zones: Pick<KnownZone, "name" | "bounds">[];
}

/** An edition that a new file appears to follow. */
export interface EarlierEdition extends Omit<Edition, "zones"> {
  /** How many zones of the new file have the name of one of its zones, and lie in about the same place. */
  alike: number;
}

const LEAST_SHARE = 0.5;

export function editionsOf(known: KnownZone[]): Edition[] {
  const published = known
    .filter(({ stage }) => stage === "published")
    .sort((a, b) => (b.publishedDate ?? 0) - (a.publishedDate ?? 0));
  return [...indexBy(published, ({ origin }) => (origin ? [origin.series] : [])).values()].flatMap((zones) => {
    const origin = zones[0]?.origin;
    const recipe = recipeSchema.safeParse(origin?.recipe).data;
    if (!origin || !recipe) return [];
    return { file: String(origin.file), recipe, zones: zones.map(({ name, bounds }) => ({ name, bounds })) };
  });
}

/** Ward 1 and Police district 1 may both be called "1", and both lie downtown, but rarely have the same extent. */
function inSamePlace(a: Bounds | null, b: Bounds | null): boolean {
  if (!a || !b) return false;
  return ([0, 1] as const).every((low) => {
    const high = low === 0 ? 2 : 3;
    const shared = Math.min(a[high], b[high]) - Math.max(a[low], b[low]);
    return shared >= LEAST_SHARE * (Math.max(a[high], b[high]) - Math.min(a[low], b[low]));
  });
}

function countAlike(layers: Layer[], title: string, { file, recipe, zones }: Edition): number {
  const grouping = recipe.grouping ?? defaultGrouping(layers);
  // Made into one zone, any file of the whole city looks like any other.
  if (grouping === "one" && file !== title) return 0;
  const features = layers.reduce((sum, layer) => sum + layer.features.length, 0);
  if (grouping === "feature" && zones.length < LEAST_SHARE * features) return 0;
  const byName = indexBy(zones, ({ name }) => [name.trim().toLowerCase()]);
  const groups = groupFeatures<ReadFeature, Layer>(layers, recipe, title);
  const alike = groups.filter(({ name, members }) =>
    byName
      .get(name.toLowerCase())
      ?.some(({ bounds }) => inSamePlace(bounds, boundsOf(collect(members.map(({ feature }) => feature.geometry))))),
  ).length;
  return alike > LEAST_SHARE * Math.max(groups.length, zones.length) ? alike : 0;
}

/** The edition with most of the zones that this file would make, if it were imported in the same way. */
export function findEarlierEdition(layers: Layer[], title: string, editions: Edition[]): EarlierEdition | undefined {
  return editions
    .map((edition) => ({ file: edition.file, recipe: edition.recipe, alike: countAlike(layers, title, edition) }))
    .filter(({ alike }) => alike > 0)
    .sort((a, b) => b.alike - a.alike)[0];
}
