// Checking many positions in a regulated city, beside shapely 2's STRtree. `PYTHON` names a Python that has it.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { serialize } from "node:v8";
import { faceFinder } from "../lib/geometry/find-faces";
import { boundsOf } from "../lib/geometry/measure";
import { LIMITS } from "../lib/limits";
import { withPeriods } from "../lib/mds/policy/periods";
import { cutJob, readCut } from "../lib/policies/jobs";
import { checkRowsJob } from "../lib/positions/check-job";
import { writeRowsJob } from "../lib/positions/csv-job";
import { readPositionsJob } from "../lib/positions/read-job";
import { checkPositions } from "../lib/rules/positions";
import { median, milliseconds, PROCESSORS, peakMemoryOf, report, run } from "./load.js";
import { regulatedPolicies, regulatedZones, seededRandom } from "./regulated-city.js";

const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
const ROUNDS = 5;
const FEW = 100_000;
const MANY = LIMITS.positionsPerCheck;
const TIME_ZONE = "America/New_York";
const SIX_DAYS = 6 * 86_400_000;
const TYPES = [["scooter_standing"], ["bicycle"]];
const PROVIDERS = ["Swift", "Glide", "Roam"].map((name) => ({ id: crypto.randomUUID(), localId: null, name }));

/** CPU time of every thread, the garbage collector's too. Other work on the machine moves it far less than the clock. */
async function timed(work) {
  const began = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(began);
  return { result, ms: (user + system) / 1000 };
}

async function medianOf(rounds, work) {
  const times = [];
  for (let round = 0; round < rounds; round++) times.push((await timed(work)).ms);
  return median(times);
}

/** Spread evenly over the city and over the last six days, for three providers and two types. */
function positionsIn({ boundary }, cut, count) {
  const random = seededRandom(29);
  const [west, south, east, north] = boundsOf(boundary.shape.features[0].geometry);
  const faceAt = faceFinder(cut);
  const now = Date.now();
  const positions = [];
  while (positions.length < count) {
    const place = [west + random() * (east - west), south + random() * (north - south)].map((x) =>
      Number(x.toFixed(6)),
    );
    if (!cut.faces[faceAt(place)]?.includes(boundary.id)) continue;
    const at = Math.floor(now - random() * SIX_DAYS);
    positions.push({ place, at, providerId: PROVIDERS[at % 3].id, types: TYPES[at % 2] });
  }
  return positions;
}

async function nativeZones(zones, positions) {
  const folder = mkdtempSync(path.join(tmpdir(), "zonebook-positions-"));
  try {
    const file = path.join(folder, "given.json");
    const geometries = zones.map(({ shape }) => shape.features[0].geometry);
    writeFileSync(file, JSON.stringify({ zones: geometries, places: positions.map(({ place }) => place) }));
    return JSON.parse((await run(PYTHON, [path.join(import.meta.dirname, "native-zones.py"), file, ROUNDS])).stdout);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function tableOf(positions) {
  const lineOf = ({ place, at, providerId, types }, row) => {
    const { name } = PROVIDERS.find(({ id }) => id === providerId);
    return `${row},${place[1]},${place[0]},${new Date(at).toISOString().slice(0, 19)}Z,${name},${types}\n`;
  };
  return Buffer.from(`id,latitude,longitude,time,provider,vehicle_type\n${positions.map(lineOf).join("")}`);
}

/** The three jobs of `zonebook check`, in this process. */
async function fileToCsv(bytes, rules) {
  const ignore = () => undefined;
  const agency = { timeZone: TIME_ZONE, locale: null, providers: PROVIDERS, now: Date.now() };
  const files = [{ name: "positions.csv", bytes }];
  const { reading, packed, flagged, texts } = await readPositionsJob(
    { ...agency, files, choices: {}, purpose: "csv" },
    ignore,
  );
  const { tally, ...checked } = await checkRowsJob({ ...rules, packed, flagged }, ignore);
  if (tally.unchecked > 0 || tally.noParking === 0) throw new Error(`The file was misread: ${JSON.stringify(tally)}`);
  const policyNames = new Map(rules.policies.map(({ policy_id, name }) => [policy_id, name]));
  await writeRowsJob({ ...checked, ...reading, texts, instants: packed.instants, timeZone: TIME_ZONE, policyNames });
}

const city = regulatedZones();
const zones = [city.boundary, ...city.bays, ...city.slowZones];
const { bayVersions, slowVersions } = regulatedPolicies(city);
const policies = withPeriods([...bayVersions, ...slowVersions.flat()]);
const cutting = await timed(() =>
  cutJob([serialize(new Map(zones.map(({ id, shape }) => [id, JSON.stringify(shape)])))]),
);
const cut = readCut(cutting.result);
let many = positionsIn(city, cut, MANY);
const few = many.slice(0, FEW);

// A copy of the arcs, so that each round builds its own index as shapely does.
const check = (positions) => checkPositions({ ...cut, arcs: [...cut.arcs] }, policies, TIME_ZONE, positions);
const native = await nativeZones(zones, few);
const pairs = check(few).reduce((sum, { zoneIds }) => sum + zoneIds.length, 0);
// The cut counts a place within a centimetre of a border as on it.
if (Math.abs(pairs - native.treeOfPlaces.pairs) > FEW / 5000)
  throw new Error(`Shapely found ${native.treeOfPlaces.pairs} pairs of a place and a zone, and Zonebook ${pairs}`);

console.log(`${PROCESSORS}, Node ${process.version}, shapely ${native.version}. Times are CPU time.`);
console.log(`Shapely found ${native.treeOfPlaces.pairs} pairs of a place and a zone, and Zonebook ${pairs}.`);
console.log(`The cut, which the server keeps, took ${milliseconds(cutting.ms)}.\n`);
console.log("| | Measured | Target | |\n| --- | --- | --- | --- |");
function beside(name, ms, { rounds }) {
  const figure = `${(ms / median(rounds)).toFixed(2)} times (${milliseconds(ms)} against ${milliseconds(median(rounds))})`;
  report(name, figure, "3 times", ms <= 3 * median(rounds));
}
function growth(name, fewMs, manyMs) {
  const figure = `${(manyMs / fewMs).toFixed(1)} times (${milliseconds(manyMs)})`;
  report(name, figure, "10 times, and a fifth for noise", manyMs <= 12 * fewMs);
}

const checkMs = await medianOf(ROUNDS, () => check(few));
beside("100,000 positions, beside a tree of the places", checkMs, native.treeOfPlaces);
beside("The same, beside a tree of the zones", checkMs, native.treeOfZones);
growth("A million positions", checkMs, await medianOf(1, () => check(many)));

const rules = { cut: cutting.result, policies, timeZone: TIME_ZONE };
const [short, long] = [few, many].map(tableOf);
many = undefined;
const fileMs = await medianOf(3, () => fileToCsv(short, rules));
beside("100,000 rows from CSV to CSV, beside a tree of the places", fileMs, native.treeOfPlaces);
beside("The same, beside a tree of the zones", fileMs, native.treeOfZones);
growth("A million rows from CSV to CSV", fileMs, await medianOf(1, () => fileToCsv(long, rules)));
console.log(`\nThis process peaked at ${Math.round(peakMemoryOf(process.pid))} MB.`);
