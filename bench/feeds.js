// The public feeds against one nginx worker serving the same bytes. Needs wrk, nginx and gzip, on Linux.
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { get } from "node:http";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { emptyEnvironment, postgresUrl } from "../testing/database";
import { bearer } from "../testing/http";
import { startServer } from "../testing/server";
import { square } from "../testing/shapes";
import { CITY_NAME, loadCity } from "./city.js";
import { download, GZIP, median, memoryOf, PROCESSORS, report, reportHeading, run, startNginx, wrk } from "./load.js";

const ROUNDS = 3;
const SECONDS = 1;

async function publish(author, address, body) {
  const created = await author("POST", address, body);
  const id = created.body.policy_id ?? created.body.geography?.geography_id;
  const { status, text } = await author("PUT", `${address}/${id}/publish`);
  if (status !== 200) throw new Error(`Could not publish: ${created.text} ${text}`);
}

async function compareRates({ server, nginx, ids }) {
  const cases = [
    ["Full list, gzip", "/geographies", 0.7],
    ["Conditional GET (304)", "/geographies", 0.3, { conditional: true }],
    ["One geography", `/geographies/${ids[0]}`, 0.3],
    ["Summary", "/geographies?summary", 0.3],
    ["Policies", "/mds/2.0/policies", 0.3],
    ["Conditional GET, every request different", "/geographies", null, { conditional: true, allDifferent: true }],
    ["Policies, every request different", "/mds/2.0/policies", null, { allDifferent: true }],
  ];
  for (const [index, [name, address, target, { conditional, allDifferent } = {}]] of cases.entries()) {
    writeFileSync(path.join(nginx.folder, `${index}.gz`), (await download(server.url + address, GZIP)).bytes);
    writeFileSync(path.join(nginx.folder, `${index}`), (await download(server.url + address)).bytes);
    const rate = async (url) => {
      const headers = conditional ? { ...GZIP, "if-none-match": (await download(url, GZIP)).headers.etag } : GZIP;
      if ((await download(url, headers)).status !== (conditional ? 304 : 200)) throw new Error(`${url}: wrong status`);
      return wrk(url, headers, SECONDS, { allDifferent });
    };
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++)
      rounds.push([await rate(server.url + address), await rate(`${nginx.url}/${index}`)]);
    const ratio = median(rounds.map(([ours, theirs]) => ours / theirs));
    const ours = Math.round(median(rounds.map(([rate]) => rate)));
    const figure = `${ours} a second, ${ratio.toFixed(2)} of nginx`;
    if (target) report(name, figure, `at least ${target}`, ratio >= target);
    else console.log(`| ${name} | ${figure} | | |`);
  }
}

async function timeRebuilds({ server, nginx, author, ids }) {
  const ratios = [];
  const waits = [];
  const file = path.join(nginx.folder, "body");
  const change = () => publish(author, "/geographies", { name: "New", geography_json: square(-70 + Math.random()) });
  for (let round = 0; round < ROUNDS; round++) {
    await change();
    const { ms } = await download(`${server.url}/geographies`, GZIP);
    writeFileSync(file, (await download(`${server.url}/geographies`)).bytes);
    const began = performance.now();
    await run("gzip", ["-6", "-f", file]);
    ratios.push(ms / (performance.now() - began));

    await change();
    let rebuilding = true;
    const rebuilt = download(`${server.url}/geographies`, GZIP).finally(() => {
      rebuilding = false;
    });
    // At a steady rate whatever the answers take, so that a stall counts for every request it would hold up.
    const small = [];
    for (; rebuilding; await sleep(10)) {
      const address = small.length % 2 ? "/mds/2.0/policies" : `/geographies/${ids[small.length % 20]}`;
      small.push(download(server.url + address, GZIP));
    }
    await rebuilt;
    waits.push(...(await Promise.all(small)).map((answer) => answer.ms));
  }
  const ratio = median(ratios);
  report("First full list after a publish", `${ratio.toFixed(2)} times gzip -6`, "at most 3", ratio <= 3);
  const p99 = waits.sort((a, b) => a - b)[Math.ceil(waits.length * 0.99) - 1];
  report("Small request during a rebuild", `p99 ${p99.toFixed(0)} ms`, "under 100 ms", p99 < 100);
}

