import Flatbush from "flatbush";
import { findName } from "@/lib/formats/values";
import type { Bounds } from "@/lib/geometry/types";
import { cleanName } from "../group";

/** A name or a key as it is compared. */
export const folded = (text: unknown): string => cleanName(text).normalize("NFC").toLowerCase();

/** Empty where there is no such column, or nothing in it. */
export function keyIn(attributes: Record<string, unknown>, field: string | undefined): string {
  if (!field) return "";
  const found = Object.hasOwn(attributes, field) ? field : findName(Object.keys(attributes), field);
  return found === undefined ? "" : folded(attributes[found]);
}

/** Ward 1 and Police district 1 may both be called "1", and both lie downtown, but rarely have the same extent. */
export function inSamePlace(one: Bounds | null, other: Bounds | null): boolean {
  if (!one || !other) return false;
  return ([0, 1] as const).every((low) => {
    const high = low === 0 ? 2 : 3;
    const shared = Math.min(one[high], other[high]) - Math.max(one[low], other[low]);
    return shared >= (Math.max(one[high], other[high]) - Math.min(one[low], other[low])) / 2;
  });
}

/** Finds those of many things that are in the same place as some bounds, the closest first. */
export function placeSearch<Item>(
  items: Item[],
  placesOf: (item: Item) => Bounds[],
): (bounds: Bounds | null) => Item[] {
  const placed = items.flatMap((item) => placesOf(item).map((bounds) => ({ item, bounds })));
  if (placed.length === 0) return () => [];
  const index = new Flatbush(placed.length);
  for (const { bounds } of placed) index.add(...bounds);
  index.finish();
  return (wanted) => {
    if (!wanted) return [];
    const distanceOf = ({ bounds }: (typeof placed)[number]): number =>
      bounds.reduce((sum, side, at) => sum + Math.abs(side - (wanted[at] ?? 0)), 0);
    return index
      .search(...wanted)
      .flatMap((at) => placed[at] ?? [])
      .filter(({ bounds }) => inSamePlace(bounds, wanted))
      .sort((one, other) => distanceOf(one) - distanceOf(other))
      .map(({ item }) => item);
  };
}
