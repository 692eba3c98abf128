// A city imports, previews and publishes its bays as the screens do, and then next month's, while a provider polls.
// `tsx bench/big-city.js 3000` does one size only.
import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { openApp } from "../lib/app";
import { loadConfig } from "../lib/config";
import { openSession } from "../lib/db/open-session";
import { LIMITS } from "../lib/limits";
import { emptyEnvironment, rawSql } from "../testing/database";
import { setUp } from "../testing/http";
import { presetRules } from "../testing/policies";
import { startServer } from "../testing/server";
import { adminOf } from "./admin.js";
import { download, median, report } from "./load.js";
import { startPolling } from "./poller.js";
import { adoptZones, bayAt, regulatedZones, withApp } from "./regulated-city.js";

const POLLED = ["/healthz", "/mds/2.0/policies?active_only=true"];
const MOST_TIMES_IDLE = 50;
const MOST_TIMES_INSERT = 5;
const MOST_MEGABYTES = 2048;
const HOUR = 3_600_000;
const SET = "Parking bays";

const seconds = (ms) => `${(ms / 1000).toFixed(1)} s`;

function upload(bays, choices) {
  const features = bays.map(({ name, shape }) => ({ ...shape.features[0], properties: { name } }));
  const content = Buffer.from(JSON.stringify({ type: "FeatureCollection", features }));
  const all = { grouping: "feature", nameField: "name", type: "stop", set: SET, ...choices };
  const heading = JSON.stringify({ files: [{ name: "bays.geojson", size: content.length }], choices: all });
  return Buffer.concat([Buffer.from(`${heading}\n`), content]);
}

/** One bay in a hundred has moved, and as many are new. */
function nextEdition({ bays, randomPlace }) {
  const kept = bays.map((bay, index) => (index % 100 === 0 ? bayAt(randomPlace(), bay.name) : bay));
  const added = Array.from({ length: bays.length / 100 }, (_, index) => bayAt(randomPlace(), `New bay ${index + 1}`));
  return [...kept, ...added];
}

/** A server, its admin, and `step`, which reports what a provider waited for during some work. */
async function openCity(env) {
  const startedAt = performance.now();
  const server = await startServer(env);
  if (server.setUpLink()) await setUp(server);
  const admin = await adminOf(server);
  async function watch(work, paths = POLLED) {
    const stop = await startPolling(server, paths);
    const began = performance.now();
    const result = await work().catch(async (error) => Promise.reject((await stop()) && error));
    return { result, ms: performance.now() - began, ...(await stop()) };
  }
  return { server, admin, watch, startedAt };
}

/** A poll that brings a new list is given apart: it waits for its own answer to be made, and for nothing else. */
function reportStep(name, idle, { ms, polls, megabytes }) {
  const longestOf = (isNews) => Math.max(0, ...polls.filter((poll) => poll.isNews === isNews).map((poll) => poll.ms));
  const waited = (wait) => (wait > 0 ? `${(wait / idle).toFixed(0)} (${wait.toFixed(0)} ms)` : "");
  const waits = [longestOf(false), longestOf(true)];
  const figures = [seconds(ms), `${megabytes.toFixed(0)} MB`, ...waits.map(waited)];
  const isQuick = Math.max(...waits) <= MOST_TIMES_IDLE * idle && ms <= LIMITS.jobSeconds * 1000;
  report(name, figures.join(" | "), "120 s, 2 GB, 50 times", isQuick && megabytes <= MOST_MEGABYTES);
}

/** The rows that the last publication wrote, by table. */
async function publishedRows(env) {
  const { db } = await openApp(loadConfig(env));
  const { at } = await db.read.ledgerEntry.findFirst({ orderBy: { sequence: "desc" } });
  const rows = {
    Geography: await db.read.geography.findMany({ where: { publishedDate: at } }),
    Policy: await db.read.policy.findMany(),
    ZoneFact: await db.read.zoneFact.findMany(),
    LedgerEntry: await db.read.ledgerEntry.findMany({ where: { at } }),
    AuditEvent: await db.read.auditEvent.findMany({ where: { at } }),
  };
  await db.close();
  return rows;
}

/** The milliseconds that the driver alone takes to put rows into an empty database, 200 to a statement. */
async function timeBareInsert(rowsByTable) {
  const { env, remove } = await emptyEnvironment();
  const config = loadConfig(env);
  await (await openApp(config)).db.close();
  const session = await openSession(config.database);
  const began = performance.now();
  await session.lock();
  for (const [table, rows] of Object.entries(rowsByTable)) {
    const columns = Object.keys(rows[0]);
    for (let start = 0; start < rows.length; start += 200) {
      const batch = rows.slice(start, start + 200);
      const tuples = batch.map(() => `(${columns.map(() => "?")})`);
      const sql = `INSERT INTO "${table}" (${columns.map((name) => `"${name}"`)}) VALUES ${tuples}`;
      await session.query(sql, batch.flatMap(Object.values));
    }
  }
  await session.run("COMMIT");
  const ms = performance.now() - began;
  await session.close();
  await remove();
  return ms;
}

