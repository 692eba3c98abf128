import type { Layer, ReadFeature } from "@/lib/formats/types";
import { boundsAround } from "@/lib/geometry/bounds-around";
import { boundsOf, travel } from "@/lib/geometry/measure";
import { collect, partsOf } from "@/lib/geometry/parts";
import type { Bounds } from "@/lib/geometry/types";
import type { Recipe } from "../choices";
import { defaultGrouping, groupFeatures } from "../group";
import { folded } from "./likeness";
import { likenessOf, marksOf, type Sighting, type SourceProfile } from "./recognise";

/** A source, and how its last edition was imported. */
export interface OfferedSource {
  id: string;
  /** Its name. */
  file: string;
  recipe: Recipe;
  /** The name of the set that its zones are in. */
  set?: string;
  hasRules: boolean;
}

/** The source that a new file appears to be an edition of. */
export interface EarlierEdition extends OfferedSource {
  /** How many zones they share. */
  alike: number;
}

/** The bounds that some features will have, once their points and lines have been given this many metres around them. */
function boundsAsZone(features: ReadFeature[], buffer: number | undefined): Bounds | null {
  const parts = partsOf(collect(features.map(({ geometry }) => geometry)));
  return boundsAround(
    parts.map((part) => {
      const bounds = boundsOf(part);
      if (!bounds || !buffer || part.type === "Polygon") return bounds;
      const [west, south, east, north] = bounds;
      const across = travel([west, south], 90, buffer)[0] - west;
      const up = travel([west, south], 0, buffer)[1] - south;
      return [west - across, south - up, east + across, north + up];
    }),
  );
}

function sightingsOf(layers: Layer[], title: string, recipe: Recipe): Sighting[] {
  // The name that was typed for a single zone says nothing of this file.
  const isNamedByRecipe = (recipe.grouping ?? defaultGrouping(layers)) === "one" && recipe.name !== undefined;
  return groupFeatures(layers, recipe, title).map(({ name, isUnnamed, members }) => {
    const features = members.map(({ feature }) => feature);
    return {
      name: isUnnamed || isNamedByRecipe ? "" : folded(name),
      attributes: features[0]?.properties ?? {},
      bounds: boundsAsZone(features, recipe.buffer),
    };
  });
}

/** The source with most of the zones that this file would make, if it were imported in the same way. */
export function findEarlierEdition(
  layers: Layer[],
  title: string,
  known: (OfferedSource & { profile: SourceProfile })[],
): EarlierEdition | undefined {
  const marks = known.length > 0 ? marksOf(layers) : [];
  const byRecipe = new Map<string, ReturnType<typeof likenessOf>>();
  const counted = known.map(({ profile, ...source }) => {
    const { grouping, groupField, nameField, name, buffer } = source.recipe;
    const key = JSON.stringify([grouping, groupField, nameField, name, buffer]);
    const alikeWith =
      byRecipe.get(key) ?? likenessOf({ title, marks, sightings: sightingsOf(layers, title, source.recipe) });
    byRecipe.set(key, alikeWith);
    return { ...source, alike: alikeWith(profile) };
  });
  return counted.filter(({ alike }) => alike > 0).sort((one, other) => other.alike - one.alike)[0];
}
