// The regulated city with 3,650 earlier policy versions, beside the same city fresh: two servers, asked turn about.
// `tsx bench/history.js PATTERN` runs only the cases whose name matches.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { emptyEnvironment } from "../testing/database";
import { client, sessionCookie, setUp } from "../testing/http";
import { startServer } from "../testing/server";
import { square } from "../testing/shapes";
import { orThrow } from "./admin.js";
import { download, GZIP, median, peakMemoryOf, report } from "./load.js";
import { loadRegulatedCity } from "./regulated-city.js";

const READS = 15;
const WRITES = 9;
const RANGES = 6;
/** The cases that are held to less than twice. */
const MOST_TIMES = { "The bays' rule's public page": 1.5, "First poll: `active_only`": 1.5 };
const DAY = 86_400_000;
const JURISDICTION = "city";
const CENTRE = [-77.02, 38.91];

async function openCity(history, closers) {
  const { env, remove } = await emptyEnvironment();
  closers.push(remove);
  const city = await loadRegulatedCity(env, { history, jurisdiction: JURISDICTION });
  const server = await startServer(env);
  closers.push(() => server.stop());
  await setUp(server);
  const cookie = await sessionCookie(server.url, "admin@example.gov");
  return { ...city, server, cookie, admin: orThrow(client(server.url, { cookie })) };
}

/** The time and the compressed bytes of some addresses, read one after another. */
async function read({ server, cookie }, ...addresses) {
  const total = { ms: 0, bytes: 0 };
  for (const address of addresses) {
    const { status, ms, bytes } = await download(server.url + address, { cookie, "accept-encoding": "gzip" });
    if (status !== 200) throw new Error(`${address} answered ${status}`);
    total.ms += ms;
    total.bytes += bytes.length;
  }
  return total;
}

/** The time and the bytes of the preview and the publication, as the screens ask for them. */
async function publish({ admin }, kind, id) {
  const began = performance.now();
  const preview = await admin("POST", `/api/${kind}/publish/preview`, { ids: [id] });
  const published = await admin("POST", `/api/${kind}/publish`, { drafts: [{ id }], acknowledged: true });
  return { ms: performance.now() - began, bytes: preview.text.length + published.text.length };
}

/** Publishes a version of a policy that starts a day after the last, and makes `policy` stand for the new one. */
async function publishVersion(city, policy) {
  const { published_date: _date, ...fields } = policy;
  const next = {
    ...fields,
    policy_id: randomUUID(),
    prev_policies: [policy.policy_id],
    start_date: Math.max(policy.start_date, Date.now()) + DAY,
  };
  await city.admin("POST", "/api/policies", { ...next, jurisdiction: JURISDICTION });
  Object.assign(policy, next);
  return publish(city, "policies", next.policy_id);
}

async function publishZone(city) {
  const geography_json = square(-70 + Math.random());
  const { body } = await city.admin("POST", "/api/geographies", { name: randomUUID(), geography_json });
  return publish(city, "geographies", body.id);
}

/** A feed is kept until it changes, so only the first poll after a publication can depend on history. */
function firstPoll(address) {
  return async (city, round) => {
    if (address.includes("policies")) await publishVersion(city, city.slowPolicies[round + 1]);
    else await publishZone(city);
    return read(city, address);
  };
}

const zonePage = (path, pick) => (city) => read(city, `${path}/${pick(city).id}`, `/geographies/${pick(city).id}`);

const READ_CASES = {
  "A bay's page": zonePage("/zones", ({ bays }) => bays[0]),
  "A slow zone's page": zonePage("/zones", ({ slowZones }) => slowZones[0]),
  "The boundary's page": zonePage("/zones", ({ boundary }) => boundary),
  "The bays' rule's public page": (city) => read(city, `/rules/${city.bayPolicy.policy_id}`),
  "A bay's staff record": zonePage("/admin/geographies", ({ bays }) => bays[0]),
  "A spot between the bays": (city) => read(city, `/api/spot?lng=${CENTRE[0]}&lat=${CENTRE[1]}`),
  "Staff list of zones": (city) => read(city, "/admin/zones", "/map/zones.json?listed", "/api/geographies"),
  "Staff list of rules": (city) => read(city, "/admin/policies", "/api/rules"),
  "The record of the bays' policy": (city) => read(city, `/admin/policies/${city.bayPolicy.policy_id}`),
};