async function decide({ admin, watch }, idle, id, name) {
  const preview = await watch(async () => {
    const [shown] = await Promise.all(
      ["preview", "ground"].map((part) => admin("GET", `/api/proposals/${id}/${part}`)),
    );
    return shown;
  });
  reportStep(`Preview ${name}, with its map`, idle, preview);
  const consent = { basis: preview.result.basis, acknowledged: true };
  const publication = await watch(() => admin("POST", `/api/proposals/${id}/publish`, consent));
  reportStep(`Publish ${name}`, idle, publication);
  return publication.ms;
}

/** Resolves once a publication that begins now has written some of its zones. */
async function untilWriting({ database }) {
  const logTime = () => statSync(`${database.file}-wal`).mtimeMs;
  const before = database.engine === "sqlite" && logTime();
  const inserting = `SELECT 1 FROM pg_stat_activity WHERE query LIKE 'INSERT INTO "Geography"%' AND backend_xid IS NOT NULL`;
  const isWriting = async () => (before ? logTime() > before : (await rawSql(database, inserting)).length > 0);
  while (!(await isWriting())) await sleep(10);
}

/** Kills the server in the middle of a publication, and starts it again. */
async function killWhilePublishing(city, id, env) {
  const { basis } = await city.admin("GET", `/api/proposals/${id}/preview`);
  const publishing = city
    .admin("POST", `/api/proposals/${id}/publish`, { basis, acknowledged: true })
    .catch(() => null);
  await untilWriting(loadConfig(env));
  await sleep(1000);
  await city.server.stop();
  if (await publishing) throw new Error("The publication ended before it could be cut short.");
  Object.assign(city, await openCity(env));
  const { geographies } = await city.admin("GET", "/geographies.json?summary=true");
  const { policies } = await city.admin("GET", "/policies.json");
  // The boundary was there before.
  const left = geographies.length - 1 + policies.length;
  report("`kill -9` while they are stored", `${left} records published | | | `, "None", left === 0);
}

async function firstEdition(city, zones, env) {
  const { admin, watch } = city;
  const idle = median((await watch(() => sleep(3000))).polls.map(({ ms }) => ms));
  console.log(
    `\n| ${zones.bays.length} bays | Takes | Memory | Longest wait, in idle ones of ${idle.toFixed(1)} ms | For a new list | Target | |`,
  );
  console.log("| --- | --- | --- | --- | --- | --- | --- |");
  const file = upload(zones.bays, { proposalTitle: "Bays" });
  const imported = await watch(() => admin("POST", "/api/imports", file));
  reportStep("Import them", idle, imported);
  const { proposalId, set } = imported.result;
  const id = randomUUID();
  const rules = presetRules("park-only-here", { zones: [set.id], around: [zones.boundary.id] });
  await admin("POST", "/api/policies", { policy_id: id, name: "Park only in the bays", description: "Bays.", rules });
  await admin("POST", `/api/proposals/${proposalId}/changes`, { changes: [{ action: "publish", kind: "policy", id }] });
  if (zones.bays.length > 10_000) await killWhilePublishing(city, proposalId, env);
  const published = await decide(city, idle, proposalId, "them and their rule");
  reportStep("The ten seconds after that", idle, await city.watch(() => sleep(10_000)));
  await city.server.stop();
  if (zones.bays.length < 10_000) {
    const rows = await publishedRows(env);
    const bare = median([await timeBareInsert(rows), await timeBareInsert(rows), await timeBareInsert(rows)]);
    const times = `${(published / bare).toFixed(1)} times (${bare.toFixed(0)} ms) | | | `;
    report("Publishing, beside a bare insert", times, "5 times", published <= MOST_TIMES_INSERT * bare);
  }
  return idle;
}

async function secondEdition(city, zones, idle) {
  const { server, admin, watch, startedAt } = city;
  const first = await watch(() => download(`${server.url}/gbfs/geofencing_zones.json`));
  if (!first.result.bytes.includes("No parking")) throw new Error("GBFS does not hold the rule.");
  reportStep("From a start to the first GBFS", idle, { ...first, ms: performance.now() - startedAt });
  const file = upload(nextEdition(zones), { update: true, proposalTitle: "Next month's bays" });
  const imported = await watch(() => admin("POST", "/api/imports", file));
  reportStep("Import the next edition", idle, imported);
  await decide(city, idle, imported.result.proposalId, "it");
  reportStep("The ten seconds after that", idle, await watch(() => sleep(10_000)));
}

/** The same installation an hour later, when the rule binds. */
function anHourLater(env) {
  const script = `const { now } = Date; Date.now = () => now() + ${HOUR};`;
  const option = `--import=data:text/javascript,${encodeURIComponent(script)}`;
  return { ...env, NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} ${option}` };
}

for (const count of process.argv[2] ? [Number(process.argv[2])] : [3000, 30_000]) {
  const zones = regulatedZones(count);
  const { env, remove } = await emptyEnvironment();
  let city;
  try {
    await withApp(env, (app) => adoptZones(app, [zones.boundary]));
    city = await openCity(env);
    const idle = await firstEdition(city, zones, env);
    city = await openCity(anHourLater(env));
    await secondEdition(city, zones, idle);
  } finally {
    await city?.server.stop();
    await remove();
  }
}
