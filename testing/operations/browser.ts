import { chromium } from "@playwright/test";
import { onTestFinished } from "vitest";
import { awaitHydration } from "@/e2e/hydration";
import { offlineChromium } from "@/scripts/chromium.js";

/** A signed-in page that can reach no other host. */
export async function pageOf(server, cookie) {
  const browser = await chromium.launch(offlineChromium());
  onTestFinished(() => browser.close());
  const context = await browser.newContext({ baseURL: server.url, viewport: { width: 1366, height: 768 } });
  const [name, value] = cookie.split("=");
  await context.addCookies([{ name, value, url: server.url }]);
  return awaitHydration(await context.newPage());
}
