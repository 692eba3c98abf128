import type { Geometry } from "geojson";
import { withCapacitiesOf } from "@/lib/geometry/capacity-shares";
import { checkShape } from "@/lib/geometry/check";
import { type Comparison, compareShapes } from "@/lib/geometry/compare";
import { shapeContains } from "@/lib/geometry/contains";
import { groundOf } from "@/lib/geometry/ground";
import { normaliseShape } from "@/lib/geometry/normalise";
import { geometriesOf, polygonsOf, shapeOf } from "@/lib/geometry/parts";
import { repairGeometry } from "@/lib/geometry/repair";
import { splitPolygon } from "@/lib/geometry/split";
import { type StoredShape, storeShape } from "@/lib/geometry/stored-shape";
import type { Finding, LngLat, Shape } from "@/lib/geometry/types";

// Shapes cross to the job's process as JSON text, which is far cheaper to send than objects.
const parse = (text: string | undefined): Shape => JSON.parse(text ?? "null");

async function storeAll(shapes: unknown[]): Promise<StoredShape[]> {
  const stored: StoredShape[] = [];
  for (const shape of shapes) stored.push(await storeShape(normaliseShape(shape)));
  return stored;
}

export function storeShapesJob(texts: string[]): Promise<StoredShape[]> {
  return storeAll(texts.map(parse));
}

/** A feature of which nothing is left once it is valid is dropped. */
export async function repairShapeJob(text: string): Promise<StoredShape> {
  const features = [];
  for (const feature of parse(text).features) {
    const geometry = await repairGeometry(feature.geometry);
    if (geometry) features.push({ ...feature, geometry });
  }
  return storeShape(normaliseShape({ type: "FeatureCollection", features }));
}

export interface ShapeCheck {
  id: string;
  boundaryId: string | undefined;
  twins: { id: string; name: string }[];
}

export async function checkShapesJob(input: {
  checks: ShapeCheck[];
  shapes: Map<string, string>;
}): Promise<Finding[][]> {
  const boundaries = new Map<string, Shape>();
  const findings: Finding[][] = [];
  for (const { id, boundaryId, twins } of input.checks) {
    if (boundaryId && !boundaries.has(boundaryId)) boundaries.set(boundaryId, parse(input.shapes.get(boundaryId)));
    const liveZones = twins.map((twin) => ({ ...twin, shape: parse(input.shapes.get(twin.id)) }));
    findings.push(
      await checkShape(parse(input.shapes.get(id)), { boundary: boundaries.get(boundaryId ?? ""), liveZones }),
    );
  }
  return findings;
}

export function compareShapesJob(input: { before: string[]; after: string[] }): Promise<Comparison> {
  return compareShapes(input.before.map(parse), input.after.map(parse));
}

export function coversJob(input: { shapes: Map<string, string>; place: LngLat }): string[] {
  return [...input.shapes].filter(([, text]) => shapeContains(parse(text), input.place)).map(([id]) => id);
}

/** The shapes of the drafts that replace some zones: a copy of one, the union of several, or the pieces of either. */
export async function successorShapesJob(input: {
  shapes: string[];
  split?: { line?: LngLat[] };
}): Promise<StoredShape[]> {
  const shapes = input.shapes.map(parse);
  if (shapes.length === 1 && !input.split) return storeAll(shapes);
  const ground = await groundOf(shapes);
  if (!input.split) {
    const pointsAndLines = shapes.flatMap(geometriesOf).filter((geometry) => polygonsOf(geometry).length === 0);
    return storeAll(await withCapacitiesOf(shapes, [shapeOf([...(ground ? [ground] : []), ...pointsAndLines])]));
  }
  const { line } = input.split;
  const pieces: Geometry[] = [];
  for (const polygon of polygonsOf(ground)) {
    pieces.push(...(line ? await splitPolygon(polygon, { type: "LineString", coordinates: line }) : [polygon]));
  }
  return storeAll(
    await withCapacitiesOf(
      shapes,
      pieces.map((piece) => shapeOf([piece])),
    ),
  );
}
