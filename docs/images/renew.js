// Takes the docs' screenshots again, from the sample city with no basemap: `npm run screenshots`.
import path from "node:path";
import { chromium } from "@playwright/test";
import { signIn } from "../../e2e/fixtures";
import { ensureChromium } from "../../scripts/chromium.js";
import { setUp } from "../../testing/http";
import { startServer } from "../../testing/server";

const SCENES = {
  async "public-map"(page) {
    await page.goto("/?spot=38.9038_-77.0152&map=14.2_38.9045_-77.0345");
    await page.getByText("The nearest open bay").waitFor();
  },
  async calendar(page) {
    await page.goto("/admin/calendar");
    await page.getByText("List", { exact: true }).click();
    await page.locator("[data-zones]").waitFor();
  },
  async zones(page) {
    await page.goto("/admin");
    await page.locator("[data-zones]").waitFor();
  },
  async editor(page, admin) {
    const { zones } = (await admin("GET", "/api/geographies")).body;
    const park = zones.find(({ name, status }) => name.startsWith("Riverside") && status === "review");
    await page.goto(`/admin/geographies/${park.id}?map=14.4_38.908_-77.047`);
    await page.locator("[data-editor-map=ready]").waitFor();
    await page.getByRole("button", { name: /^Part 1/ }).click();
  },
  async review(page) {
    await page.goto("/admin/review");
    await page.getByRole("link", { name: /Riverside Park/ }).click();
    await page.getByRole("group", { name: "Gained" }).waitFor();
  },
  async policy(page) {
    await page.goto("/admin/policies?q=festival");
    await page.getByRole("link", { name: /Festival weekend/ }).click();
    await page.getByRole("link", { name: "Edit" }).click();
    await page.waitForURL(/edit/);
  },
};

const server = await startServer();
const browser = await chromium.launch({
  executablePath: ensureChromium(),
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
try {
  await setUp(server, { sample: true, agencyName: "Sample City" });
  const context = await browser.newContext({ baseURL: server.url, viewport: { width: 1366, height: 768 } });
  const admin = await signIn(server, context, "admin@example.gov");
  await admin("PATCH", "/api/settings", { basemaps: [] });
  const page = await context.newPage();
  for (const [name, show] of Object.entries(SCENES)) {
    await show(page, admin);
    // Maps settle and place their labels after their data has come.
    await page.waitForTimeout(2000);
    await page.screenshot({ path: path.join(import.meta.dirname, `${name}.png`) });
  }
} finally {
  await browser.close();
  await server.stop();
}
