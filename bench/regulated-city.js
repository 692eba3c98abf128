// A city with many rules: a boundary, 3,000 bays under "Park only here" and 150 slow zones, each with its policy.
// `tsx bench/regulated-city.js [--history]` builds it in the database that the environment names.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { COMMAND_LINE } from "../lib/access/actor";
import { adoptGeographies } from "../lib/adapters/adopt-zones";
import { createJurisdictions } from "../lib/adapters/create-jurisdictions";
import { importPolicies } from "../lib/adapters/import-policies";
import { openApp } from "../lib/app";
import { loadConfig } from "../lib/config";
import { shapeContains } from "../lib/geometry/contains";
import { boundsOf, travel } from "../lib/geometry/measure";
import { normaliseShape } from "../lib/geometry/normalise";
import { shapeOf } from "../lib/geometry/parts";
import { storeShape } from "../lib/geometry/stored-shape";
import { presetRules } from "../testing/policies";
import { hasShared, sharedPath } from "../testing/shared";

const BAYS = 3000;
const SLOW_ZONES = 150;
const EARLIER_BAY_VERSIONS = 500;
/** With those of the bays' policy, 3,650 in all. */
const EARLIER_SLOW_VERSIONS = 21;
const DAY = 86_400_000;
/** MDS has no date before 2018. */
const FOUNDED = Date.UTC(2018, 1, 1);

/** The same numbers from 0 to 1 on every run. */
export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

function polygon(ring) {
  return { type: "Polygon", coordinates: [[...ring, ring[0]]] };
}

function wavyRing(centre, metres, vertices) {
  const place = (_, step) => {
    const turn = step / vertices;
    return travel(centre, 360 * turn, metres * (1 + 0.15 * Math.sin(metres + 6 * Math.PI * turn)));
  };
  return polygon(Array.from({ length: vertices }, place));
}

function boundaryGeometry() {
  if (!hasShared) return wavyRing([-77.02, 38.9], 7500, 12_091);
  return JSON.parse(readFileSync(sharedPath("corpus/geojson/dc-boundary.geojson"), "utf8")).features[0].geometry;
}

function zone(name, type, geometry) {
  return { id: randomUUID(), name, type, shape: normaliseShape(shapeOf([geometry])) };
}

/** A bay of about 6 by 2.5 metres, on a compass bearing. */
export function bayAt(centre, name, bearing = 0) {
  const corners = [23, 157, 203, 337].map((angle) => travel(centre, bearing + angle, 3.25));
  return zone(name, "stop", polygon(corners));
}

/**
 * The city's zones, each `{id, name, type, shape}`, with the same shapes on every run. They lie at random, so slow
 * zones overlap each other, bays and the boundary. `randomPlace()` gives further places in the city.
 */
export function regulatedZones(bayCount = BAYS) {
  const random = seededRandom(13);
  const boundary = zone("City boundary", "municipal_boundary", boundaryGeometry());
  const [west, south, east, north] = boundsOf(boundary.shape.features[0].geometry);
  const randomPlace = () => {
    for (;;) {
      const place = [west + random() * (east - west), south + random() * (north - south)];
      if (shapeContains(boundary.shape, place)) return place;
    }
  };
  const bays = Array.from({ length: bayCount }, (_, index) => bayAt(randomPlace(), `Bay ${index + 1}`, 180 * random()));
  const slowZones = Array.from({ length: SLOW_ZONES }, (_, index) =>
    zone(`Slow zone ${index + 1}`, "policy_zone", wavyRing(randomPlace(), 150 + 300 * random(), 64)),
  );
  return { boundary, bays, slowZones, randomPlace };
}

/** One policy's versions, oldest first, evenly spread from 2018 to the last, which started a week ago. */
function versionsOf(name, earlier, rulesOf) {
  const lastStart = (Math.floor(Date.now() / DAY) - 7) * DAY;
  const versions = [];
  for (let age = earlier; age >= 0; age--) {
    const start_date = lastStart - Math.floor((lastStart - FOUNDED) / (earlier + 1)) * age;
    versions.push({
      policy_id: randomUUID(),
      name,
      description: "Made for the benchmarks.",
      mode_id: "micromobility",
      published_date: start_date - DAY,
      start_date,
      ...(versions.length > 0 && { prev_policies: [versions.at(-1).policy_id] }),
      rules: rulesOf(age),
    });
  }
  return versions;
}

/** The versions of the bays' policy, each with one bay more, and those of each slow zone's. */
export function regulatedPolicies({ boundary, bays, slowZones }, { history = false } = {}) {
  const bayIds = bays.map(({ id }) => id);
  return {
    bayVersions: versionsOf("Park only in the bays", history ? EARLIER_BAY_VERSIONS : 0, (age) =>
      presetRules("park-only-here", { zones: bayIds.slice(0, bayIds.length - age), around: [boundary.id] }),
    ),
    slowVersions: slowZones.map(({ id, name }, index) =>
      versionsOf(name, history ? EARLIER_SLOW_VERSIONS : 0, (age) =>
        presetRules("slow-zone", { zones: [id], limit: 6 + ((index + age) % 5), unit: "mph" }),
      ),
    ),
  };
}

/** Opens the database that `env` names for some work, and closes it. */
export async function withApp(env, work) {
  const app = await openApp(loadConfig(env));
  return work(app).finally(() => app.db.close());
}

/** Publishes zones by adoption, as in force since 2018. */
export async function adoptZones(app, zones) {
  const adoptees = [];
  for (const { shape, ...fields } of zones) {
    const dates = { publishedDate: FOUNDED, effectiveDate: FOUNDED, retireDate: null };
    adoptees.push({
      ...fields,
      ...dates,
      description: null,
      prevIds: [],
      findings: [],
      stored: await storeShape(shape),
    });
  }
  await adoptGeographies(app, COMMAND_LINE, adoptees);
}

/** Publishes policies by adoption, which keeps their dates: the one way to have a policy start within 20 minutes. */
export async function adoptPolicies(app, policies, jurisdiction = undefined) {
  const document = { version: "2.0.2", policies };
  const report = await importPolicies(app, COMMAND_LINE, { document, adopt: true, jurisdiction });
  const failed = report.find(({ outcome }) => outcome !== "adopted");
  if (failed) throw new Error(`“${failed.name}” was not adopted: ${failed.notes.join("; ")}`);
}

/**
 * Builds the city in the database that `env` names, with or without a server running on it. With `history`, 3,650
 * earlier policy versions lie behind the same rules. With a `jurisdiction`, everything belongs to one of that key.
 * Gives its zones, and the `bayPolicy` and `slowPolicies` in force.
 */
export async function loadRegulatedCity(env, { history = false, jurisdiction = undefined } = {}) {
  const zones = regulatedZones();
  const { bayVersions, slowVersions } = regulatedPolicies(zones, { history });
  await withApp(env, async (app) => {
    if (jurisdiction) await createJurisdictions(app, COMMAND_LINE, { agency_key: jurisdiction, description: "All" });
    const owned = [zones.boundary, ...zones.bays, ...zones.slowZones].map((one) => ({
      ...one,
      jurisdictionKey: jurisdiction,
    }));
    await adoptZones(app, owned);
    await adoptPolicies(app, [...slowVersions.flat(), ...bayVersions], jurisdiction);
  });
  return { ...zones, bayPolicy: bayVersions.at(-1), slowPolicies: slowVersions.map((versions) => versions.at(-1)) };
}

if (process.argv[1]?.endsWith("regulated-city.js")) {
  await loadRegulatedCity(process.env, { history: process.argv.includes("--history") });
}
