import { expect } from "@playwright/test";
import { client } from "../testing/http";

/** Makes a draft through a signed-in client, and gives its id. */
export async function draftRule(call, name, rules, fields = {}) {
  const { status, body, text } = await call("POST", "/api/policies", { name, description: name, rules, ...fields });
  expect(status, text).toBe(200);
  return body.id;
}

export async function publishRule(admin, name, rules, fields = {}) {
  const id = await draftRule(admin, name, rules, fields);
  const { status, text } = await admin("POST", "/api/policies/publish", { drafts: [{ id }], acknowledged: true });
  expect(status, text).toBe(200);
  return id;
}

/** A policy to adopt. It binds at once, while one that is published now binds only in twenty minutes. */
export const oldPolicy = (name, rules, fields = {}) => ({
  policy_id: crypto.randomUUID(),
  name,
  description: name,
  published_date: 1.6e12,
  start_date: 1.7e12,
  rules,
  ...fields,
});

/** Bans vehicles in every state from a zone, from now on. */
export function adoptBan(admin, name, zone) {
  const ban = { name: "Ban", rule_type: "count", rule_units: "devices", maximum: 0, states: {} };
  const policy = oldPolicy(name, [{ ...ban, geographies: [zone.id] }], { description: "A ban" });
  return admin("POST", "/api/policies/import", { document: [policy], adopt: true });
}

/** What a provider reads. */
export const publishedPolicies = async (server) => (await client(server.url)("GET", "/policies.json")).body.policies;
