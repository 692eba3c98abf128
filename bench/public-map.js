// The public map of the regulated city in Chromium, beside the same page with one zone: today, and on other dates.
import { randomUUID } from "node:crypto";
import { chromium } from "@playwright/test";
import { offlineChromium } from "../scripts/chromium.js";
import { setUp } from "../testing/http";
import { presetRules } from "../testing/policies";
import { startServer } from "../testing/server";
import { median, report, reportHeading } from "./load.js";
import { adoptPolicies, adoptZones, loadRegulatedCity, regulatedZones, withApp } from "./regulated-city.js";

const ROUNDS = 5;
const MOST_TIMES = 1.5;
const DAY = 86_400_000;

async function loadOneZone(env) {
  const [zone] = regulatedZones(0).slowZones;
  await withApp(env, async (app) => {
    await adoptZones(app, [zone]);
    const dates = { published_date: Date.UTC(2018, 1, 2), start_date: Date.UTC(2018, 1, 3) };
    const rules = presetRules("no-riding", { zones: [zone.id] });
    await adoptPolicies(app, [{ policy_id: randomUUID(), name: "No riding", description: "A ban.", ...dates, rules }]);
  });
}

/** Usable: the list has rows, the map holds its zones and areas, and the frame that shows them has been painted. */
async function timeMap(browser, address) {
  const context = await browser.newContext({ viewport: { width: 1366, height: 768 } });
  const page = await context.newPage();
  await page.goto(address, { waitUntil: "commit" });
  const usable = await page.waitForFunction(async () => {
    const map = '[data-areas]:not([data-areas="0"])[data-zones]:not([data-zones="0"])';
    while (!document.querySelector(map) || !document.querySelector(`a[href^="/rules/"]`)) {
      await new Promise(requestAnimationFrame);
    }
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    return performance.now();
  });
  const ms = await usable.jsonValue();
  await page.waitForLoadState("networkidle");
  const bytes = await page.evaluate(() =>
    performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0),
  );
  await context.close();
  return { ms, bytes };
}

/** Loads some pages turn about, and gives the medians of each. The first round warms the servers. */
async function timeMaps(browser, addressesOf) {
  const rounds = [];
  for (let round = 0; round <= ROUNDS; round++) {
    const loads = [];
    for (const address of addressesOf(round)) loads.push(await timeMap(browser, address));
    if (round > 0) rounds.push(loads);
  }
  const medianOf = (index, key) => median(rounds.map((loads) => loads[index][key]));
  return rounds[0].map((_, index) => ({ ms: medianOf(index, "ms"), bytes: medianOf(index, "bytes") }));
}

function reportBeside(name, load, least) {
  const figure = `${(load.ms / least.ms).toFixed(2)} times (${load.ms.toFixed(0)} ms against ${least.ms.toFixed(0)} ms)`;
  const size = `${(load.bytes / 1e6).toFixed(2)} MB`;
  report(name, `${figure}; ${size}`, `At most ${MOST_TIMES}`, load.ms <= MOST_TIMES * least.ms);
}

const servers = [await startServer(), await startServer(), await startServer()];
const browser = await chromium.launch(offlineChromium());
try {
  const [small, fresh, old] = servers;
  for (const server of servers) await setUp(server);
  await loadOneZone(small.env);
  await loadRegulatedCity(fresh.env);
  await loadRegulatedCity(old.env, { history: true });
  reportHeading("The public map, usable", "Beside one zone");

  const today = await timeMaps(browser, () => servers.map(({ url }) => url));
  reportBeside("3,000 bays", today[1], today[0]);
  reportBeside("The same with 3,650 earlier versions", today[2], today[0]);

  // Each round asks for a date that nobody has asked for, on which other versions of the rules were in force.
  const onDate = (round) => `/?at=${new Date(Date.now() - 20 * (round + 1) * DAY).toISOString().slice(0, 10)}`;
  const dated = await timeMaps(browser, (round) => [small, old].map(({ url }) => url + onDate(round)));
  reportBeside("On another date, with other rules", dated[1], dated[0]);
} finally {
  await browser.close();
  for (const server of servers) await server.stop();
}
