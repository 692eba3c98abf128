import { addTo } from "@/lib/group-by";
import { isRecord } from "@/lib/json";
import { Refusal } from "@/lib/refusal";
import { fieldsOf } from "./name-field";
import type { Note, RawFeature } from "./types";
import { textOf } from "./values";

const SEQUENCE_HEADING =
  /^(seq|order|sort|vertex|corner|point|pt|node|index)[a-z]*[ _.-]*(no|nr|num|number|id|index|order|#)?\.?$|sequence|[ _]order$/i;

const isPoint = ({ geometry }: RawFeature): boolean => isRecord(geometry) && geometry.type === "Point";

/** The rows of each area. A sheet often names an area on its first row only. */
function areasIn(corners: RawFeature[], field: string | undefined): RawFeature[][] {
  const areas = new Map<string, RawFeature[]>();
  let name = "";
  for (const corner of corners) {
    name = (field && textOf(corner.properties[field]).trim()) || name;
    addTo(areas, name, corner);
  }
  return [...areas.values()];
}

/** A column that numbers the corners of every area, each with a number of its own. */
function sequenceField(areas: RawFeature[][]): string | undefined {
  const numbers = (area: RawFeature[], field: string): boolean => {
    const texts = area.map(({ properties }) => textOf(properties[field]).trim());
    return texts.every((text) => /^\d+$/.test(text)) && new Set(texts).size === texts.length;
  };
  return fieldsOf(areas[0] ?? []).find(
    (field) => SEQUENCE_HEADING.test(field) && areas.every((area) => numbers(area, field)),
  );
}

function areaFrom(corners: RawFeature[]): RawFeature {
  const [first] = corners as [RawFeature];
  const isShared = ([field, value]: [string, unknown]): boolean =>
    corners.every(({ properties }) => [textOf(value), ""].includes(textOf(properties[field])));
  const area = {
    label: first.label,
    properties: Object.fromEntries(Object.entries(first.properties).filter(isShared)),
  };
  const damaged = corners.find((corner) => !isPoint(corner));
  if (damaged) {
    const fault = `one of its corners is lost (${damaged.label}: ${damaged.fault ?? "it has no position"})`;
    return { ...area, geometry: null, fault };
  }
  // A return to the first corner ends a ring, and the rows that follow start another.
  const rings: unknown[][] = [[]];
  for (const { geometry } of corners) {
    const { coordinates } = geometry as { coordinates: unknown };
    const ring = rings.at(-1) as unknown[];
    if (ring.push(coordinates) > 3 && String(ring[0]) === String(coordinates)) rings.push([]);
  }
  const coordinates = rings.filter((ring) => ring.length > 0);
  if (coordinates.some((ring) => ring.length < 3))
    return { ...area, geometry: null, fault: "it has fewer than three corners" };
  return { ...area, geometry: { type: "Polygon", coordinates } };
}

/** Joins points into one area for each value of the column `wanted`, or into one in all if that is empty. */
export function joinCorners(
  features: RawFeature[],
  wanted: string,
  layer: string,
  note: (note: Note) => void,
): RawFeature[] {
  if (!features.some(isPoint)) return features;
  const isCorner = (feature: RawFeature): boolean => isPoint(feature) || !feature.geometry;
  const fields = fieldsOf(features);
  const field = fields.find((each) => each.toLowerCase() === wanted.trim().toLowerCase());
  if (wanted && !field) {
    throw new Refusal("bad_param", `${layer} has no attribute “${wanted}”.`, [
      `Its attributes are: ${fields.join(", ") || "none"}`,
    ]);
  }
  const areas = areasIn(features.filter(isCorner), field);
  const sequence = sequenceField(areas);
  if (sequence)
    for (const area of areas) area.sort((a, b) => Number(a.properties[sequence]) - Number(b.properties[sequence]));
  note({
    kind: "info",
    layer,
    message: `Points were joined into areas in the order of ${sequence ? `“${sequence}”` : "the file"}.`,
  });
  return [...features.filter((feature) => !isCorner(feature)), ...areas.map(areaFrom)];
}
