import type { Geometry } from "geojson";
import { countVertices } from "@/lib/geometry/measure";
import { normaliseGeometry } from "@/lib/geometry/normalise";
import { sortRings } from "@/lib/geometry/repair";
import { findInvalidity } from "@/lib/geometry/validity";
import { badField, isRefusal, messageOf, Refusal } from "@/lib/refusal";
import { capitalised } from "@/lib/words/text";
import { shapesOverCentres } from "./centres";
import { joinCorners } from "./corners";
import { FAR_KILOMETRES, kilometresOutside } from "./crs/distance";
import { withGrid } from "./crs/grids";
import { moved, type Transform, transformFrom } from "./crs/transform";
import { doubtsAbout } from "./doubts";
import { findFault } from "./faults";
import { WGS84 } from "./layers";
import { describeFeature, guessNameFields, sampleOf } from "./name-field";
import { isDegrees, positionsOf, toGeometry, type XY } from "./positions";
import type { Layer, Note, Question, RawFeature, RawLayer, ReadFeature, ReadOptions } from "./types";
import { excerpt } from "./values";

export type Placed = Pick<Layer, "features" | "system" | "question" | "sample" | "nameFields">;
type Report = (kind: Note["kind"], feature: Pick<RawFeature, "label" | "properties">, reason: string) => void;

/** No city lies south of this latitude, and much of the Americas does when its axes are swapped. */
const ANTARCTIC = -60;

function soundFeatures(raw: RawFeature[], report: Report, keepsShapeless = false): ReadFeature[] {
  let above: ReadFeature | undefined;
  return raw.flatMap((feature) => {
    const { label, properties } = feature;
    try {
      const geometry = feature.fault ? null : toGeometry(feature.geometry);
      if (geometry) {
        above = { label, properties, geometry, ...(keepsShapeless && { shapelessBelow: [] }) };
        return [above];
      }
      report("skipped", feature, feature.fault ?? "it has no geometry");
      if (feature.fault) above = undefined;
      above?.shapelessBelow?.push({ label, properties });
    } catch (error) {
      above = undefined;
      report("skipped", feature, messageOf(error));
    }
    return [];
  });
}

/** The median on each axis, so that a few stray rows do not decide for the layer. */
function typicalPosition(geometries: Geometry[]): XY {
  const firsts = sampleOf(geometries, 500).map((geometry) => positionsOf(geometry)[0] ?? [0, 0]);
  const median = (axis: 0 | 1): number =>
    firsts.map((position) => position[axis] ?? 0).sort((a, b) => a - b)[(firsts.length - 1) >> 1] ?? 0;
  return [median(0), median(1)];
}

/** What stands in the way of placing a layer whose typical position is `sample`. */
function questionAbout(sample: XY, transform: Transform, stated: boolean, options: ReadOptions): Question | undefined {
  const place = moved(transform.apply, sample);
  const swapped = moved(transform.apply, [sample[1], sample[0]]);
  const { area } = options;
  const isNear = (position: XY): boolean =>
    isDegrees(position) && (area ? kilometresOutside(position, area) <= FAR_KILOMETRES : position[1] > ANTARCTIC);
  const shown = sample.map((value) => Number(value.toFixed(Math.abs(value) < 1000 ? 4 : 0))).join(", ");
  const looksSwapped = isDegrees(place)
    ? !isNear(place) && isNear(swapped)
    : transform.isGeographic && isDegrees(swapped);
  if (looksSwapped && options.swapAxes === undefined) {
    const misplaced = area ? "lie far from the agency, and in its area when swapped" : "lie in the Antarctic";
    const effect = isDegrees(place) ? misplaced : "are on the globe only when swapped";
    return {
      about: "axes",
      sample,
      message: `Latitude and longitude look swapped: coordinates such as ${shown} ${effect}.`,
    };
  }
  if (isDegrees(place)) return undefined;
  const message = stated
    ? `Coordinates such as ${shown} are not possible in ${transform.name}.`
    : `Coordinates such as ${shown} are not longitude and latitude, and the file does not name their coordinate system.`;
  return { about: "crs", sample, message };
}

function offTheGlobe(position: XY): string {
  return `${position.every(Number.isFinite) ? `the position ${position.join(", ")}` : "one of its positions"} is not on the globe`;
}

