import { partsOf } from "@/lib/geometry/parts";
import type { Bounds } from "@/lib/geometry/types";
import { FAR_KILOMETRES, kilometresOutside } from "./crs/distance";
import type { Transform } from "./crs/transform";
import { describeFeature } from "./name-field";
import { isDegrees, positionsOf, type XY } from "./positions";
import type { ReadFeature } from "./types";

interface Placement {
  /** A typical position in the file's coordinates, and where it lands. */
  sample: XY;
  place: XY;
  transform: Transform;
}

const MOST_NAMED = 5;
const STRAY_KILOMETRES = 1000;

function fartherThan(kilometres: number, area: Bounds, features: ReadFeature[]): ReadFeature[] {
  return features.filter(({ geometry }) => kilometresOutside(positionsOf(geometry)[0] ?? [0, 0], area) > kilometres);
}

/** With no agency to compare with, a lost minus sign still shows: most of the layer is in one town, and it is not. */
function straysAround(place: XY, features: ReadFeature[]): ReadFeature[] {
  const spot: Bounds = [...place, ...place];
  const outside = fartherThan(FAR_KILOMETRES, spot, features);
  return outside.length <= features.length / 2 ? fartherThan(STRAY_KILOMETRES, spot, outside) : [];
}

function crossesAntimeridian({ geometry }: ReadFeature): boolean {
  const isLeap = ([x]: XY, at: number, path: XY[]): boolean => {
    const leap = Math.abs(x - (path[at - 1]?.[0] ?? x));
    // An edge from one side of the map to the other is how a mask of the whole world is drawn.
    return leap > 180 && leap < 360;
  };
  return partsOf(geometry).some((part) => positionsOf(part).some(isLeap));
}

/** Reasons to think that a layer, though it could be placed, is not where it belongs. */
export function doubtsAbout(
  { sample, place, transform }: Placement,
  features: ReadFeature[],
  nameField: string | undefined,
  area: Bounds | undefined,
): string[] {
  const doubts: string[] = [];
  const doubt = (some: ReadFeature[], reason: string): void => {
    const names = some.slice(0, MOST_NAMED).map((feature) => describeFeature(feature, nameField));
    const more = some.length > MOST_NAMED ? ` and ${some.length - MOST_NAMED} more` : "";
    if (some.length > 0) doubts.push(`${reason}: ${names.join(", ")}${more}.`);
  };
  if (!transform.isGeographic && isDegrees(sample)) {
    doubts.push(`The coordinates look like degrees but were read as ${transform.name}. Check where they land.`);
  }
  if (transform.lacksDatumShift(place)) {
    doubts.push(
      `No datum shift is known for ${transform.name} here, so positions may be off by 100 m or more. Choose the system by its code.`,
    );
  }
  if (transform.mayBeWebMercator) {
    doubts.push(
      `${transform.name} was read as a true Mercator. If the data comes from a web map and lands kilometres off, choose EPSG:3857.`,
    );
  }
  if (area) {
    const far = fartherThan(FAR_KILOMETRES, area, features);
    if (far.length < features.length) doubt(far, `More than ${FAR_KILOMETRES} km from the agency's area`);
    else if (far.length > 0)
      doubts.push(`The data lies far from the agency's area: more than ${FAR_KILOMETRES} km away.`);
  } else
    doubt(straysAround(place, features), "Far from the other features, perhaps by a lost sign or swapped coordinates");
  doubt(features.filter(crossesAntimeridian), "Drawn the long way round the globe, unless split at the 180th meridian");
  return doubts;
}
