import { expect } from "@playwright/test";

/** Runs in the page. React marks each element that it has taken over, and Next then adds its announcer. */
function isHydrated() {
  if (!("__next_f" in window)) return true;
  const isTaken = (element) => Object.keys(element).some((key) => key.startsWith("__reactFiber"));
  // Leaflet makes fields of its own, and a box that grows with its text has a hidden twin.
  const fields = [...document.querySelectorAll("input, select, textarea")].filter(
    (field) => !field.closest(".leaflet-control, body > textarea"),
  );
  return (
    document.querySelector("next-route-announcer") !== null &&
    // A part is still to come, or the page is about to redirect.
    document.querySelector("template[id^='B:'], #__next-page-redirect") === null &&
    fields.every(isTaken)
  );
}

/**
 * Makes `goto` and `reload` wait until the page listens. Playwright can act sooner than a person could, and what it
 * types or uploads before then is lost.
 */
export function awaitHydration(page) {
  for (const name of ["goto", "reload"]) {
    const navigate = page[name].bind(page);
    page[name] = async (...args) => {
      const response = await navigate(...args);
      // A page that redirects cannot be asked while it does.
      const ask = () => page.evaluate(isHydrated).catch(() => false);
      await expect.poll(ask, { message: "the page is hydrated", intervals: [50], timeout: 30_000 }).toBe(true);
      return response;
    };
  }
  return page;
}
