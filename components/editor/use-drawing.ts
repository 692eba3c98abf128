import { useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { boundsOf } from "@/lib/geometry/measure";
import type { Bounds, Shape } from "@/lib/geometry/types";
import { geometryOfPieces, nameFromStreets, type Piece, piecesFromShape, shapeFromPieces } from "./model/pieces";
import { startSession } from "./model/session";
import { Store } from "./model/store";
import { type References, useReferences } from "./places/use-references";
import { type StreetLines, useStreetLines } from "./streets/use-street-lines";
import { type Inspection, type Subject, useInspection } from "./use-inspection";
import { type SessionStore, useSession } from "./use-session";

/** What the dialog for typed shapes opens with: the index of a part to correct, or pasted text. */
interface Typing {
  editing?: number;
  pasted?: string;
}

/** A shape that is being drawn, as its map and its panel share it. */
export interface Drawing {
  store: SessionStore;
  pieces: Piece[];
  /** Null while nothing is drawn. */
  shape: Shape | null;
  /** Why what is drawn cannot be used yet. */
  obstacle: string | null;
  references: References;
  streets: StreetLines;
  inspection: Inspection;
  /** Brought into view whenever it is a new array. */
  fit: Bounds | null;
  setFit: (bounds: Bounds | null) => void;
  setView: (bounds: Bounds) => void;
  typing: Typing | null;
  setTyping: (typing: Typing | null) => void;
}

export function useNewSession(start?: Shape): SessionStore {
  const { units } = useAgency();
  return useState(() => new Store(startSession(start ? piecesFromShape(start) : [], units)))[0];
}

export function useDrawing(store: SessionStore, subject: Subject): Drawing {
  const pieces = useSession(store, ({ history }) => history.present);
  const shape = useMemo(() => (pieces.length > 0 ? shapeFromPieces(pieces) : null), [pieces]);
  const isUnfinished = useSession(store, ({ legs, operation }) => legs.length > 0 || operation !== null);
  const [fit, setFit] = useState(() => boundsOf(geometryOfPieces(pieces)));
  const [view, setView] = useState<Bounds | null>(null);
  const [typing, setTyping] = useState<Typing | null>(null);
  const references = useReferences(store, view);
  const streets = useStreetLines(store, view);
  const inspection = useInspection(pieces, subject, references);

  const fault = shape && !inspection.busy ? inspection.findings.find(({ severity }) => severity === "error") : null;
  const obstacle = isUnfinished ? "Finish or cancel what is under way on the map first." : (fault?.message ?? null);
  return { store, pieces, shape, obstacle, references, streets, inspection, fit, setFit, setView, typing, setTyping };
}

/** Names the zone after its streets, for as long as nobody has typed a name of their own. */
export function useSuggestedName({ pieces }: Drawing, name: string, onName: (name: string) => void): void {
  const suggestion = nameFromStreets(pieces);
  const lastOffered = useRef("");
  const offer = useEffectEvent((offered: string): void => {
    if (!name.trim() || name === lastOffered.current) onName(offered);
    lastOffered.current = offered;
  });
  useEffect(() => void (suggestion && offer(suggestion)), [suggestion]);
}