const WRITE_CASES = {
  "Publishing a zone": publishZone,
  "Publishing a slow zone's policy": (city) => publishVersion(city, city.slowPolicies[0]),
  "First poll: `active_only`": firstPoll("/mds/2.0/policies?active_only=true"),
  "First poll: zones, `?jurisdiction=`": firstPoll(`/geographies?jurisdiction=${JURISDICTION}`),
  "First poll: 1.2 policies, `?jurisdiction=`": firstPoll(`/mds/1.2/policies?jurisdiction=${JURISDICTION}`),
  "First poll: 2.0 policies, `?jurisdiction=`": firstPoll(`/mds/2.0/policies?jurisdiction=${JURISDICTION}`),
  "Publishing the bays' policy": (city) => publishVersion(city, city.bayPolicy),
};

async function compare(cities, name, measure, rounds) {
  const samples = cities.map(() => []);
  // The first round warms both servers, and is left out.
  for (let round = 0; round <= rounds; round++) {
    for (const index of round % 2 ? [0, 1] : [1, 0]) samples[index].push(await measure(cities[index], round));
  }
  const medians = (key) => samples.map((all) => median(all.slice(1).map((sample) => sample[key])));
  const [freshMs, oldMs] = medians("ms");
  const [freshBytes, oldBytes] = medians("bytes");
  const cost = (ms, bytes) => `${ms.toFixed(0)} ms, ${(bytes / 1000).toFixed(0)} kB`;
  const time = oldMs / freshMs;
  const size = oldBytes / freshBytes;
  const figures = [cost(freshMs, freshBytes), cost(oldMs, oldBytes), `${time.toFixed(1)} and ${size.toFixed(1)}`];
  const most = MOST_TIMES[name] ?? 2;
  report(name, figures.join(" | "), `At most ${most}`, time <= most && size <= most);
}

/** The largest answers that history allows: the list of an upgraded installation, and date ranges that all differ. */
async function readAllHistory({ server, admin }) {
  await admin("PATCH", "/api/settings", { replacedPolicyDays: null });
  const range = (_, months) => `?start_date=${Date.UTC(2018, 1, 1)}&end_date=${Date.now() - months * 30 * DAY}`;
  const queries = ["", ...Array.from({ length: RANGES }, range)];
  await Promise.all(queries.map((query) => download(`${server.url}/mds/2.0/policies${query}`, GZIP)));
}

function reportMemory(name, cities) {
  const [fresh, old] = cities.map(({ server }) => Math.round(peakMemoryOf(server.child.pid)));
  report(name, `${fresh} MB | ${old} MB | `, "Under 700 MB", old < 700);
}

const chosen = (cases) => Object.entries(cases).filter(([name]) => name.match(process.argv[2] ?? ""));

const closers = [];
try {
  const cities = [await openCity(false, closers), await openCity(true, closers)];
  // Each server makes its rule map as it starts, which would take a core from what is timed.
  for (const city of cities) await read(city, "/gbfs/geofencing_zones.json");
  await sleep(2000);

  console.log(
    "\n| | Fresh | With history | Times the time and the bytes | Target | |\n| --- | --- | --- | --- | --- | --- |",
  );
  for (const [name, measure] of chosen(READ_CASES)) await compare(cities, name, measure, READS);
  for (const [name, measure] of chosen(WRITE_CASES)) await compare(cities, name, measure, WRITES);
  reportMemory("The server's peak memory", cities);
  for (const city of cities) await readAllHistory(city);
  reportMemory(`The same after ${RANGES + 1} lists of all history at once`, cities);
} finally {
  for (const close of closers.reverse()) await close();
}
