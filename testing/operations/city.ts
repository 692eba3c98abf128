import { expect } from "vitest";
import { client, sessionCookie, setUp } from "@/testing/http";
import { square } from "@/testing/shapes";

export const ADMIN = "admin@example.gov";
export const AUTHOR = "geographies:read:unpublished geographies:write geographies:publish";

/** Sets the agency up, and gives a client that is signed in as its admin, with its `cookie`. */
export async function adminOf(server, fields = {}) {
  await setUp(server, fields);
  const cookie = await sessionCookie(server.url, ADMIN);
  return Object.assign(client(server.url, { cookie }), { cookie });
}

export async function succeed(answering) {
  const { status, text, body } = await answering;
  expect(status, text).toBeLessThan(300);
  return body;
}

export const draft = (admin, fields = {}) =>
  succeed(admin("POST", "/api/geographies", { name: "Old Town", geography_json: square(), ...fields }));

export const publish = (admin, ...drafts) =>
  admin("POST", "/api/geographies/publish", { drafts: drafts.map(({ id }) => ({ id })), acknowledged: true });

export async function published(admin, fields = {}) {
  const zone = await draft(admin, fields);
  await succeed(publish(admin, zone));
  return zone;
}

/** A zone and a policy, published together. Gives the policy's id. */
export async function closure(admin) {
  const fields = { geography_json: square(), reason: "Parade", end_date: Date.now() + 86_400_000, acknowledged: true };
  return (await succeed(admin("POST", "/api/policies/closure", fields))).id;
}

export const publishedIds = async (call) =>
  (await succeed(call("GET", "/geographies"))).geographies.map((geography) => geography.geography_id);

/** The server's log so far. Throws at a line that is not JSON. */
export const logOf = (server) =>
  server.output.stderr
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
