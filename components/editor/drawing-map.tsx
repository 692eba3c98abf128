"use client";

import { useWindowEvent } from "@mantine/hooks";
import type { ReactNode } from "react";
import { boundsOf } from "@/lib/geometry/measure";
import { EditorMap } from "./map/editor-map";
import { geometryOfPieces, type Piece } from "./model/pieces";
import { addPieces, replacePiece } from "./model/session";
import { TypedShapeDialog } from "./typed-shape-dialog";
import type { Drawing } from "./use-drawing";

/** A field takes its own pastes, and so does any dialog but the one that holds the map. */
function takesPaste(target: EventTarget | null): boolean {
  const holder = target instanceof Element ? target.closest("input, textarea, [role=dialog]") : null;
  return holder !== null && holder.querySelector("[data-editor-map]") === null;
}

/** The map with all of the editor's tools, wherever a shape is drawn. It fills its parent. */
export function DrawingMap({ drawing, viewInUrl }: { drawing: Drawing; viewInUrl?: boolean }): ReactNode {
  const { store, pieces, setFit, typing, setTyping } = drawing;

  useWindowEvent("paste", ({ target, clipboardData }) => {
    const pasted = clipboardData?.getData("text").trim();
    if (pasted && !takesPaste(target) && !typing) setTyping({ pasted });
  });

  function addTyped(typed: Piece[], name: string): void {
    const index = typing?.editing;
    store.update((session) =>
      index === undefined ? addPieces(session, name, typed) : replacePiece(session, name, index, typed),
    );
    setFit(boundsOf(geometryOfPieces(typed)));
  }

  return (
    <>
      <EditorMap drawing={drawing} viewInUrl={viewInUrl} />
      {typing && (
        <TypedShapeDialog
          editing={pieces[typing.editing ?? -1]?.part}
          onClose={() => setTyping(null)}
          pasted={typing.pasted}
          onDone={addTyped}
        />
      )}
    </>
  );
}
