import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { SCOPE_NAMES } from "@/lib/access/permissions";
import { bearer, setUp, signedInAdmin } from "./http";
import { brokenBody, damage, flaw, inAddress, oddText } from "./malformed";
import { addressOf, listRoutes } from "./routes";
import { startServer } from "./server";
import { soundRequests } from "./sound-requests";

const RUNS = Number(process.env.MALFORMED_RUNS ?? 12);
const SEED = Number(process.env.MALFORMED_SEED ?? 1);

const PARAMETERS = `active_only effective end_date get_published get_unpublished id jurisdiction last_updated policy_id
  provider_id since start_date summary unpublished`.split(/\s+/);
const HEADERS = ["accept", "accept-encoding", "authorization", "content-type", "cookie", "if-modified-since", "origin"];
const FEEDS = [
  "/geographies",
  "/policies",
  "/jurisdictions",
  "/changes",
  "/gbfs/geofencing_zones.json",
  "/history.atom",
  "/calendar.ics",
];

const servers = [];
let server = null;
let admin = null;
let author = null;
let sound = null;
let known = null;

async function newServer() {
  for (const spare of servers.splice(1)) await spare.stop();
  servers.push(await startServer());
  return servers.at(-1);
}

async function openCity() {
  server = await newServer();
  await setUp(server, { sample: true });
  admin = await signedInAdmin(server);
  author = bearer(server.url, await server.token(SCOPE_NAMES.join(" ")));
  sound = soundRequests({ url: server.url, admin, newServer });
  known = [
    (await admin("GET", "/geographies")).body.geographies[0].geography_id,
    (await admin("GET", "/jurisdictions")).body.jurisdictions[0].jurisdiction_id,
    (await sound["/geographies/[id]"]()).id,
    (await sound["/api/policies/[id]/end"]()).id,
  ];
}

/** Ways to spoil a sound request, each a function of it. */
function spoilers(pattern, { query, body }) {
  const text = oddText(known);
  const damaged = (part) => flaw(known).map((one) => (request) => ({ [part]: damage(request[part], one) }));
  const parameters = fc.dictionary(fc.constantFrom(...PARAMETERS), text, { minKeys: 1, maxKeys: 2 });
  const header = fc.tuple(fc.constantFrom(...HEADERS), text);
  return fc.oneof(
    parameters.map((more) => (request) => ({ query: { ...request.query, ...more } })),
    header.map(([name, value]) => () => ({ headers: { [name]: value.replace(/[^ -~]/g, "\xff") } })),
    ...(pattern.includes("[") ? [text.map((id) => () => ({ id: inAddress(id) }))] : []),
    ...(query ? [{ arbitrary: damaged("query"), weight: 4 }] : []),
    ...(body ? [{ arbitrary: damaged("body"), weight: 12 }, brokenBody.map((raw) => () => ({ raw }))] : []),
  );
}

async function send({ pattern, kind }, method, request) {
  const { id = known[0], query = {}, body, raw, headers, encode = JSON.stringify } = request;
  const asText = (value) => inAddress(typeof value === "string" ? value : JSON.stringify(value));
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values].flat().map((value) => `${inAddress(name)}=${asText(value)}`),
  );
  const address = `${addressOf(pattern, id)}?${pairs.join("&")}`;
  const sent = method === "GET" ? undefined : (raw ?? encode(body));
  const call = request.call ?? (kind === "mds" ? author : admin);
  const { status, text } = await call(method, address, sent, headers);
  return { status, text, request: `${method} ${address} ${JSON.stringify(headers ?? "")} ${sent}`.slice(0, 1500) };
}

async function methodsOf({ pattern, kind, methods }) {
  const allowed = kind === "mds" && (await author("OPTIONS", addressOf(pattern, known[0]))).headers.get("allow");
  const taken = kind === "mds" ? (allowed || "GET").split(", ") : methods;
  return taken.filter((method) => method !== "HEAD" && method !== "OPTIONS");
}

const troubleInLog = (from) =>
  server.output.stderr
    .slice(from)
    .split("\n")
    // Next reports a page that fails after its first bytes were sent as a warning with a stack.
    .filter((line) => /"level":50|"level":40.*\\n +at /.test(line) && !line.includes("[next-auth]"));

async function neverFails([pattern, route, index]) {
  const logged = server.output.stderr.length;
  const failures = [];
  for (const method of await methodsOf(route)) {
    const isRead = method === "GET";
    const make = async () => {
      const request = (await sound[pattern]?.()) ?? { body: { ids: known, name: "A" } };
      return isRead ? { ...request, body: undefined } : request;
    };
    if (sound[pattern] && !isRead) {
      const { status, text } = await send(route, method, await make());
      expect(status, `the sound ${method}: ${text}`).toBeLessThan(300);
    }
    let request = await make();
    const numRuns = request.body || request.query ? RUNS : Math.ceil(RUNS / 3);
    for (const spoil of fc.sample(fc.noBias(spoilers(pattern, request)), { seed: SEED * 1000 + index, numRuns })) {
      const answer = await send(route, method, { ...request, ...spoil(request) });
      if (answer.status >= 500) failures.push(answer);
      // A write that went through has used up what it was about.
      if (answer.status < 300 && !isRead) request = await make();
    }
  }
  expect({ failures, log: troubleInLog(logged) }).toEqual({ failures: [], log: [] });
}

/** Half of the sweep, by its time. Each half has a file and a server of its own, so that they can run side by side. */
export const isAboutRules = (pattern) => /^(\/api|\/admin)?\/(policies|rules|dates|plans|propos)/.test(pattern);

/** These come last, since every later publication would be told to the hundreds of providers that they make. */
const isAboutProviders = (pattern) => /providers|webhooks|tokens|settings|invite|notice/.test(pattern);

/** Declares a test of each route whose pattern `isTaken`. */
export function sweep(isTaken) {
  beforeAll(openCity);
  afterAll(() => Promise.all(servers.map((one) => one.stop())));

  const routes = listRoutes()
    .map((route, index) => [route.pattern, route, index])
    .filter(([pattern]) => isTaken(pattern))
    .sort(([one], [other]) => isAboutProviders(one) - isAboutProviders(other));
  const emptiesAll = ([pattern]) => pattern === "/api/sample";
  const tryEach = (some) =>
    test.for(some)("%s never fails on a malformed request", { timeout: RUNS * 10_000 }, neverFails);

  tryEach(routes.filter((route) => !emptiesAll(route)));

  test("whatever of all that was accepted can be served, and verifies", async () => {
    const logged = server.output.stderr.length;
    for (const path of [
      ...FEEDS,
      "/mds/0.4/policies",
      "/map/zones.json",
      "/",
      "/history",
      "/api/policies",
      "/admin/zones",
    ]) {
      expect((await admin("GET", path)).status, path).toBe(200);
    }
    await server.run(["verify"]);
    expect(troubleInLog(logged)).toEqual([]);
  });

  // Leaving the sample deletes what the tests above are about.
  tryEach(routes.filter(emptiesAll));

  test("every sound request is for a route that exists", () => {
    expect(listRoutes().map(({ pattern }) => pattern)).toEqual(expect.arrayContaining(Object.keys(sound)));
  });
}
