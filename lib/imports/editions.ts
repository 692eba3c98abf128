import type { Layer, ReadFeature } from "@/lib/formats/types";
import { boundsAround } from "@/lib/geometry/bounds-around";
import { boundsOf, travel } from "@/lib/geometry/measure";
import { collect, partsOf } from "@/lib/geometry/parts";
import type { Bounds } from "@/lib/geometry/types";
import { type Recipe, recipeSchema } from "./choices";
import { defaultGrouping, groupFeatures } from "./group";
import type { KnownZone } from "./known-zones";
import { indexBy } from "./match";

/** The zones that one file and its later editions made, and how the latest was imported. */
export interface Edition {
  file: string;
  recipe: Recipe;
  /** The name of the set that its zones are in. */
  set?: string;
  zones: Pick<KnownZone, "name" | "bounds">[];
}

/** An edition that a new file appears to follow. */
export interface EarlierEdition extends Omit<Edition, "zones"> {
  /** How many zones of the new file have the name of one of its zones, and lie in about the same place. */
  alike: number;
}

const LEAST_SHARE = 0.5;

/** `setNames` gives a set's name for each zone that is in one. */
export function editionsOf(known: KnownZone[], setNames: Map<string, string>): Edition[] {
  const latestFirst = known
    .filter(({ stage, prevIds }) => stage === "published" || prevIds.length === 0)
    .sort((a, b) => b.updatedAt - a.updatedAt);
  return [...indexBy(latestFirst, ({ origin }) => (origin ? [origin.series] : [])).values()].flatMap((zones) => {
    const origin = zones[0]?.origin;
    const recipe = recipeSchema.safeParse(origin?.recipe).data;
    if (!origin || !recipe) return [];
    const bySet = indexBy(zones, ({ id }) => (setNames.has(id) ? [setNames.get(id) as string] : []));
    const set = [...bySet].find(([, members]) => members.length > LEAST_SHARE * zones.length)?.[0];
    return { file: String(origin.file), recipe, set, zones: zones.map(({ name, bounds }) => ({ name, bounds })) };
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

/** The bounds that some features will have, once their points and lines have been given this many metres around them. */
function boundsAsZone(features: ReadFeature[], buffer: number | undefined): Bounds | null {
  const parts = partsOf(collect(features.map(({ geometry }) => geometry)));
  return boundsAround(
    parts.map((part) => {
      const bounds = boundsOf(part);
      if (!bounds || !buffer || part.type === "Polygon") return bounds;
      const [west, south, east, north] = bounds;
      const [across, up] = [travel([west, south], 90, buffer)[0] - west, travel([west, south], 0, buffer)[1] - south];
      return [west - across, south - up, east + across, north + up];
    }),
  );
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
    byName.get(name.toLowerCase())?.some(({ bounds }) =>
      inSamePlace(
        bounds,
        boundsAsZone(
          members.map(({ feature }) => feature),
          recipe.buffer,
        ),
      ),
    ),
  ).length;
  return alike > LEAST_SHARE * Math.max(groups.length, zones.length) ? alike : 0;
}

/** The edition with most of the zones that this file would make, if it were imported in the same way. */
export function findEarlierEdition(layers: Layer[], title: string, editions: Edition[]): EarlierEdition | undefined {
  return editions
    .map((edition) => ({
      file: edition.file,
      recipe: edition.recipe,
      set: edition.set,
      alike: countAlike(layers, title, edition),
    }))
    .filter(({ alike }) => alike > 0)
    .sort((a, b) => b.alike - a.alike)[0];
}
