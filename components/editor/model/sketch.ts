import type { LineString, Polygon } from "geojson";
import { circleAround } from "@/lib/geometry/circle";
import { metresBetween } from "@/lib/geometry/measure";
import { closeRing, type Part } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import { isRefusal } from "@/lib/refusal";
import { usualMetres } from "./operation-names";
import { addGeometry, beginOperation, type Session } from "./session";
import { TOOLS } from "./tools";
import { traceBetween } from "./trace";

export function snapTargets({ history, neighbours }: Session, except: number[] = []): Part[] {
  return [...history.present.filter((_, index) => !except.includes(index)).map(({ part }) => part), ...neighbours];
}

function pairOf(tool: Session["tool"], from: LngLat, to: LngLat): Polygon | null {
  if (tool === "rectangle") {
    if (from[0] === to[0] || from[1] === to[1]) return null;
    return { type: "Polygon", coordinates: [[from, [to[0], from[1]], to, [from[0], to[1]], from]] };
  }
  try {
    return circleAround(from, metresBetween(from, to));
  } catch (error) {
    if (isRefusal(error)) return null;
    throw error;
  }
}

/** The unfinished shape, as far as the pointer. */
export function sketchOf({ tool, legs, aim }: Session): Polygon | LineString | null {
  const points = legs.flat();
  const [first] = points;
  if (!first) return null;
  if (TOOLS[tool].sketch === "pair") return aim && pairOf(tool, first, aim.place);
  const path = aim ? [...points, ...aim.via, aim.place] : points;
  if (TOOLS[tool].sketch === "ring" && path.length >= 3) return { type: "Polygon", coordinates: [closeRing(path)] };
  return path.length >= 2 ? { type: "LineString", coordinates: path } : null;
}

export function canFinish({ tool, legs }: Session): boolean {
  const { sketch } = TOOLS[tool];
  return sketch === "ring" ? legs.flat().length >= 3 : sketch === "line" && legs.length >= 2;
}

export function finishPair(session: Session): Session {
  const area = sketchOf(session);
  return area ? addGeometry(session, `Draw ${session.tool}`, area) : session;
}

/** A polygon is added at once. The other sketches become an operation to preview. */
export function finishSketch(session: Session): Session {
  if (!canFinish(session)) return session;
  const points = session.legs.flat();
  const line: LineString = { type: "LineString", coordinates: points };
  if (session.tool === "split") return beginOperation(session, { kind: "split", line });
  if (session.tool === "corridor")
    return beginOperation(session, { kind: "corridor", line, metres: usualMetres("corridor", session.units) });
  const first = points[0] as LngLat;
  const last = points.at(-1) as LngLat;
  // With only two clicks the way back is a straight cut: following the border would just retrace the way out.
  const follows = session.snapping && session.tracing && session.legs.length > 2;
  const back = follows ? traceBetween(last, first, snapTargets(session), points) : [];
  const area: Polygon = { type: "Polygon", coordinates: [closeRing([...points, ...back])] };
  if (session.tool === "hole") return beginOperation(session, { kind: "hole", area });
  return addGeometry(session, "Draw polygon", area);
}
