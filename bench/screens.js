// How soon the zone list and the public map can be used, and how smoothly a vertex of a large boundary drags.
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { openEditor } from "../e2e/drawing";
import { signIn } from "../e2e/fixtures";
import { circleAround } from "../lib/geometry/circle";
import { offlineChromium } from "../scripts/chromium.js";
import { setUp } from "../testing/http";
import { startServer } from "../testing/server";
import { hasShared, sharedPath } from "../testing/shared";
import { CITY_NAME, loadCity } from "./city.js";
import { median, PROCESSORS, report, reportHeading } from "./load.js";

const ROUNDS = 3;
const DRAG_STEPS = 60;
const SCREENS = { "Public map": "/?list=zones", "Staff list": "/admin/zones" };

const server = await startServer();
const browser = await chromium.launch(offlineChromium());

/** A signed-in page with an empty cache, which cannot reach the tile host. */
async function freshPage() {
  const context = await browser.newContext({ baseURL: server.url, viewport: { width: 1366, height: 768 } });
  const admin = await signIn(server, context, "admin@example.gov");
  return { page: await context.newPage(), admin };
}

/** Usable: the list has rows, the map holds every zone, and the frame that shows them has been painted. */
async function timeScreen(path, zones) {
  const { page } = await freshPage();
  await page.goto(path, { waitUntil: "commit" });
  const usable = await page.waitForFunction(async (count) => {
    while (!document.querySelector(`[data-zones="${count}"]`) || !document.querySelector("li[aria-posinset]")) {
      await new Promise(requestAnimationFrame);
    }
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    return performance.now();
  }, zones);
  const bytes = await page.evaluate(() =>
    performance.getEntriesByType("resource").reduce((sum, entry) => sum + entry.transferSize, 0),
  );
  const began = performance.now();
  await page.getByRole("searchbox").fill("Zone 719");
  await page.locator(`[data-zones]:not([data-zones="${zones}"])`).waitFor();
  const figures = { usable: await usable.jsonValue(), bytes, search: performance.now() - began };
  await page.context().close();
  return figures;
}

async function reportScreens(zones, targetSeconds) {
  for (const [name, path] of Object.entries(SCREENS)) {
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) rounds.push(await timeScreen(path, zones));
    const [usable, bytes, search] = ["usable", "bytes", "search"].map((key) =>
      median(rounds.map((figures) => figures[key])),
    );
    const slowest = Math.max(...rounds.map((figures) => figures.usable));
    const figure = `${(usable / 1000).toFixed(2)} s (slowest ${(slowest / 1000).toFixed(2)} s); ${(bytes / 1e6).toFixed(1)} MB; a search ${Math.round(search)} ms`;
    report(`${name}, ${zones} zones`, figure, `${targetSeconds} s`, usable <= targetSeconds * 1000);
  }
}

function boundary() {
  if (!hasShared) return circleAround([-77.02, 38.9], 8000);
  return JSON.parse(readFileSync(sharedPath("corpus/geojson/dc-boundary.geojson"), "utf8")).features[0].geometry;
}

async function reportDrag() {
  const { page, admin } = await freshPage();
  const { body: draft } = await admin("POST", "/api/geographies", { name: "Boundary", geography_json: boundary() });
  const ringOf = async () =>
    (await admin("GET", `/api/geographies/${draft.id}`)).body.shape.features[0].geometry.coordinates[0];
  const before = await ringOf();
  const north = before.reduce((best, place) => (place[1] > best[1] ? place : best));
  const mouse = await openEditor(page, draft.id, [north[0], north[1] - 0.07], 12);
  await mouse.click([north[0], north[1] - 0.03]);
  await page.waitForTimeout(3000);

  const [x, y] = mouse.pixelOf(north);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.evaluate(() => {
    window.frameTimes = [];
    requestAnimationFrame(function note(time) {
      window.frameTimes.push(time);
      requestAnimationFrame(note);
    });
  });
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const scriptSeconds = async () =>
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ScriptDuration").value;
  const scriptBefore = await scriptSeconds();
  await page.mouse.move(x + 3 * DRAG_STEPS, y - 20, { steps: DRAG_STEPS });
  const script = (((await scriptSeconds()) - scriptBefore) * 1000) / DRAG_STEPS;
  const times = await page.evaluate(() => window.frameTimes);
  const saved = page.waitForResponse((response) => response.request().method() === "PUT");
  await page.mouse.up();
  await saved;
  const after = await ringOf();
  const kept = new Set(before.map(String));
  if (after.filter((place) => !kept.has(String(place))).length > 2 || String(after) === String(before)) {
    throw new Error("The drag did not move one vertex");
  }
  const frames = times
    .slice(1)
    .map((time, index) => time - times[index])
    .sort((a, b) => a - b);
  const [middle, slow] = [0.5, 0.95].map((share) => Math.round(frames[Math.floor(frames.length * share)]));
  const figure = `frames of ${middle} ms, 95% within ${slow} ms; ${script.toFixed(1)} ms of script a move`;
  report(`Dragging one of ${before.length - 1} vertices`, figure, "33 ms", middle <= 34);
  await page.context().close();
  await admin("POST", "/api/geographies/delete", { ids: [draft.id] });
}

try {
  console.log(`${CITY_NAME}; ${PROCESSORS}; Chromium ${browser.version()}; median of ${ROUNDS} cold loads`);
  reportHeading("Screen");
  await setUp(server);
  await loadCity(server, [0]);
  await reportScreens(719, 2);
  await reportDrag();
  await loadCity(server, [1, 2, 3, 4, 5, 6, 7, 8, 9]);
  await reportScreens(7190, 4);
} finally {
  await browser.close();
  await server.stop();
}