async function toStoredForm(
  feature: ReadFeature,
  transform: Transform,
  looseRings: boolean,
  report: Report,
): Promise<ReadFeature | undefined> {
  const positions = positionsOf(feature.geometry);
  transform.apply(positions);
  const stray = positions.find((position) => !isDegrees(position));
  if (stray) return void report("skipped", feature, offTheGlobe(stray));
  let geometry: Geometry;
  try {
    geometry = normaliseGeometry(feature.geometry);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (error.code === "too_large") throw new Refusal(error.code, error.message.replace(/^\w+:/, feature.label));
    return void report("skipped", feature, error.message);
  }
  const fault = await findFault(geometry);
  const sorted = fault && looseRings ? await sortRings(geometry) : undefined;
  // A ring that encloses nothing is lost in sorting, and that is a repair.
  if (sorted && countVertices(sorted) === countVertices(geometry) && !(await findInvalidity(sorted)))
    return { ...feature, geometry: sorted };
  // What the file had right and our rounding broke is ours to mend.
  if (fault?.repaired && !(await findInvalidity(feature.geometry))) {
    report("repaired", feature, "rounding to seven decimals (1 cm) made two of its edges meet, and that was mended");
    return { ...feature, geometry: fault.repaired };
  }
  return { ...feature, geometry, ...(fault && { fault }) };
}

type Placement = { sample: XY } & ({ question: Question } | { transform: Transform; plain: Transform });

/** The way from a layer's coordinates to WGS84, or a question. It puts the geometries' axes in order, and moves nothing. */
export async function findPlacement(
  layer: Pick<RawLayer, "name" | "crs" | "axesAsRegistered">,
  geometries: Geometry[],
  chosen: string | undefined,
  options: ReadOptions,
  note: (note: Note) => void,
): Promise<Placement> {
  const crs = chosen ?? layer.crs;
  const plain = await transformFrom(crs ?? WGS84);
  if (Boolean(options.swapAxes) !== Boolean(layer.axesAsRegistered && plain?.isNorthFirst))
    for (const geometry of geometries) for (const position of positionsOf(geometry)) position.reverse();

  const sample = typicalPosition(geometries);
  if (!plain) {
    if (chosen)
      throw badField("crs", `"${excerpt(chosen)}" is not a known coordinate system; give a code such as EPSG:2229`);
    const message = `The file names a coordinate system that is not known: “${excerpt(crs ?? "", 80)}”.`;
    return { sample, question: { about: "crs", sample, message } };
  }
  const question = questionAbout(sample, plain, crs !== undefined, options);
  if (question) return { sample, question };
  const transform = await withGrid(plain, sample, options.grids, (remark) => note({ ...remark, layer: layer.name }));
  return { sample, transform, plain };
}

/** Brings a layer to WGS84 and the stored form, or comes back with a question. `chosen` overrides its system. */
export async function placeLayer(
  layer: RawLayer,
  chosen: string | undefined,
  options: ReadOptions,
  note: (note: Note) => void,
): Promise<Placed> {
  if (layer.question) return { features: [], nameFields: [], question: layer.question };
  const { features: records, crs: stated } = shapesOverCentres(layer, note);
  const { cornersBy } = options;
  const raw = cornersBy === undefined ? records : joinCorners(records, cornersBy, layer.name, note);
  const looseRings = layer.looseRings || raw !== records;
  const nameFields = guessNameFields(raw);
  const report: Report = (kind, feature, reason) => {
    const message = `${capitalised(reason).replace(/\.$/, "")}.`;
    note({ kind, layer: layer.name, feature: describeFeature(feature, nameFields[0]), message });
  };
  const features = soundFeatures(raw, report, options.keepsShapeless && layer.table !== undefined);
  if (features.length === 0) return { features, nameFields };
  const placement = await findPlacement(
    { ...layer, crs: stated },
    features.map(({ geometry }) => geometry),
    chosen,
    options,
    note,
  );
  if ("question" in placement) return { features: [], nameFields, ...placement };

  const { sample, transform: best, plain } = placement;
  const placed: ReadFeature[] = [];
  // Taken off the list one at a time, so that a large file is not held twice.
  features.reverse();
  for (let feature = features.pop(); feature; feature = features.pop()) {
    const stored = await toStoredForm(feature, best, looseRings, report);
    if (stored) placed.push(stored);
  }
  for (const message of doubtsAbout(
    { sample, place: moved(plain.apply, sample), transform: best },
    placed,
    nameFields[0],
    options.area,
  ))
    note({ kind: "warning", layer: layer.name, message });
  return { features: placed, nameFields, sample, system: best.name };
}
