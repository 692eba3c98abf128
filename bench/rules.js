// The rule map of a regulated city: how fast it is cut and served. Needs a Python with shapely, on Linux.
import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { serialize } from "node:v8";
import { gunzipSync } from "node:zlib";
import inPolygon from "@turf/boolean-point-in-polygon";
import { amendCutJob, cutJob, outcomeMapJob } from "../lib/policies/jobs";
import { setUp } from "../testing/http";
import { presetRules } from "../testing/policies";
import { startServer } from "../testing/server";
import { download, GZIP, median, milliseconds, PROCESSORS, p99, report, reportHeading, run } from "./load.js";
import {
  adoptPolicies,
  adoptZones,
  bayAt,
  loadRegulatedCity,
  regulatedPolicies,
  regulatedZones,
  withApp,
} from "./regulated-city.js";

const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
const ROUNDS = 5;
const ADDED_BAYS = 21;
/** How long before it starts a policy is published, and how long the polls go on to each side of its start. */
const NOTICE = 12_000;
const POLLING = 3000;

async function timed(work) {
  const began = performance.now();
  const result = await work();
  return { result, ms: performance.now() - began };
}

function shapeTexts(zones) {
  return new Map(zones.map(({ id, shape }) => [id, JSON.stringify(shape)]));
}

function policiesOf(city) {
  const { bayVersions, slowVersions } = regulatedPolicies(city);
  return [...bayVersions, ...slowVersions.flat()];
}

async function nativeCut(zones, folder) {
  const file = path.join(folder, "zones.json");
  writeFileSync(file, JSON.stringify(zones.map(({ shape }) => shape.features[0].geometry)));
  const { stdout } = await run(PYTHON, [path.join(import.meta.dirname, "native-cut.py"), file, String(ROUNDS)]);
  return median(JSON.parse(stdout).rounds);
}

/** Times the jobs that the server runs, from the zones' stored text to the text of the public map's rules. */
async function reportCuts(folder) {
  const city = regulatedZones();
  const zones = [city.boundary, ...city.bays, ...city.slowZones];
  const texts = shapeTexts(zones);
  const policies = policiesOf(city);
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push(
      await timed(async () => {
        const cut = await cutJob([serialize(texts)]);
        outcomeMapJob({ cut, policies, clock: 0 });
        return cut;
      }),
    );
  }
  const full = median(rounds.map(({ ms }) => ms));
  const native = await nativeCut(zones, folder);
  const beside = `${(full / native).toFixed(1)} times (${milliseconds(full)} against ${milliseconds(native)})`;
  report("Cutting the city into the rule map, beside native GEOS", beside, "At most 5 times", full <= 5 * native);

  const additions = [];
  for (let count = 0; count < ADDED_BAYS; count++) {
    const bay = bayAt(city.randomPlace(), "New bay");
    const added = shapeTexts([bay]);
    const changed = policiesOf({ ...city, bays: [...city.bays, bay] });
    const { ms } = await timed(async () => {
      const amended = await amendCutJob({ cut: rounds[0].result, removedIds: [], added });
      outcomeMapJob({ cut: amended ?? (await cutJob([texts, added].map(serialize))), policies: changed, clock: 0 });
    });
    additions.push(ms);
  }
  const amended = median(additions);
  const share = `${(amended / full).toFixed(2)} of the full cut (${milliseconds(amended)})`;
  report("The same after one bay is added", share, "At most 0.2", amended <= full / 5);
}

/** Publishes a ban on riding in a new zone, which starts in a few seconds. */
function scheduleBan(server, place) {
  return withApp(server.env, async (app) => {
    const zone = bayAt(place, "Closed corner");
    await adoptZones(app, [zone]);
    const start = Date.now() + NOTICE;
    const dates = { published_date: start - 3_600_000, start_date: start };
    const rules = presetRules("no-riding", { zones: [zone.id] });
    await adoptPolicies(app, [{ policy_id: randomUUID(), name: "Closure", description: "A ban.", ...dates, rules }]);
    return start;
  });
}

function bansRiding(bytes, place) {
  const zones = JSON.parse(gunzipSync(bytes)).data.geofencing_zones.features;
  return zones.some((zone) => inPolygon(place, zone) && !zone.properties.rules[0].ride_through_allowed);
}

async function reportPolls(server, place) {
  const address = `${server.url}/gbfs/geofencing_zones.json?vehicle_type=scooter_standing`;
  await download(address, GZIP);
  const start = await scheduleBan(server, place);
  await sleep(start - POLLING - Date.now());
  const polls = [];
  const bodies = new Map();
  while (Date.now() < start + POLLING) {
    const sent = Date.now();
    const { ms, headers, bytes } = await download(address, GZIP);
    polls.push({ ms, sent, received: Date.now(), tag: headers.etag });
    bodies.set(headers.etag, bytes);
    // Polls come at a steady rate, so one that is held up stands for all that would have come meanwhile.
    for (let late = ms - 10; late > 0; late -= 10) polls.push({ ...polls.at(-1), ms: late });
    await sleep(Math.max(0, 10 - ms));
  }
  const hasBan = new Map([...bodies].map(([tag, bytes]) => [tag, bansRiding(bytes, place)]));
  const wrong = polls.filter(({ sent, received, tag }) => (hasBan.get(tag) ? received < start : sent >= start));
  const wait = p99(polls.map(({ ms }) => ms));
  const figure = `${milliseconds(wait)}; ${wrong.length} of ${polls.length} had the wrong rule`;
  report("A poll as the clock changes a rule, p99", figure, "Under 100 ms, new rule", wait < 100 && wrong.length === 0);
}

const server = await startServer();
try {
  console.log(`${PROCESSORS}; Node ${process.versions.node}; median of ${ROUNDS} rounds`);
  reportHeading("The regulated city");
  await reportCuts(server.env.ZONEBOOK_DATA_DIR);
  await setUp(server);
  const city = await loadRegulatedCity(server.env);
  await reportPolls(server, city.randomPlace());
} finally {
  await server.stop();
}
