import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { get } from "node:http";
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bearer, client } from "@/testing/http";
import { schema1x, schema20 } from "@/testing/mds-schemas";
import { presetRules } from "@/testing/policies";
import { startServer } from "@/testing/server";
import { square } from "@/testing/shapes";
import { hasShared } from "@/testing/shared";

const RELEASES = { "0.4": "0.4.1", "1.0": "1.0.0", "1.1": "1.1.1", "1.2": "1.2.0", "2.0": "2.0.2" };
const type = (version) => `application/vnd.mds+json;version=${version}`;
const urls = {};
let server;
let plainNext;
let first;
let second;
let jurisdiction;
let policy;

beforeAll(async () => {
  server = await startServer();
  urls["the custom server"] = server.url;
  const scopes = "geographies:write geographies:publish jurisdictions:write policies:write policies:publish";
  const author = bearer(server.url, await server.token(scopes));
  const publish = async (path, fields) => {
    const { body } = await author("POST", path, fields);
    return (await author("PUT", `${path}/${body.policy_id ?? body.geography.geography_id}/publish`)).body;
  };
  const zone = {
    name: "Old Town",
    description: "Café quarter",
    geography_type: "policy_zone",
    geography_json: square(),
  };
  first = (await publish("/geographies", zone)).geography;
  const successor = { ...zone, prev_geographies: [first.geography_id], retire_date: Date.now() + 86_400_000 };
  second = (await publish("/geographies", successor)).geography;
  const city = { agency_key: "city", agency_name: "City", description: "The city", geography_id: second.geography_id };
  [jurisdiction] = (await author("POST", "/jurisdictions", city)).body.jurisdictions;
  const rules = presetRules("no-riding", { zones: [second.geography_id] });
  const {
    version: _version,
    warnings: _warnings,
    ...published
  } = await publish("/policies", { name: "Ban", description: "No riding", rules });
  policy = published;

  // Next's own server has only the route handlers.
  const args = ["node_modules/next/dist/bin/next", "start", "--hostname", "127.0.0.1", "--port", "0"];
  plainNext = spawn(process.execPath, args, {
    env: { ...process.env, ...server.env, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" },
  });
  urls["the route handlers"] = await new Promise((resolve) => {
    plainNext.stdout.on("data", (text) => /http:\/\/127\.0\.0\.1:\d+/.exec(text)?.map(resolve));
  });
});
afterAll(async () => {
  plainNext?.kill("SIGKILL");
  await server.stop();
});

/** The bodies expected at each path, spelled out without the code under test. */
function expectedBodies(version) {
  const modern = version === "2.0";
  const early = ["0.4", "1.0"].includes(version);
  const head = (time) => ({ version: RELEASES[version], [modern ? "last_updated" : "updated"]: time });
  const geography = (whole) => {
    const { published_date, geography_type: _type, retire_date: _retire, ...rest } = whole;
    return early ? { ...rest, publish_date: published_date } : whole;
  };
  const geographies = [first, second].map(geography);
  const list = { ...head(second.published_date), geographies };
  const single = { version: RELEASES[version], geography: geographies[0] };
  const { mode_ids, ...place } = jurisdiction;
  const city = modern ? jurisdiction : { ...place, mobility_modes: mode_ids };
  const cities = { ...head(jurisdiction.timestamp), jurisdictions: [city] };
  const { mode_id: _mode, ...older } = policy;
  const { states: _states, rule_units: _units, ...rule } = policy.rules[0];
  const statuses = { available: [], unavailable: [], reserved: [], trip: [] };
  const listed = [modern ? policy : version === "0.4" ? { ...older, rules: [{ ...rule, statuses }] } : older];
  const policies = {
    ...head(policy.published_date),
    ...(modern ? { policies: listed } : { data: { policies: listed } }),
  };
  return {
    "/geographies": list,
    "/geographies/": list,
    "/geographies.json": list,
    "/geographies?summary": { ...list, geographies: geographies.map(({ geography_json: _shape, ...rest }) => rest) },
    "/geographies?active_only=true": { ...list, geographies: [geographies[1]] },
    "/geographies?jurisdiction=city": { ...head(jurisdiction.timestamp), geographies: [geographies[1]] },
    "/geographies?last_updated=true": { version: RELEASES[version], last_updated: second.published_date },
    [`/geographies/${first.geography_id.toUpperCase()}`]: single,
    "/policy/geographies": modern ? list : { ...head(second.published_date), data: { geographies } },
    [`/policy/geographies/${first.geography_id}`]: modern
      ? single
      : { ...head(first.published_date), data: { geographies: [geographies[0]] } },
    "/jurisdictions": cities,
    "/Jurisdictions/": cities,
    "/jurisdictions.json": cities,
    [`/jurisdictions/${jurisdiction.jurisdiction_id}`]: { ...cities, jurisdiction: city },
    "/policies": policies,
    "/policies.json": policies,
    "/policy/policies": policies,
    "/policies?active_only=true": policies,
    "/policies?last_updated=true": { version: RELEASES[version], last_updated: policy.published_date },
    [`/policies/${policy.policy_id}`]: policies,
  };
}

describe.each(["the custom server", "the route handlers"])("through %s", (way) => {
  const call = (...args) => client(urls[way])(...args);
  const read = (path, headers) => call("GET", path, undefined, headers);

  test.each(Object.keys(RELEASES))("every endpoint answers as %s, asked for or pinned", async (version) => {
    for (const [path, body] of Object.entries(expectedBodies(version))) {
      const asked = await read(path, { accept: type(version) });
      expect([asked.status, asked.headers.get("content-type"), asked.body], path).toEqual([200, type(version), body]);
      const pinned = await read(`/mds/${version}${path}`, { accept: type("9.9") });
      expect([pinned.text, pinned.headers.get("etag")], path).toEqual([asked.text, asked.headers.get("etag")]);
    }
  });

  test.skipIf(!hasShared)("bodies pass the official schemas", async () => {
    const body = async (version, path) => (await read(`/mds/${version}${path}`)).body;
    for (const [model, key] of Object.entries({
      geography: "geographies",
      jurisdiction: "jurisdictions",
      policy: "policies",
    })) {
      const list = await body("2.0", `/${key}`);
      const faults = [
        schema20("response/version")(list),
        schema20("response/last_updated")(list),
        ...list[key].map(schema20(model)),
      ];
      expect(faults.flat(), model).toEqual([]);
    }
    expect(schema20("response/error")(await body("2.0", "/geographies/nonsense"))).toEqual([]);
    expect(schema1x("1.2/geographies.json")(await body("1.2", "/geographies"))).toEqual([]);
    expect(schema1x("1.2/geography.json")(await body("1.2", `/geographies/${second.geography_id}`))).toEqual([]);
    expect(schema1x("1.1/get_geography.json")(await body("1.1", `/geographies/${second.geography_id}`))).toEqual([]);
    expect(schema1x("1.2/policy.json")(await body("1.2", "/policies"))).toEqual([]);
    for (const version of ["1.0", "1.1"]) {
      // These schemas say `data.policy`, which the maintainers ruled a mistake.
      const { data, ...rest } = await body(version, "/policies");
      expect(schema1x(`${version}/policy.json`)({ ...rest, data: { policy: data.policies } })).toEqual([]);
    }
  });

  test("Accept picks the version and the type, or gets 406", async () => {
    const cases = [
      ["/geographies", "text/html,*/*;q=0.8", type("2.0")],
      ["/policies", "application/json", type("0.4")],
      ["/policy/geographies", "*/*", type("0.4")],
      ["/policies.json", "*/*", type("2.0")],
      ["/policies", 'Application/VND.MDS+json; charset=utf-8; version="1.2.0"', type("1.2")],
      ["/policies", `${type("2.0")};q=0.5, ${type("1.1")};q=0.9, ${type("3.0")}`, type("1.1")],
      ["/policies", `${type("2.0")};q=0, ${type("1.0")};q=0.1`, type("1.0")],
      ...["mds.provider", "mds.policy", "mds.jurisdiction", "mds-geography"]
        .map((name) => `application/vnd.${name}+json;version=1.1`)
        .map((accept) => ["/jurisdictions", accept, accept]),
    ];
    for (const [path, accept, answered] of cases) {
      expect((await read(path, { accept })).headers.get("content-type"), accept).toBe(answered);
      if (accept.includes("version"))
        expect((await call("OPTIONS", path, undefined, { accept })).headers.get("content-type")).toBe(answered);
    }
    for (const accept of [type("2.2"), type("two"), `${type("0.3")}, */*`, `${type("2.0")};q=0`]) {
      const { status, body } = await read("/geographies", { accept });
      expect([status, body.error_description], accept).toEqual([
        406,
        expect.stringContaining("0.4, 1.0, 1.1, 1.2, 2.0"),
      ]);
      expect((await call("OPTIONS", "/geographies", undefined, { accept })).status).toBe(406);
    }
  });

  test("reads are open to any origin, cacheable and conditional, by GET and HEAD", async () => {
    for (const path of ["/geographies", "/policies", "/jurisdictions", "/changes"]) {
      const { headers } = await read(path);
      expect(headers.get("access-control-allow-origin")).toBe("*");
      expect(headers.get("cache-control")).toBe("public, no-cache");
      expect(headers.get("vary")).toMatch(/Accept\b(?!-)/i);
      const head = await call("HEAD", path);
      expect([head.status, head.text, head.headers.get("etag")]).toEqual([200, "", headers.get("etag")]);
      const unchanged = await read(path, { "if-none-match": `"other", ${headers.get("etag")}` });
      expect([unchanged.status, unchanged.text, unchanged.headers.get("etag")]).toEqual([304, "", headers.get("etag")]);
      const later = new Date(Date.parse(headers.get("last-modified")) + 10_000).toUTCString();
      expect((await read(path, { "if-modified-since": later })).status).toBe(304);
      expect((await read(path, { "if-modified-since": later, "if-none-match": '"other"' })).status).toBe(200);
    }
    const preflight = await call("OPTIONS", "/geographies", undefined, {
      origin: "https://provider.example",
      "access-control-request-method": "GET",
    });
    expect(preflight.headers.get("access-control-allow-origin")).toBe("*");
    expect(preflight.headers.get("access-control-allow-headers")).toContain("If-None-Match");
  });

  test("2.1 is 2.0 under another number, and is never the default", async () => {
    for (const path of ["/geographies", "/policies", "/jurisdictions", "/policies.json"]) {
      const { body } = await read(`/mds/2.0${path}`);
      const asked = await read(path, { accept: type("2.1") });
      expect([asked.headers.get("content-type"), asked.body]).toEqual([type("2.1"), { ...body, version: "2.1.0" }]);
      expect((await read(`/mds/2.1${path}`)).body).toEqual(asked.body);
      expect((await read(path)).body.version).not.toBe("2.1.0");
    }
  });

  test("every public feed answers a preflight, and ignores a proxy's Basic credentials", async () => {
    const [zone] = (await read("/geographies")).body.geographies;
    const [policy] = (await read("/mds/2.0/policies")).body.policies;
    const paths = `/geographies /geographies/${zone.geography_id} /policies /policies/${policy.policy_id} /policies.json
      /mds/2.0/policies /jurisdictions /changes /gbfs/geofencing_zones.json /calendar.ics /history.atom /openapi.json
      /map/zones.json /map/rules.json /gis/zones.geojson /gis/rules.geojson /ogc /ogc/collections/zones/items`;
    const asking = { origin: "https://provider.example", "access-control-request-method": "GET" };
    for (const path of paths.split(/\s+/)) {
      const { ok, headers } = await call("OPTIONS", path, undefined, asking).then((answer) => ({
        ...answer,
        ok: answer.status < 300,
      }));
      expect([ok, headers.get("access-control-allow-origin")], path).toEqual([true, "*"]);
      expect(headers.get("access-control-allow-headers"), path).toContain("If-None-Match");
      const behindProxy = await read(path, { authorization: "Basic dXNlcjpwYXNz" });
      expect([behindProxy.status, behindProxy.headers.get("etag")], path).toEqual([
        200,
        (await read(path)).headers.get("etag"),
      ]);
    }
    expect((await read("/policies", { authorization: "Bearer nonsense" })).status).toBe(401);
  });

  test("every error has the MDS shape", async () => {
    const cases = [
      ...["geographies", "jurisdictions", "policies"].flatMap((name) => [
        ["GET", `/${name}/nonsense`, 400],
        ["GET", `/${name}/${randomUUID()}`, 404],
        ["GET", `/${name}/${randomUUID()}/nonsense`, 404],
        ["PATCH", `/${name}`, 405],
        ["DELETE", `/${name}.json`, 405],
        ["POST", `/mds/2.0/${name}`, 405],
        ["GET", `/mds/2.2/${name}`, 406],
      ]),
      ["GET", "/mds/2.0/trips", 404],
      ["GET", "/policy/trips", 404],
      ["GET", "/geographies?summary=perhaps", 400],
      ["GET", "/policies?start_date=1700000000", 400],
      ["GET", "/changes?since=-1", 400],
    ];
    const shape = {
      error: expect.any(String),
      error_description: expect.any(String),
      error_details: expect.arrayContaining([expect.any(String)]),
    };
    for (const [method, path, status] of cases) {
      const answer = await call(method, path);
      expect([answer.status, answer.body], `${method} ${path}`).toEqual([status, shape]);
    }
  });
});

test("the custom server compresses once, in the encoding that is asked for", async () => {
  const { text } = await client(server.url)("GET", "/geographies");
  const cases = [
    ["gzip", "gzip", gunzipSync],
    ["gzip, deflate, br", "br", brotliDecompressSync],
    ["br;q=0, gzip", "gzip", gunzipSync],
    ["identity", undefined, (bytes) => bytes],
  ];
  for (const [accepted, encoding, decode] of cases) {
    const [response] = await once(
      get(`${server.url}/geographies`, { headers: { "accept-encoding": accepted } }),
      "response",
    );
    const bytes = Buffer.concat(await response.toArray());
    expect([response.headers["content-encoding"], Number(response.headers["content-length"])]).toEqual([
      encoding,
      bytes.length,
    ]);
    expect(decode(bytes).toString()).toBe(text);
  }
});
