import { afterAll, beforeAll, expect, test } from "vitest";
import { makeCallers } from "@/testing/access/callers";
import { PROVIDER, SECRET, setUpCounty } from "@/testing/access/county";
import { ACCESS_TABLE, TESTED_BY_SIGNING_IN } from "@/testing/access/table";
import { client } from "@/testing/http";
import { addressOf, listRoutes } from "@/testing/routes";
import { startServer } from "@/testing/server";

let server = null;
let county = null;
let callers = null;
let shortOf = null;

beforeAll(async () => {
  server = await startServer();
  county = await setUpCounty(server);
  ({ callers, shortOf } = await makeCallers(server, county));
  county.api = client(server.url, callers.find(({ name }) => name === "a token").headers);
});
afterAll(() => server.stop());

const takesTokens = ({ who }) => who.includes(":");
const isPage = ({ pattern }) => pattern.startsWith("/admin");
const isKnown = (row, caller) => Boolean(takesTokens(row) ? caller.scopes : caller.role);
const isForViewers = (row) => row.viewers ?? (row.who === "planner" && row.method === "GET");
const isLeftOpen = (row, { role }) =>
  role === "viewer" && row.who === "planner" && row.reads && row.viewers === undefined;
const isTurnedAway = (text) => /This page is for (admins|making changes)/.test(text);

function holds(row, { role, scopes }) {
  if (takesTokens(row)) return scopes?.includes(row.who);
  return role === "viewer" ? isForViewers(row) : role === "admin" || role === row.who;
}

function isAllowed(row, caller) {
  if (["anyone", "link", "sample"].includes(row.who)) return row.who === "anyone";
  if (row.forProviders === "named" && caller.providerId === PROVIDER) return true;
  const inReach =
    !caller.reach || row.where === "anywhere" || (row.where !== "agency" && caller.reach.includes("miami"));
  return Boolean(holds(row, caller)) && inReach;
}

/** The statuses that may turn a caller away. A 200 does so by leaving the private things out. */
function refusalsOf(row, caller) {
  if (row.who === "link") return [403, 404, 409];
  if (row.who === "sample") return [!caller.role ? 401 : caller.role === "admin" && !caller.reach ? 409 : 403];
  if (isPage(row)) return isKnown(row, caller) ? [200] : [307];
  if (row.isPublicToo && !caller.isBadToken) return [200];
  if ((row.list && holds(row, caller)) || (row.forProviders === "ignored" && caller.providerId)) return [200];
  // The Jurisdiction and Policy Author texts each give one status to every failure of authorization.
  const only = { jurisdictions: 403, policies: 401 }[row.who.split(":")[0]];
  return [only ?? (isKnown(row, caller) ? 403 : 401), ...(row.hides ? [404] : [])];
}

function send(row, { id, query, body }, headers) {
  const address = addressOf(row.pattern, id) + (query ? `?${query}` : "");
  return client(server.url, headers)(row.method, address, body);
}

test("the table has every route and method of the app, and no other", async () => {
  const calls = [];
  for (const { pattern, kind, methods } of listRoutes()) {
    let taken = methods;
    if (kind === "mds") {
      const { request } = ACCESS_TABLE.find((row) => row.pattern === pattern && pattern.includes("...")) ?? {};
      const address = addressOf(pattern, request?.(county).id ?? crypto.randomUUID());
      taken = (await client(server.url)("OPTIONS", address)).headers.get("allow")?.split(", ") ?? [];
    }
    calls.push(
      ...taken.filter((method) => method !== "HEAD" && method !== "OPTIONS").map((method) => `${method} ${pattern}`),
    );
  }
  const listed = new Set([...ACCESS_TABLE.map(({ call }) => call), ...TESTED_BY_SIGNING_IN]);
  expect([...listed].sort()).toEqual(calls.sort());
});

test.each(ACCESS_TABLE.map((row) => [row.call, row.who, row]))("%s is for: %s", async (_call, _who, row) => {
  const everyone = [...callers, ...(shortOf[row.who] ? [shortOf[row.who]] : [])];
  const writes = row.method !== "GET" && !row.reads;
  let request = await row.request(county);
  let lastEvent = await county.lastEvent();

  for (const caller of everyone.filter((one) => !isAllowed(row, one))) {
    const { status, text } = await send(row, request, caller.headers);
    if (isLeftOpen(row, caller) && status === 200 && isAllowed(row, { ...caller, role: "planner" })) continue;
    expect.soft(refusalsOf(row, caller), `${caller.name}: ${text.slice(0, 200)}`).toContain(status);
    expect.soft(text.includes(row.shows ?? SECRET), `${caller.name} sees what is private`).toBe(false);
    if (isPage(row) && status === 200 && !row.shows) expect.soft(isTurnedAway(text), caller.name).toBe(true);
  }
  if (row.method !== "GET" && !takesTokens(row)) {
    const { headers } = callers.find(({ name }) => name === "admin");
    const { status, text } = await send(row, request, { ...headers, origin: "https://elsewhere.example" });
    expect.soft([status, text.includes("another site")], "an admin's browser, on another site").toEqual([403, true]);
  }
  expect(await county.lastEvent(), "a refused call changed something").toBe(lastEvent);

  for (const caller of row.who === "anyone" ? callers.slice(0, 1) : everyone.filter((one) => isAllowed(row, one))) {
    const { status, text } = await send(row, request, caller.headers);
    expect.soft(status, `${caller.name}: ${text.slice(0, 200)}`).toBeLessThan(row.pattern === "/setup" ? 400 : 300);
    if (row.who === "anyone") expect.soft(text.includes(SECRET), "the public sees what is private").toBe(false);
    if (row.shows) expect.soft(text.includes(row.shows), `${caller.name} sees it`).toBe(true);
    if (isPage(row)) expect.soft(isTurnedAway(text), caller.name).toBe(false);
    if (!writes) continue;
    expect.soft(await county.lastEvent(), `${caller.name}'s change is in the activity trail`).not.toBe(lastEvent);
    await row.afterwards?.(county, caller);
    request = await row.request(county);
    lastEvent = await county.lastEvent();
  }
});

test("a private policy and a draft have no public page", async () => {
  for (const id of [await county.privatePolicy(), await county.draftPolicy()]) {
    const { status, text } = await client(server.url)("GET", `/rules/${id}`);
    expect([status, text.includes(SECRET)]).toEqual([404, false]);
  }
});
