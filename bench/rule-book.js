// Prints the rule books of the regulated city and of Paris, holds their text against the evaluator, and times the pages.
// `tsx bench/rule-book.js [FOLDER]` also saves the PDFs there. It needs Chromium and pdftotext.
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { chromium } from "@playwright/test";
import { COMMAND_LINE } from "../lib/access/actor";
import { openApp } from "../lib/app";
import { loadConfig } from "../lib/config";
import { centreOf } from "../lib/geometry/measure";
import { importRules } from "../lib/imports/rules/import-rules";
import { offlineChromium } from "../scripts/chromium.js";
import { emptyEnvironment } from "../testing/database";
import { client, setUp } from "../testing/http";
import { disagreementsOf, pagesOf } from "../testing/printed-book";
import { startServer } from "../testing/server";
import { hasShared, sharedPath } from "../testing/shared";
import { download, GZIP, median } from "./load.js";
import { loadRegulatedCity } from "./regulated-city.js";

const [, , folder] = process.argv;
const ROUNDS = 5;
const PLACES = 300;
const HOUR = 3_600_000;

/** By a clock that is behind, so that the rules' twenty minutes are over. */
async function loadParis(env) {
  const name = "paris-geofencing-zones-3.0.json";
  const app = await openApp(loadConfig(env), () => Date.now() - HOUR);
  const files = [{ name, bytes: readFileSync(sharedPath("corpus/gbfs", name)) }];
  await importRules(app, COMMAND_LINE, files, { allVehicles: true, overlaps: "strictest", publish: true });
  await app.db.close();
}

const CITIES = [
  { name: "regulated", format: "Letter", load: (env) => loadRegulatedCity(env, { history: true }) },
  ...(hasShared
    ? [{ name: "paris", format: "A4", load: loadParis, settings: { timeZone: "Europe/Paris", units: "metric" } }]
    : []),
];

async function time(url, address) {
  const samples = [];
  for (let round = 0; round <= ROUNDS; round++) samples.push(await download(url + address, GZIP));
  const [first, ...rest] = samples;
  if (first.status !== 200) throw new Error(`${address} answered ${first.status}`);
  return { firstMs: first.ms, ms: median(rest.map(({ ms }) => ms)), kilobytes: first.bytes.length / 1000 };
}

async function measure({ name, format, load, settings }, browser) {
  const { env, remove } = await emptyEnvironment();
  await load(env);
  const server = await startServer(env);
  try {
    await setUp(server, settings);
    const plain = await time(server.url, "/developers");
    for (const address of ["/rulebook", "/history"]) {
      const { firstMs, ms, kilobytes } = await time(server.url, address);
      const times = `${ms.toFixed(0)} ms, ${(ms / plain.ms).toFixed(1)} times /developers`;
      console.log(`${name} ${address}: first ${firstMs.toFixed(0)} ms, then ${times}, ${kilobytes.toFixed(0)} kB`);
    }

    const page = await browser.newPage();
    await page.goto(`${server.url}/rulebook`);
    const pdf = await page.pdf({ format });
    if (folder) writeFileSync(path.join(folder, `${name}.pdf`), pdf);
    const { zones } = (await client(server.url)("GET", "/map/zones.json")).body;
    // The largest zones each have a rule of their own, and the smallest share one.
    const bySize = zones.toSorted((one, other) => other.area - one.area);
    const probed = new Set([...bySize.slice(0, PLACES / 2), ...bySize.slice(-PLACES / 2)]);
    const pages = pagesOf(pdf);
    const places = [...probed].map(({ bounds }) => centreOf(bounds));
    const { faults, rules, compared } = await disagreementsOf(pages, server.url, places);
    console.log(
      `${name}: ${rules} rules on ${pages.length} pages; ${faults.length} faults in ${compared} answers at ${places.length} places`,
    );
    for (const fault of faults.slice(0, 10)) console.log(`  ${fault}`);
    if (faults.length > 0 || compared === 0) process.exitCode = 1;
  } finally {
    await server.stop();
    await remove();
  }
}

const browser = await chromium.launch(offlineChromium());
try {
  for (const city of CITIES) await measure(city, browser);
} finally {
  await browser.close();
}