async function peakDuring(server, work) {
  let peak = 0;
  const timer = setInterval(() => {
    peak = Math.max(peak, memoryOf(server.child.pid));
  }, 50);
  await work().finally(() => clearInterval(timer));
  return Math.round(peak);
}

async function crowd({ server }) {
  const client = async (_, index) => {
    const [response] = await once(get(`${server.url}/geographies`, { headers: index % 2 ? GZIP : {} }), "response");
    // A quarter of them stall with the body unread.
    if (index % 8 < 2) await sleep(5000);
    await once(response.resume(), "end");
  };
  const peak = await peakDuring(server, () => Promise.all(Array.from({ length: 64 }, client)));
  report("Memory with 64 clients, 16 stalled", `${peak} MB`, "under 700 MB", peak < 700);
}

/** On a server of its own, because only the debug log names every build: single items and date ranges too. */
async function junk({ server: { env } }) {
  const server = await startServer({ ...env, ZONEBOOK_LOG: "debug" });
  await sendJunk(server).finally(() => server.stop());
}

async function sendJunk(server) {
  const builds = () => server.output.stderr.split('"msg":"building"').length - 1;
  const addresses = (n) => [
    `/geographies?junk=${n}&summary=false`,
    `/mds/2.0/policies?start_date=${Date.now() + n * 1000}&end_date=${Date.now() + n * 9_000_000}`,
    `/jurisdictions?effective=${Date.now() - n * 1000}`,
  ];
  const send = (n) =>
    Promise.all(addresses(n).map((address) => download(server.url + address, { "if-none-match": "*" })));
  await send(1);
  await download(`${server.url}/gbfs/geofencing_zones.json`);
  // A server that has just started is still building ahead.
  for (let seen = 0; seen < builds(); await sleep(2000)) seen = builds();
  if (builds() === 0) throw new Error("The log shows no build at all, so rebuilds cannot be counted.");
  const buildsBefore = builds();
  const before = Math.round(memoryOf(server.child.pid));
  const peak = await peakDuring(server, async () => {
    for (let n = 2; n < 5002; n++) await send(n);
  });
  const rebuilds = builds() - buildsBefore;
  const figure = `${rebuilds} rebuilds; ${before} MB before, ${peak} MB at most`;
  report("15,000 junk queries and dates", figure, "no rebuild, under 700 MB", rebuilds === 0 && peak < 700);
}

const { env, remove } = await emptyEnvironment();
const server = await startServer({ ...env, ZONEBOOK_LOG: "info" });
const nginx = await startNginx();
try {
  console.log(`${CITY_NAME} on ${postgresUrl ? "PostgreSQL" : "SQLite"}; ${PROCESSORS}; Node ${process.version}`);
  const author = bearer(
    server.url,
    await server.token("geographies:write geographies:publish policies:write policies:publish"),
  );
  for (const copies of [[0], [1, 2, 3, 4, 5, 6, 7, 8, 9]]) {
    await loadCity(server, copies);
    await sleep(200);
    const { geographies } = JSON.parse((await download(`${server.url}/geographies?summary`)).bytes);
    const ids = geographies.map((geography) => geography.geography_id);
    for (const id of ids.slice(-20)) {
      const rule = {
        name: "Slow",
        rule_type: "speed",
        rule_units: "mph",
        maximum: 8,
        geographies: [id],
        states: { on_trip: [] },
      };
      await publish(author, "/policies", {
        name: `Slow zone ${id}`,
        description: "Eight miles an hour.",
        rules: [rule],
      });
    }
    const megabytes = ((await download(`${server.url}/geographies`)).bytes.length / 1e6).toFixed(1);
    reportHeading(`${ids.length} zones, ${megabytes} MB`);
    for (const measure of [compareRates, timeRebuilds, ...(copies.length > 1 ? [crowd, junk] : [])]) {
      await measure({ server, nginx, author, ids });
    }
  }
} finally {
  await nginx.stop();
  await server.stop();
  await remove();
}
