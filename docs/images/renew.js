// Takes the docs' screenshots again, from the sample city with no basemap: `npm run screenshots`.
import path from "node:path";
import { chromium } from "@playwright/test";
import { DateTime } from "luxon";
import sharp from "sharp";
import { setUpSample } from "../../e2e/fixtures";
import { placeAt } from "../../lib/sample/zones";
import { offlineChromium } from "../../scripts/chromium.js";
import { presetRules } from "../../testing/policies";
import { startServer } from "../../testing/server";

const CENTRE = [-77.035, 38.905];
const TODAY = DateTime.now().setZone("America/New_York").startOf("day");

/** Two new zones, three new rules and an ending, in review. Returns the proposal's id. */
async function proposeOrdinance(admin) {
  async function post(address, body) {
    const answer = await admin("POST", `/api/${address}`, body);
    if (answer.status !== 200) throw new Error(`${address}: ${answer.text}`);
    return answer.body.id;
  }
  const changes = [];
  async function draftZone(name, corners) {
    const ring = [...corners, corners[0]].map(([east, north]) => placeAt(CENTRE, east, north));
    const id = await post("geographies", { name, geography_json: { type: "Polygon", coordinates: [ring] } });
    changes.push({ action: "publish", kind: "geography", id });
    return id;
  }
  async function draftRule(name, description, preset, answers) {
    const id = await post("policies", { name, description, rules: presetRules(preset, answers) });
    changes.push({ action: "publish", kind: "policy", id });
  }
  // biome-ignore format: a ring reads best on one line
  const highStreet = await draftZone("High Street", [[-1900, -760], [-700, -800], [650, -880], [680, -620], [-700, -580], [-1850, -520]]);
  // biome-ignore format: a ring reads best on one line
  const north = await draftZone("North Quarter", [[-850, 700], [550, 650], [620, 1350], [200, 1750], [-900, 1600]]);
  const { policies } = (await admin("GET", "/mds/2.0/policies?active_only=true")).body;
  const timeLimit = policies.find(({ name }) => name.startsWith("Old Town parking"));
  await draftRule("High Street ban", "The street is for people on foot.", "no-riding", { zones: [highStreet] });
  await draftRule("North Quarter speed", "Protects the school routes.", "slow-zone", {
    zones: [north],
    limit: 8,
    unit: "mph",
  });
  await draftRule("Old Town parking ban", "The sidewalks are narrow.", "no-parking", {
    zones: timeLimit.rules[0].geographies,
  });
  const effective_date = TODAY.plus({ days: 8 }).startOf("week").toMillis();
  changes.push({ action: "end", kind: "policy", id: timeLimit.policy_id, at: effective_date });
  const id = await post("proposals", { title: "Downtown scooter rules", reference: "Ord. 26-114", effective_date });
  await post(`proposals/${id}/changes`, { changes });
  await post(`proposals/${id}/submit`, {});
  return id;
}

/** Each opens a screen, and may return the part of it to show. */
const SCENES = {
  async "public-map"(page) {
    await page.goto("/?spot=38.9038_-77.0152&map=14.2_38.9045_-77.0345");
    await page.getByText("The nearest open bay").waitFor();
  },
  async calendar(page) {
    await page.goto(`/admin/changes?view=calendar&day=${TODAY.plus({ days: 14 }).toISODate()}`);
    await page.locator("[data-zones]").waitFor();
  },
  async zones(page) {
    await page.goto("/admin/zones");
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
    await page.goto("/admin/changes");
    await page.getByRole("link", { name: /Riverside Park/ }).click();
    await page.getByRole("group", { name: "Gained" }).waitFor();
  },
  async policy(page) {
    await page.goto("/admin/policies?q=festival");
    await page.getByRole("link", { name: /Festival weekend/ }).click();
    await page.getByRole("link", { name: "Edit" }).click();
    await page.waitForURL(/edit/);
  },
  async "proposal-after"(page, admin) {
    await page.goto(`/admin/changes/${await proposeOrdinance(admin)}`);
    await page.getByText(/^With it, on/).waitFor();
    return page.locator(".leaflet-container");
  },
  async "proposal-today"(page) {
    await page.getByRole("radiogroup", { name: "Rules to show" }).getByText("Today").click();
  },
  async today(page) {
    await page.setViewportSize({ width: 1100, height: 905 });
    await page.goto("/admin/today");
    await page.getByText("Downtown scooter rules").first().waitFor();
  },
};

const server = await startServer();
const browser = await chromium.launch(offlineChromium());
try {
  const context = await browser.newContext({ baseURL: server.url, viewport: { width: 1366, height: 768 } });
  const admin = await setUpSample(server, context, { agencyName: "Sample City" });
  await admin("PATCH", "/api/settings", { basemaps: [] });
  const page = await context.newPage();
  for (const [name, show] of Object.entries(SCENES)) {
    const subject = (await show(page, admin)) ?? page;
    // Maps settle and place their labels after their data has come.
    await page.waitForTimeout(2000);
    // A palette takes a third of the bytes. sharp comes with Next.
    await sharp(await subject.screenshot())
      .png({ palette: true, dither: 0 })
      .toFile(path.join(import.meta.dirname, `${name}.png`));
  }
} finally {
  await browser.close();
  await server.stop();
}
