import { expect } from "@playwright/test";

/** Runs in the page. Keeps Next's requests for this page waiting, and counts those that are open. */
function holdRefreshes() {
  const { fetch } = window;
  const { promise, resolve } = Promise.withResolvers();
  window.refreshes = { open: 0, release: resolve };
  window.fetch = async (address, options) => {
    const { pathname, searchParams } = new URL(address, window.location.href);
    if (pathname !== window.location.pathname || !searchParams.has("_rsc")) return fetch(address, options);
    window.refreshes.open++;
    const response = await promise.then(() => fetch(address, options));
    await response.clone().text();
    // Long enough for Next to ask again, if it means to.
    setTimeout(() => window.refreshes.open--, 300);
    return response;
  };
}

/** Acts while the server is slow to draw the page again, and expects the same document afterwards. */
export async function whileRefreshing(page, act) {
  await page.evaluate(holdRefreshes);
  await act();
  expect(await page.evaluate(() => window.refreshes.open), "refreshes under way").toBeGreaterThan(0);
  await page.evaluate(() => window.refreshes.release());
  await page.waitForFunction(() => !window.refreshes?.open);
  expect(await page.evaluate(() => "refreshes" in window), "the page was not loaded anew").toBe(true);
}
