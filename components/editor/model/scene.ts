import { countVertices } from "@/lib/geometry/measure";
import { type Part, partsOf } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import { draggedPieces } from "./gestures";
import type { Session } from "./session";
import { sketchOf } from "./sketch";
import { TOOLS } from "./tools";
import { cornerAt, verticesOf } from "./vertices";

type Role = "plain" | "selected" | "before" | "after" | "sketch";

/** What to paint for a session, in terms that no map library owns. */
export interface Scene {
  parts: { part: Part; role: Role }[];
  /** The part whose vertices can be grabbed. */
  editable: Part | null;
  /** The two edges at a dragged vertex, when its part is too large to follow the pointer whole. */
  band: LngLat[];
  marks: { place: LngLat; kind: "vertex" | "chosen" | "snap" }[];
  cursor: string;
}

// Past this, repainting the whole part on each frame of a drag stutters, so only its two moving edges follow.
const MOST_LIVE_VERTICES = 1000;

export function sceneOf(session: Session): Scene {
  const { history, selected, preview, grab, aim, legs, vertex, tool, operation } = session;
  if (operation) {
    const parts: Scene["parts"] = history.present.map(({ part }) => ({ part, role: preview ? "before" : "plain" }));
    for (const { part } of preview ?? []) parts.push({ part, role: "after" });
    if ("line" in operation) parts.push({ part: operation.line, role: "sketch" });
    if ("stretch" in operation)
      for (const part of partsOf(operation.stretch?.line)) parts.push({ part, role: "sketch" });
    return { parts, editable: null, band: [], marks: [], cursor: "" };
  }

  const dragged = draggedPieces(session);
  const only = selected.length === 1 && tool === "select" ? dragged[selected[0] ?? 0]?.part : undefined;
  const held = grab?.kind === "handle" && aim ? grab.handle : undefined;
  const isHeavy = held && only && countVertices(only) > MOST_LIVE_VERTICES;
  const pieces = isHeavy ? history.present : dragged;
  const parts: Scene["parts"] = pieces.map(({ part }, index) => ({
    part,
    role: selected.includes(index) ? "selected" : "plain",
  }));
  const sketch = sketchOf(session);
  if (sketch) parts.push({ part: sketch, role: "sketch" });

  const marks: Scene["marks"] = legs.map((leg) => ({ place: leg.at(-1) as LngLat, kind: "vertex" }));
  const at = held ?? vertex;
  const chosen = only && at && verticesOf(only, at.path)[at.index];
  if (chosen) marks.push({ place: chosen, kind: "chosen" });
  if (aim?.snapped) marks.push({ place: aim.place, kind: "snap" });
  const editable = (only && pieces[selected[0] ?? 0]?.part) ?? null;
  return { parts, editable, band: isHeavy ? cornerAt(only, held) : [], marks, cursor: cursorOf(session) };
}

function cursorOf({ tool, grab, aim }: Session): string {
  if (TOOLS[tool].sketch) return "crosshair";
  if (grab || aim?.over === "handle" || (aim?.over && tool === "move")) return "move";
  return aim?.over ? "pointer" : "";
}
