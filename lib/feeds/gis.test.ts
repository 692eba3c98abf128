import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { Validator } from "@seriousme/openapi-schema-validator";
import { afterAll, beforeAll, expect, test } from "vitest";
import { client, setUp, signedInAdmin } from "@/testing/http";
import { hasOgr } from "@/testing/ogr";
import { presetRules } from "@/testing/policies";
import { startServer } from "@/testing/server";
import { square } from "@/testing/shapes";
import { DAY } from "@/testing/time";

const tomorrow = new Date(Date.now() + DAY).toISOString();
const ZONE_FIELDS =
  "description effective_date geography_id geography_type name prev_geographies published_date retire_date";
const RULE_FIELDS =
  "max_speed_kph parking_allowed policy_ids policy_names ride_allowed trip_start_allowed vehicle_types";

let server;
let read;
beforeAll(async () => {
  server = await startServer();
  await setUp(server);
  const admin = await signedInAdmin(server);
  read = (path, headers = undefined) => client(server.url)("GET", path, undefined, headers);
  const publish = async (kind, body) => {
    const { id } = (await admin("POST", `/api/${kind}`, body)).body;
    const { status, text } = await admin("POST", `/api/${kind}/publish`, { drafts: [{ id }], acknowledged: true });
    expect(status, text).toBe(200);
    return id;
  };
  const zone = (name, geography_json, more = {}) => publish("geographies", { name, geography_json, ...more });
  const policy = (name, rules, more = {}) => publish("policies", { name, description: name, rules, ...more });
  const west = await zone("West", square(-77.04, 38.9, 0.02));
  const east = await zone("East", square(-77.03, 38.9, 0.02));
  const halves = [square(-77, 38.9, 0.01), square(-76.995, 38.9, 0.01)].flatMap(({ features }) => features);
  const pair = await zone("Pair", { type: "FeatureCollection", features: halves }, { description: "Two that overlap" });
  await zone("Next week", square(-76.9), { effective_date: Date.now() + 7 * DAY });
  await admin("POST", "/api/geographies", { name: "A draft", geography_json: square() });
  await policy("Slow west", presetRules("slow-zone", { zones: [west], limit: 12, unit: "kph" }));
  await policy("No parking east", presetRules("no-parking", { zones: [east] }));
  const forBicycles = presetRules("no-riding", { zones: [pair] }).map((rule) => ({
    ...rule,
    vehicle_types: ["bicycle"],
  }));
  await policy("No bicycles", forBicycles);
  await policy("Secret", presetRules("no-riding", { zones: [west] }), {
    private: true,
    provider_ids: [crypto.randomUUID()],
  });
});
afterAll(() => server.stop());

/** What GDAL makes of a layer. Its own proxy settings must not send a loopback request elsewhere. */
async function throughGdal(...source) {
  const env = { ...process.env, no_proxy: "127.0.0.1" };
  const { stdout } = await promisify(execFile)("ogr2ogr", ["-f", "GeoJSON", "/vsistdout/", ...source], { env });
  return JSON.parse(stdout).features;
}
const fieldsOf = ({ properties: { id: _id, ...properties } }) => Object.keys(properties).sort().join(" ");
const xRange = ({ geometry }) => {
  const xs = geometry.coordinates.flat(2).map(([x]) => x);
  return [Math.min(...xs), Math.max(...xs)].map((x) => x.toFixed(3)).join(" ");
};

test.skipIf(!hasOgr).each([
  ["a file", (layer) => [`${server.url}/gis/${layer}.geojson?at=${tomorrow}`]],
  ["OGC API, two to a page", (layer) => ["-oo", "PAGE_SIZE=2", `OAPIF:${server.url}/ogc?datetime=${tomorrow}`, layer]],
])("GDAL reads every feature and field through %s", async (_, source) => {
  const zones = await throughGdal(...source("zones"));
  expect(zones.map((zone) => [zone.properties.name, zone.geometry.type, zone.geometry.coordinates.length])).toEqual(
    ["West", "East", "Pair"].map((name) => [name, "MultiPolygon", 1]),
  );
  expect(zones.map(fieldsOf)).toEqual(zones.map(() => ZONE_FIELDS));

  const rules = await throughGdal(...source("rules"));
  expect(rules.map(fieldsOf)).toEqual(rules.map(() => RULE_FIELDS));
  const rows = rules.map((feature) => {
    const { ride_allowed, parking_allowed, max_speed_kph, vehicle_types, policy_names } = feature.properties;
    const types = vehicle_types.includes(" ") ? "others" : vehicle_types;
    return `${xRange(feature)} ${types} ${ride_allowed} ${parking_allowed} ${max_speed_kph} ${policy_names}`;
  });
  expect(rows.sort()).toEqual([
    "-77.000 -76.985 bicycle false false null No bicycles",
    "-77.000 -76.985 others true true null No bicycles",
    "-77.020 -77.010 all true false null No parking east",
    "-77.030 -77.020 all true false 12 Slow west; No parking east",
    "-77.040 -77.030 all true true 12 Slow west",
  ]);
});

test("a layer is of one time, and is cached and open to any origin", async () => {
  const { headers, body } = await read("/gis/rules.geojson");
  expect([body.features, headers.get("access-control-allow-origin")]).toEqual([[], "*"]);
  expect((await read("/gis/rules.geojson", { "if-none-match": headers.get("etag") })).status).toBe(304);
  const later = await read(`/gis/zones.geojson?at=${Date.now() + 8 * DAY}`);
  expect(later.body.features.at(-1).properties.name).toBe("Next week");
});

test("OGC items are chosen by box, time and id, and bad queries are refused", async () => {
  const items = "/ogc/collections/zones/items";
  const names = async (query) => (await read(`${items}?${query}`)).body.features.map((zone) => zone.properties.name);
  expect(await names("bbox=-77.015,38.9,-76.999,38.901")).toEqual(["East", "Pair"]);
  expect(await names("bbox=170,38,-77.035,39")).toEqual(["West"]);
  expect(await names("datetime=2020-01-01T00:00:00Z")).toEqual([]);
  expect(await names(`datetime=${tomorrow}/..&offset=2&limit=99999`)).toEqual(["Pair", "Next week"]);
  const [first] = (await read(items)).body.features;
  expect((await read(`${items}/${first.id}`)).body).toMatchObject(first);
  for (const query of [
    "bbox=1,2,3",
    "bbox=,,,",
    "bbox=-77,38,-76,91",
    "bbox=-77,-100,0,-76,39,0",
    "bbox=-181,38,-76,39",
    "bbox=0x10,38,20,39",
    "limit=0",
    "datetime=2027-01-01T10:00:00",
    "datetime=a/b",
    "name=West",
  ]) {
    expect((await read(`${items}?${query}`)).status, query).toBe(400);
  }
  expect((await read(`/ogc/collections/rules/items?datetime=${tomorrow}/..`)).status).toBe(400);
  for (const path of [`${items}/nothing`, "/ogc/collections/trips"]) expect((await read(path)).status).toBe(404);
  expect(await new Validator().validate((await read("/ogc/api")).body)).toEqual({ valid: true });
});
