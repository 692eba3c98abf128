import { useWindowEvent } from "@mantine/hooks";
import { useEffect, useSyncExternalStore } from "react";
import { zonePath } from "@/components/ui/paths";
import { shapeFromPieces } from "../model/pieces";
import type { SessionStore } from "../use-session";
import type { Autosave, SaveState } from "./autosave";

/** Feeds the drawing to the autosave, and keeps the address that of the draft being saved. */
export function useAutosave(autosave: Autosave, store: SessionStore): SaveState {
  const state = useSyncExternalStore(autosave.state.subscribe, autosave.state.get);
  useEffect(() => autosave.open(), [autosave]);
  useEffect(() => {
    let last = store.get().history.present;
    return store.subscribe(() => {
      const pieces = store.get().history.present;
      if (pieces === last) return;
      last = pieces;
      autosave.change((draft) => ({ ...draft, shape: shapeFromPieces(pieces) }));
    });
  }, [autosave, store]);

  const id = state.zone?.id;
  useEffect(() => {
    const { pathname, search } = window.location;
    if (id && !pathname.endsWith(id)) window.history.replaceState(window.history.state, "", zonePath(id) + search);
  }, [id]);

  useWindowEvent("online", () => autosave.saveNow());
  useWindowEvent("focus", () => autosave.saveNow());
  useWindowEvent("beforeunload", (event) => {
    const isSketching = store.get().legs.length > 1;
    if (isSketching || state.phase === "failed" || (state.phase === "saving" && !state.backedUp))
      event.preventDefault();
  });
  return state;
}
