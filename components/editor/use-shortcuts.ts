import { useWindowEvent } from "@mantine/hooks";
import type { RefObject } from "react";
import { commandFor } from "./model/commands";
import type { SessionStore } from "./use-session";

const TYPING = "input:not([type=checkbox], [type=radio]), textarea, select";
const LAYER = "[role=dialog], [role=menu], [role=listbox]";

/** Letters work only from the map, so that they neither interrupt a form nor clash with speech input. */
export function useShortcuts(store: SessionStore, frame: RefObject<HTMLElement | null>): void {
  useWindowEvent("keydown", (event) => {
    const { target, key } = event;
    // A browser's autofill sends key events with no key.
    if (!(target instanceof Element) || !key || event.defaultPrevented) return;
    const layer = target.closest(LAYER);
    if (layer && !layer.contains(frame.current)) return;
    const onMap = target === document.body || Boolean(frame.current?.contains(target));
    if (target.matches(TYPING) && !(onMap && key === "Escape" && target.closest("[data-escapes]"))) return;
    if (key === "Enter" && target.matches("button, a, input, summary")) return;
    const isUndo = (event.ctrlKey || event.metaKey) && /^[yz]$/i.test(key);
    const command = (onMap || isUndo) && commandFor(event);
    if (!command) return;
    event.preventDefault();
    store.update(command);
  });
}
