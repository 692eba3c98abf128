import type { Point } from "geojson";
import { findPlacement } from "@/lib/formats/place";
import { isDegrees, positionsOf, toGeometry, type XY } from "@/lib/formats/positions";
import type { Layer, Note, RawFeature, RawLayer, ReadOptions } from "@/lib/formats/types";
import { messageOf } from "@/lib/refusal";
import { capitalised } from "@/lib/words/text";

/** A reader's reason, as a sentence of its own. */
export function sentenceOf(reason: string): string {
  return `${capitalised(reason).replace(/\.$/, "")}.`;
}

function pointOf({ fault, geometry }: RawFeature): Point | string {
  if (fault) return sentenceOf(fault);
  try {
    const shape = toGeometry(geometry);
    if (!shape) return "It has no position.";
    if (shape.type === "Point") return shape;
    const [only, other] = positionsOf(shape);
    return only && !other ? { type: "Point", coordinates: only } : `It is a ${shape.type}, and not one position.`;
  } catch (error) {
    return sentenceOf(messageOf(error));
  }
}

interface Places extends Pick<Layer, "system" | "sample" | "question"> {
  /** For each feature, its longitude and latitude or why it has none. */
  places: (XY | string)[];
}

/** Places points as an import does, but keeps every decimal and every row. */
export async function readPlaces(
  layer: RawLayer,
  features: RawFeature[],
  options: ReadOptions,
  note: (note: Note) => void,
): Promise<Places> {
  const read = features.map(pointOf);
  const points = read.filter((each) => typeof each !== "string");
  const { layerCrs = {} } = options;
  const chosen = (Object.hasOwn(layerCrs, layer.name) && layerCrs[layer.name]) || options.crs;
  if (points.length === 0) return { places: read as string[] };
  const placement = await findPlacement(layer, points, chosen, options, note);
  if ("question" in placement) return { ...placement, places: [] };
  placement.transform.apply(points.map(({ coordinates }) => coordinates as XY));
  const places = read.map((each) => {
    if (typeof each === "string") return each;
    return isDegrees(each.coordinates as XY) ? (each.coordinates as XY) : "Its position is not on the globe.";
  });
  return { places, sample: placement.sample, system: placement.transform.name };
}
