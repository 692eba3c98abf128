"use client";

import { useEffect, useLayoutEffect } from "react";
import { UNREAD } from "./understood";

interface Guard {
  isChanged: boolean;
  /** The form's entry in the history, to put back if the person stays. */
  address: URL;
  state: unknown;
}

const guards = new Set<Guard>();
/** The person has agreed, so the browser need not ask again as the page unloads. */
let isLeaving = false;

/** While a form is changed, a link, the back button or a reload asks first. Text that is not yet understood counts. */
export function useLeaveGuard(isChanged: boolean): void {
  useEffect(() => {
    const guard = { isChanged, address: new URL(window.location.href), state: window.history.state };
    guards.add(guard);
    return () => void guards.delete(guard);
  });
}

function guardAtRisk(): Guard | undefined {
  if (isLeaving) return undefined;
  return [...guards].find(({ isChanged }) => isChanged || document.querySelector(UNREAD));
}

/** For code that leaves the page once the work is saved. */
export function leaveWithoutAsking(): void {
  isLeaving = true;
}

/** Asks, if work would be lost. A button that goes to another page calls this first; a link needs nothing. */
export function mayLeave(): boolean {
  if (!guardAtRisk()) return true;
  isLeaving = window.confirm("Leave this page? Your changes are not saved, and will be lost.");
  return isLeaving;
}

function replacesPage(event: MouseEvent): boolean {
  const link = event.target instanceof Element ? event.target.closest("a[href]") : null;
  if (!(link instanceof HTMLAnchorElement)) return false;
  const opensElsewhere = link.target === "_blank" || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
  const isThisPage = link.pathname === window.location.pathname && link.search === window.location.search;
  return link.origin === window.location.origin && !isThisPage && !opensElsewhere && !link.hasAttribute("download");
}

function askBeforeLink(event: MouseEvent): void {
  if (!replacesPage(event) || mayLeave()) return;
  event.preventDefault();
  event.stopPropagation();
}

/** The address has already changed. If the person stays, the router never hears of it and the address is put back. */
function askAfterBack(event: PopStateEvent): void {
  const guard = guardAtRisk();
  if (!guard || guard.address.pathname === window.location.pathname || mayLeave()) return;
  event.stopImmediatePropagation();
  window.history.pushState(guard.state, "", guard.address);
}

function askBeforeUnload(event: BeforeUnloadEvent): void {
  if (guardAtRisk()) event.preventDefault();
}

function stay(): void {
  isLeaving = false;
}

/** Mounted once, above every page. A layout effect runs before the router starts to listen for the back button. */
export function useLeaveQuestion(): void {
  useLayoutEffect(() => {
    const listening = new AbortController();
    const first = { capture: true, signal: listening.signal };
    window.addEventListener("click", askBeforeLink, first);
    window.addEventListener("popstate", askAfterBack, first);
    window.addEventListener("beforeunload", askBeforeUnload, first);
    // An answer holds for one departure. Whatever the person does next is new work.
    for (const action of ["pointerdown", "keydown", "input"]) window.addEventListener(action, stay, first);
    return () => listening.abort();
  }, []);
}
