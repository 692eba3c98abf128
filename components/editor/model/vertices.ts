import { mapPositions, type Part, pathsOf } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import { roundPlace } from "@/lib/geometry/winding";
import { boundsOfPart } from "./pieces";

/** A vertex of a part. A ring's closing position is not one. */
export interface VertexAt {
  path: number;
  index: number;
}

export function verticesOf(part: Part, path: number): LngLat[] {
  const positions = (pathsOf(part)[path] ?? []) as LngLat[];
  return part.type === "Polygon" ? positions.slice(0, -1) : positions;
}

/** Null when too few vertices are left. A hole with too few is filled instead. */
function withVertices(part: Part, path: number, vertices: LngLat[]): Part | null {
  const [first] = vertices;
  if (!first) return null;
  if (part.type === "Point") return { type: part.type, coordinates: first };
  if (part.type === "LineString") return vertices.length < 2 ? null : { type: part.type, coordinates: vertices };
  if (vertices.length >= 3) return { type: part.type, coordinates: part.coordinates.with(path, [...vertices, first]) };
  return path === 0 ? null : { type: part.type, coordinates: part.coordinates.toSpliced(path, 1) };
}

export function moveVertex(part: Part, { path, index }: VertexAt, place: LngLat): Part {
  return withVertices(part, path, verticesOf(part, path).with(index, place)) ?? part;
}

/** The new vertex gets this index. */
export function insertVertex(part: Part, { path, index }: VertexAt, place: LngLat): Part {
  return withVertices(part, path, verticesOf(part, path).toSpliced(index, 0, place)) ?? part;
}

export function removeVertex(part: Part, { path, index }: VertexAt): Part | null {
  return withVertices(part, path, verticesOf(part, path).toSpliced(index, 1));
}

/** A vertex with those on either side of it. */
export function cornerAt(part: Part, { path, index }: VertexAt): LngLat[] {
  const vertices = verticesOf(part, path);
  const wrap = (at: number): number => (part.type === "Polygon" ? (at + vertices.length) % vertices.length : at);
  return [index - 1, index, index + 1].map((at) => vertices[wrap(at)]).filter((place) => place !== undefined);
}

/** Stops at the edge of the world. */
export function shiftPart(part: Part, from: LngLat, to: LngLat): Part {
  const [west, south, east, north] = boundsOfPart(part);
  const eastward = Math.max(-180 - west, Math.min(180 - east, to[0] - from[0]));
  const northward = Math.max(-90 - south, Math.min(90 - north, to[1] - from[1]));
  return mapPositions(part, ([x, y]) => roundPlace([x + eastward, y + northward]));
}
