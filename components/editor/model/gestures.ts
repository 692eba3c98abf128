import { shapeContains } from "@/lib/geometry/contains";
import { boundsMeet } from "@/lib/geometry/measure";
import { isSamePlace, shapeOf } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import { roundPlace } from "@/lib/geometry/winding";
import { type Handle, handleAt } from "./handles";
import { boundsOfPart, measurePart, type Piece } from "./pieces";
import { type Aim, commit, type Session, select } from "./session";
import { canFinish, finishPair, finishSketch, snapTargets } from "./sketch";
import { nearest, pixelsBetween, REACH, type Scale, snapTo } from "./snap";
import { TOOLS } from "./tools";
import { traceTowards } from "./trace";
import { insertVertex, moveVertex, shiftPart } from "./vertices";

export interface Pointer {
  place: LngLat;
  scale: Scale;
  /** Suspends snapping. */
  alt?: boolean;
  /** Adds to the selection. */
  shift?: boolean;
}

const SAME_CLICK = 5;

function aimAt(session: Session, { place, scale, alt }: Pointer, except: number[] = []): Aim {
  const isSnapping = session.snapping && !alt;
  const targets = isSnapping ? snapTargets(session, except) : [];
  const snap = snapTo(place, targets, scale);
  if (!snap) {
    // A border wins over a street. Many run along one, a little off its centreline, and a sliver would be left between.
    const onStreet = isSnapping ? snapTo(place, session.streets, scale) : undefined;
    return { place: onStreet?.place ?? roundPlace(place), snapped: Boolean(onStreet), via: [] };
  }
  const drawn = session.legs.flat();
  const last = drawn.at(-1);
  // A cutting line runs from border to border on purpose.
  const follows = last && session.tracing && session.tool !== "split" && TOOLS[session.tool].sketch !== "pair";
  const way = follows ? traceTowards(last, snap.place, targets, drawn, scale) : { place: snap.place, via: [] };
  return { ...way, snapped: true };
}

function handleUnder({ history, selected, tool }: Session, { place, scale }: Pointer): Handle | undefined {
  const piece = tool === "select" && selected.length === 1 ? history.present[selected[0] ?? 0] : undefined;
  return piece && handleAt(piece.part, place, scale);
}

/** The smallest piece under the pointer, so that one lying on another can be reached. */
function pieceUnder({ history }: Session, { place, scale }: Pointer): number | undefined {
  return history.present
    .map(({ part }, index) => ({ part, index }))
    .filter(
      ({ part }) =>
        Object.keys(nearest(place, [part], scale)).length > 0 ||
        (boundsMeet(boundsOfPart(part), [...place, ...place]) && shapeContains(shapeOf([part]), place)),
    )
    .sort((a, b) => measurePart(a.part).area - measurePart(b.part).area)[0]?.index;
}

export function hover(session: Session, pointer: Pointer | null): Session {
  if (session.grab || session.operation) return session;
  if (!pointer) return session.aim ? { ...session, aim: null } : session;
  if (TOOLS[session.tool].sketch) return { ...session, aim: aimAt(session, pointer) };
  const over = handleUnder(session, pointer)
    ? "handle"
    : pieceUnder(session, pointer) === undefined
      ? undefined
      : "piece";
  if (over === session.aim?.over) return session;
  return { ...session, aim: { place: pointer.place, snapped: false, via: [], over } };
}

/** Takes hold of what is under the pointer. With no grab, a drag pans the map. */
export function press(session: Session, pointer: Pointer): Session {
  if (session.operation) return session;
  const { tool, selected, legs, history } = session;
  if (TOOLS[tool].sketch === "pair" && legs.length === 0) {
    return { ...session, grab: { kind: "sketch", from: aimAt(session, pointer).place } };
  }
  const handle = handleUnder(session, pointer);
  if (handle) return { ...session, aim: null, grab: { kind: "handle", handle } };
  const index = tool === "move" ? pieceUnder(session, pointer) : undefined;
  if (index === undefined || pointer.shift) return session;
  const own = history.present.slice(index, index + 1).map(({ part }) => part);
  // Held by a vertex, a part can be set down exactly on a neighbour's.
  const from = nearest(pointer.place, own, pointer.scale).vertex?.place ?? roundPlace(pointer.place);
  return { ...select(session, selected.includes(index) ? selected : [index]), grab: { kind: "pieces", from } };
}

export function drag(session: Session, pointer: Pointer): Session {
  const { grab, selected } = session;
  if (!grab) return session;
  const aim = aimAt(session, pointer, selected);
  return grab.kind === "sketch" ? { ...session, aim, legs: [[grab.from]] } : { ...session, aim };
}

/** The pieces as the drag in progress would leave them. */
export function draggedPieces({ history: { present }, grab, aim, selected }: Session): Piece[] {
  if (!grab || !aim || grab.kind === "sketch") return present;
  return present.map((piece, index) => {
    if (!selected.includes(index)) return piece;
    if (grab.kind !== "handle") return { ...piece, part: shiftPart(piece.part, grab.from, aim.place) };
    const edit = grab.handle.kind === "vertex" ? moveVertex : insertVertex;
    return { ...piece, part: edit(piece.part, grab.handle, aim.place) };
  });
}

export function letGo(session: Session): Session {
  return session.grab ? { ...session, grab: null } : session;
}

export function drop(session: Session): Session {
  const { grab, aim, selected } = session;
  if (!grab || !aim) return letGo(session);
  if (grab.kind === "sketch") return finishPair(letGo(session));
  if (grab.kind !== "handle") return commit(session, "Move", draggedPieces(session), selected);
  const { kind, path, index } = grab.handle;
  const name = kind === "vertex" ? "Move vertex" : "Add vertex";
  return { ...commit(session, name, draggedPieces(session), selected), vertex: { path, index } };
}

export function click(held: Session, pointer: Pointer): Session {
  const session = letGo(held);
  if (session.operation) return session;
  if (TOOLS[session.tool].sketch) return extendSketch(session, pointer);
  const handle = pointer.shift ? undefined : handleUnder(session, pointer);
  if (handle?.kind === "vertex") return { ...session, vertex: { path: handle.path, index: handle.index } };
  if (handle?.kind === "midpoint") {
    const grab = { kind: "handle", handle } as const;
    return drop({ ...session, grab, aim: { place: handle.place, snapped: false, via: [] } });
  }
  const index = pieceUnder(session, pointer);
  if (index === undefined) return pointer.shift ? session : select(session, []);
  return pointer.shift ? toggle(session, index) : select(session, [index]);
}

export function toggle(session: Session, index: number): Session {
  const { selected } = session;
  return select(session, selected.includes(index) ? selected.filter((at) => at !== index) : [...selected, index]);
}

function extendSketch(session: Session, pointer: Pointer): Session {
  const aim = aimAt(session, pointer);
  const { sketch } = TOOLS[session.tool];
  const first = session.legs[0]?.[0];
  const last = session.legs.at(-1)?.at(-1);
  const isOn = (point: LngLat | undefined, pixels: number): boolean =>
    point !== undefined &&
    (isSamePlace(point, aim.place) || pixelsBetween(point, pointer.place, pointer.scale) <= pixels);
  if (sketch === "pair" && first) return isOn(first, SAME_CLICK) ? session : finishPair({ ...session, aim });
  if (isOn(last, SAME_CLICK)) return finishSketch(session);
  if (sketch === "ring" && canFinish(session) && isOn(first, REACH)) return finishSketch(session);
  return { ...session, legs: [...session.legs, [...aim.via, aim.place]], aim: { ...aim, via: [] } };
}
