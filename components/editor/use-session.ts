import { useSyncExternalStore } from "react";
import type { Session } from "./model/session";
import type { Store } from "./model/store";

export type SessionStore = Store<Session>;

/** Renders again only when the picked value changes, so `pick` must not build a new object. */
export function useSession<T>(store: SessionStore, pick: (session: Session) => T): T {
  const read = (): T => pick(store.get());
  return useSyncExternalStore(store.subscribe, read, read);
}
