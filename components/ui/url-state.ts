"use client";

import { useSearchParams } from "next/navigation";
import { startTransition, useCallback, useState } from "react";
import { betweenRefreshes } from "./refresh";

/** This page's address with some query parameters set, or taken out by null. */
export function addressWith(changes: Record<string, string | null>): URL {
  const url = new URL(window.location.href);
  for (const [key, value] of Object.entries(changes)) {
    if (value) url.searchParams.set(key, value);
    else url.searchParams.delete(key);
  }
  return url;
}

interface UrlChange {
  push?: boolean;
  /** State that this sets shows together with the new parameters. */
  onSet?: () => void;
}

/** Sets query parameters with no request to the server. With `push`, the back button undoes it. */
export function setUrlState(changes: Record<string, string | null>, { push = false, onSet }: UrlChange = {}): void {
  const { pathname } = window.location;
  betweenRefreshes(() =>
    startTransition(() => {
      onSet?.();
      const url = addressWith(changes);
      if (url.pathname !== pathname || url.href === window.location.href) return;
      window.history[push ? "pushState" : "replaceState"](null, "", url);
    }),
  );
}

/** Sets query parameters without telling Next's router, which would drop a navigation that is under way. */
export function noteInUrl(changes: Record<string, string | null>): void {
  window.history.replaceState(window.history.state, "", addressWith(changes));
}

/** Like `useState`, but kept in a query parameter. An absent parameter is the empty string. */
export function useUrlState(key: string, { push = false } = {}): [string, (value: string | null) => void] {
  // The router follows a moment later, which is too late for a text box.
  const [early, show] = useState<string>();
  const inUrl = useSearchParams().get(key) ?? "";
  const set = useCallback(
    (next: string | null) => {
      show(next ?? "");
      setUrlState({ [key]: next }, { push, onSet: () => show(undefined) });
    },
    [key, push],
  );
  return [early ?? inUrl, set];
}
