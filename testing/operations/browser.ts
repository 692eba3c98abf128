import { chromium } from "@playwright/test";
import { onTestFinished } from "vitest";
import { ensureChromium } from "@/scripts/chromium.js";

/** A signed-in page that can reach no other host. */
export async function pageOf(server, cookie) {
  const browser = await chromium.launch({ executablePath: ensureChromium() });
  onTestFinished(() => browser.close());
  const context = await browser.newContext({ baseURL: server.url, viewport: { width: 1366, height: 768 } });
  await context.route(
    (url) => url.hostname !== "127.0.0.1",
    (route) => route.abort(),
  );
  const [name, value] = cookie.split("=");
  await context.addCookies([{ name, value, url: server.url }]);
  return context.newPage();
}
