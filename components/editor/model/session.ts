import type { Geometry } from "geojson";
import { normaliseGeometry } from "@/lib/geometry/normalise";
import type { Part } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import type { Units } from "@/lib/words/units";
import type { Handle } from "./handles";
import { type History, record, startHistory, stepBack, stepForward } from "./history";
import type { Operation } from "./operations";
import { type Piece, piecesOf } from "./pieces";
import { TOOLS, type Tool } from "./tools";
import { removeVertex, type VertexAt } from "./vertices";

/** Where a click would land. */
export interface Aim {
  place: LngLat;
  snapped: boolean;
  /** The border to follow from the last point of the sketch. */
  via: LngLat[];
  over?: "handle" | "piece";
}

type Grab = { kind: "handle"; handle: Handle } | { kind: "pieces" | "sketch"; from: LngLat };

/** All that the editor knows, apart from the map's view. Every change is a function from one session to the next. */
export interface Session {
  history: History<Piece[]>;
  tool: Tool;
  /** Indexes of pieces. */
  selected: number[];
  /** A vertex of the one selected piece. */
  vertex: VertexAt | null;
  /** The unfinished sketch: for each click, the border followed to it and then the point itself. */
  legs: LngLat[][];
  aim: Aim | null;
  grab: Grab | null;
  /** An operation that is being previewed, and what it would give. */
  operation: Operation | null;
  preview: Piece[] | null;
  /** The operation is to be applied as soon as it is worked out. */
  confirmed: boolean;
  /** What was asked for while a drawn operation awaited Apply. It is done once that is applied. */
  next: ((session: Session) => Session) | null;
  /** The sketch that was last left unfinished, which undo brings back until something else is changed. */
  abandoned: Pick<Session, "tool" | "legs"> | null;
  snapping: boolean;
  tracing: boolean;
  /** The borders of other zones to snap to. */
  neighbours: Part[];
  /** The centrelines in view, which are snapped to where no border is near. */
  streets: Part[];
  units: Units;
}

const AT_REST = {
  vertex: null,
  legs: [],
  aim: null,
  grab: null,
  operation: null,
  preview: null,
  confirmed: false,
  next: null,
};

function rest(session: Session): Session {
  const { tool, legs, abandoned } = session;
  return { ...session, ...AT_REST, abandoned: legs.length > 1 ? { tool, legs } : abandoned };
}

export function startSession(pieces: Piece[], units: Units): Session {
  return {
    ...AT_REST,
    history: startHistory(pieces),
    tool: pieces.length === 0 ? "polygon" : "select",
    selected: pieces.length === 1 ? [0] : [],
    abandoned: null,
    snapping: true,
    tracing: true,
    neighbours: [],
    streets: [],
    units,
  };
}

/** Goes on to something else. A hole, split, corridor or street that awaits Apply took work, so it is applied first. */
export function goOn(session: Session, next: (session: Session) => Session): Session {
  const { operation } = session;
  const isDrawn = operation?.kind === "street" ? operation.stretch !== null : operation && operation.kind in TOOLS;
  return isDrawn ? { ...session, confirmed: true, next } : next(session);
}

/** Keeps what the operation gave, and does what was asked for meanwhile. */
export function applyOperation(session: Session, name: string, pieces: Piece[]): Session {
  const applied = commit(session, name, pieces);
  return session.next?.(applied) ?? applied;
}

export function chooseTool(session: Session, tool: Tool): Session {
  return goOn(session, (free) => takeTool(free, tool));
}

function takeTool(session: Session, tool: Tool): Session {
  if (TOOLS[tool].needsShape && session.history.present.length === 0) return session;
  return { ...rest(session), tool, selected: TOOLS[tool].sketch ? [] : session.selected };
}

export function select(session: Session, selected: number[]): Session {
  return { ...rest(session), tool: session.tool === "move" ? "move" : "select", selected };
}

/** Records one named, undoable change. */
export function commit(session: Session, name: string, pieces: Piece[], selected: number[] = []): Session {
  return {
    ...select(session, pieces.length === 1 ? [0] : selected),
    abandoned: null,
    history: record(session.history, name, pieces),
  };
}

export function addPieces(session: Session, name: string, added: Piece[]): Session {
  const kept = session.history.present;
  return commit(session, name, [...kept, ...added], added.length === 1 ? [kept.length] : []);
}

export function addGeometry(session: Session, name: string, geometry: Geometry): Session {
  return addPieces(session, name, piecesOf(normaliseGeometry(geometry)));
}

export function beginOperation(session: Session, operation: Operation, confirmed = false): Session {
  return goOn(session, (free) => ({ ...select(free, free.selected), operation, confirmed }));
}

/** While sketching, takes back the last click. */
export function undo(session: Session): Session {
  if (session.legs.length > 0) return { ...session, legs: session.legs.slice(0, -1), aim: null, grab: null };
  if (session.operation) return select(session, session.selected);
  if (session.abandoned) return { ...rest(session), ...session.abandoned, selected: [], abandoned: null };
  return travelTo(session, stepBack(session.history));
}

export function redo(session: Session): Session {
  return travelTo(session, stepForward(session.history));
}

function travelTo(session: Session, history: History<Piece[]>): Session {
  if (history.present === session.history.present) return session;
  const sameParts = history.present.length === session.history.present.length;
  return { ...select(session, sameParts ? session.selected : []), abandoned: null, history };
}

/** Backs out one level at a time. */
export function backOut(session: Session): Session {
  if (session.grab || session.legs.length > 0 || session.operation || session.vertex) return rest(session);
  return session.tool === "select" ? select(session, []) : chooseTool(session, "select");
}

/** Deletes the last point of the sketch, else the selected vertex, else the selected parts. */
export function deleteSelection(session: Session): Session {
  if (session.legs.length > 0) return undo(session);
  const { selected, vertex, history } = session;
  const [index] = selected;
  const piece = index === undefined ? undefined : history.present[index];
  if (index === undefined || !piece || session.operation) return session;
  const part = vertex && removeVertex(piece.part, vertex);
  if (part) return commit(session, "Delete vertex", history.present.with(index, { ...piece, part }), selected);
  const others = history.present.filter((_, at) => !selected.includes(at));
  // Nothing stays selected, so that a repeated key cannot take the next part too.
  return { ...commit(session, selected.length > 1 ? "Delete parts" : "Delete part", others), selected: [] };
}

/** The new parts stay in the old one's feature, with its attributes. */
export function replacePiece(session: Session, name: string, index: number, parts: Piece[]): Session {
  const pieces = session.history.present.flatMap((piece, at) =>
    at === index ? parts.map(({ part }) => ({ ...piece, part })) : [piece],
  );
  return commit(session, name, pieces, [index]);
}
