// What a small decision costs in a big city: the records that closing bays adds, and GBFS for twelve fleets.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { COMMAND_LINE } from "../lib/access/actor";
import { openApp } from "../lib/app";
import { lengthOf } from "../lib/cache/body";
import { loadConfig } from "../lib/config";
import { answerFeed, findFeed } from "../lib/feeds/answer";
import { createGeography } from "../lib/geographies/create";
import { createPolicy } from "../lib/policies/create";
import { previewSketch } from "../lib/proposals/preview";
import { publishAtOnce } from "../lib/proposals/publish";
import { createSet } from "../lib/sets/create";
import { emptyEnvironment } from "../testing/database";
import { presetRules, SCOOTERS } from "../testing/policies";
import { startServer } from "../testing/server";
import { download, median, report } from "./load.js";
import { adoptPolicies, adoptZones, bayAt, regulatedPolicies, regulatedZones } from "./regulated-city.js";

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const CLOSURES = 40;
const METRICS_TOKEN = randomUUID();
const FLEETS = ["bicycle", "moped", ...SCOOTERS].flatMap((type) =>
  ["human", "electric", "electric_assist"].map((propulsion) => `?vehicle_type=${type}&propulsion_type=${propulsion}`),
);

/** `work` is given an app whose clock `skip` moves on, and its environment. */
async function inNewCity(work) {
  const { env, remove } = await emptyEnvironment();
  let skipped = 0;
  const app = await openApp(loadConfig(env), () => Date.now() + skipped);
  const skip = (ms) => {
    skipped += ms;
  };
  try {
    await work(app, { env, skip });
  } finally {
    await app.db.close();
    await remove();
  }
}

async function closeBays(app, { skip }) {
  const { boundary, bays, randomPlace } = regulatedZones();
  await adoptZones(app, [boundary, ...bays]);
  const set = await createSet(app, COMMAND_LINE, { name: "Parking bays", zoneIds: bays.map(({ id }) => id) });
  const decide = async (...changes) => {
    const { basis } = await previewSketch(app, COMMAND_LINE, { changes });
    await publishAtOnce(app, COMMAND_LINE, { changes, basis, acknowledged: true });
    skip(HOUR);
  };
  const ofSet = (members) => ({ action: "change-members", kind: "set", id: set.id, ...members });
  const bytesOf = async (query) => {
    const request = { pathname: "/mds/2.0/policies", query: new URLSearchParams(query), header: () => undefined };
    return lengthOf((await answerFeed(app, findFeed(request.pathname), request)).pieces);
  };
  const bytesOfOneMoreBay = async () => {
    const before = await bytesOf("");
    const { name, shape } = bayAt(randomPlace(), "New bay");
    const { id } = await createGeography(app, COMMAND_LINE, { name, geography_json: shape });
    await decide({ action: "publish", kind: "geography", id }, ofSet({ add: [id] }));
    return (await bytesOf("")) - before;
  };

  const id = randomUUID();
  const rules = presetRules("park-only-here", { zones: [set.id], around: [boundary.id] });
  await createPolicy(app, COMMAND_LINE, { policy_id: id, name: "Park only in the bays", description: "Bays.", rules });
  await decide({ action: "publish", kind: "policy", id });
  const addedWithNone = await bytesOfOneMoreBay();
  const withNone = await bytesOf("active_only=true");
  for (let index = 0; index < CLOSURES; index++) {
    const start = app.now() + (3 + 2 * index) * DAY;
    await decide(ofSet({ close: { zoneIds: [bays[index * 70].id], start, end: start + 7 * DAY } }));
  }
  const times = (await bytesOf("active_only=true")) / withNone;
  report(`\`active_only\` with ${CLOSURES} closures, beside none`, times.toFixed(2), "At most 2", times <= 2);
  const added = (await bytesOfOneMoreBay()) / addedWithNone;
  // The second list also holds the first of the two bays.
  report("What one more bay then adds, beside none", added.toFixed(2), "At most 1", Number(added.toFixed(2)) <= 1);
}

async function loadPlannedCity(app) {
  const zones = regulatedZones(4000);
  await adoptZones(app, [zones.boundary, ...zones.bays, ...zones.slowZones]);
  const rules = presetRules("no-riding", { zones: [zones.slowZones[0].id], vehicleTypes: SCOOTERS });
  const dates = { published_date: Date.now(), start_date: Date.now() + DAY };
  const planned = { policy_id: randomUUID(), name: "Planned", description: "A ban.", ...dates, rules };
  await adoptPolicies(app, [...regulatedPolicies(zones).bayVersions, planned]);
}

async function pollFleets({ url }) {
  const address = `${url}/gbfs/geofencing_zones.json`;
  const builds = async () => {
    const { bytes } = await download(`${url}/metrics`, { authorization: `Bearer ${METRICS_TOKEN}` });
    return Number(/^zonebook_feed_builds_total (\d+)/m.exec(bytes)[1]);
  };
  const timePolls = async () => {
    const { etag } = (await download(address)).headers;
    await sleep(8000);
    const waits = [];
    for (; waits.length < 200; await sleep(20)) waits.push((await download(address, { "if-none-match": etag })).ms);
    return median(waits);
  };
  const before = await timePolls();
  for (const query of FLEETS) await download(address + query);
  const after = await timePolls();
  const figure = `${(after / before).toFixed(1)} (${after.toFixed(1)} ms)`;
  report("A poll after twelve fleets have asked, beside before", figure, "At most 2", after <= 2 * before);
  const known = await builds();
  await sleep(5000);
  const built = (await builds()) - known;
  report("Builds in the next five seconds", built, "None", built === 0);
}

console.log("\n| | Measured | Target | |\n| --- | --- | --- | --- |");
await inNewCity(closeBays);
await inNewCity(async (app, { env }) => {
  await loadPlannedCity(app);
  const server = await startServer({ ...env, ZONEBOOK_METRICS_TOKEN: METRICS_TOKEN });
  await pollFleets(server).finally(() => server.stop());
});
