"use client";

import { useRouter } from "next/navigation";
import { startTransition, useEffect, useState } from "react";

let askRouter: (() => void) | undefined;
/** Set while a refresh is under way. */
let waiting: Set<() => void> | undefined;

/**
 * Does this now, or once the refresh that is under way has ended. If the address changes or another refresh starts
 * during one, Next gives up and loads the page anew, which closes dialogs and loses what was typed.
 */
export function betweenRefreshes(task: () => void): void {
  if (waiting) waiting.add(task);
  else task();
}

function startRefresh(): void {
  if (!askRouter) return;
  waiting = new Set();
  askRouter();
}

/** Has the server draw the page again, and keeps what the browser holds. */
export function refreshPage(): void {
  betweenRefreshes(startRefresh);
}

/** Serves `refreshPage`. It is in the root layout, so that it outlasts every page. */
export function PageRefresher(): null {
  const router = useRouter();
  const [ended, setEnded] = useState(0);
  useEffect(() => {
    askRouter = () =>
      startTransition(() => {
        router.refresh();
        setEnded((count) => count + 1);
      });
  }, [router]);
  useEffect(() => {
    if (ended === 0) return;
    const tasks = waiting ?? [];
    waiting = undefined;
    for (const task of tasks) betweenRefreshes(task);
  }, [ended]);
  return null;
}
