import { createHash } from "node:crypto";
import { DOMParser } from "@xmldom/xmldom";
import { expect, test } from "vitest";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { retireGeographies } from "@/lib/adapters/retire-zones";
import { testApp } from "@/testing/app";
import { rawSql } from "@/testing/database";
import { publishedPolicy, readFeed, readFeedText } from "@/testing/published-policies";
import { zonebook } from "@/testing/server";
import { square } from "@/testing/shapes";
import { admin, draftZone, publishedZone } from "@/testing/zones";
import { verifyLedger } from "./verify";

const HOSTILE = 'Café <b>&</b> $& "geography_json":null \u0007';

async function withHistory() {
  const app = await testApp();
  const shape = square();
  shape.features[0].properties = { z: 1e21, 10: "€", 9: [0.000001, 1e-7], a: { "\u{1F6F4}": null, "\uFB33": true } };
  const first = await publishedZone(app, { name: HOSTILE, geography_json: shape });
  const second = await publishedZone(app, { prev_geographies: [first.id] });
  await createJurisdictions(app, admin, { agency_key: "city", description: "The city" });
  await publishedPolicy(app, [second]);
  await publishedPolicy(app, [second], { name: "Secret penalty", private: true, provider_ids: [first.id] });
  await retireGeographies(app, admin, { ids: [second.id] });
  return { app, first, second };
}

// RFC 8785 as docs/providers.md states it, with none of the product's code.
const canonical = (value) =>
  Array.isArray(value)
    ? `[${value.map(canonical).join(",")}]`
    : value !== null && typeof value === "object"
      ? `{${Object.keys(value)
          .sort()
          .map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`)
          .join(",")}}`
      : JSON.stringify(value);
const hashOf = (value) => createHash("sha256").update(canonical(value)).digest("hex");

test("every hash can be recomputed from the public feeds alone", async () => {
  const { app } = await withHistory();
  const read = async (path) => (await readFeed(app, path)).body;
  const { head, changes, more } = await read("/changes");
  const [first, { retire_date, ...second }] = (await read("/geographies")).geographies;
  const [city] = (await read("/jurisdictions")).jurisdictions;
  const [policy] = (await read("/mds/2.0/policies")).policies;
  expect(changes.map(({ kind, action, id, content_hash }) => [kind, action, id, content_hash])).toEqual([
    ["geography", "publish", first.geography_id, hashOf(first)],
    ["geography", "publish", second.geography_id, hashOf(second)],
    ["jurisdiction", "create", city.jurisdiction_id, hashOf(city)],
    ["policy", "publish", policy.policy_id, hashOf(policy)],
    ["policy", "publish", undefined, expect.any(String)],
    ["geography", "retire", second.geography_id, hashOf({ geography_id: second.geography_id, retire_date })],
  ]);
  let previous = "0".repeat(64);
  for (const { hash, ...entry } of changes) {
    expect([entry.previous_hash, hash]).toEqual([previous, hashOf(entry)]);
    previous = hash;
  }
  expect([head, more]).toEqual([{ sequence: 6, hash: previous }, false]);
  expect((await read("/changes?since=4")).changes).toEqual(changes.slice(4));
  expect((await read(`/changes?since=${changes.length}`)).changes).toEqual([]);
  expect(await read("/changes?since=99")).toMatchObject({ error: "conflict" });
});

test("the Atom feed tells the history as text, and hides a private policy", async () => {
  const { app } = await withHistory();
  const xml = await readFeedText(app, "/history.atom");
  const entries = [...new DOMParser().parseFromString(xml, "text/xml").getElementsByTagName("entry")];
  expect(entries.map((entry) => entry.getElementsByTagName("title")[0].textContent)).toEqual([
    "Retired zone: Old Town",
    "Published rule: A private rule, for certain providers only",
    "Published rule: No riding",
    "Added jurisdiction: city",
    "Replaced zone: Old Town",
    `Published zone: ${HOSTILE.slice(0, -1)}`,
  ]);
});

async function dropTriggers({ config: { database } }) {
  if (database.engine === "postgresql") return rawSql(database, "DROP FUNCTION refuse_change, retire_once CASCADE");
  for (const { name } of await rawSql(database, "SELECT name FROM sqlite_master WHERE type = 'trigger'")) {
    await rawSql(database, `DROP TRIGGER "${name}"`);
  }
}

test("verify finds each kind of change made behind the triggers' back", async () => {
  const { app, first, second } = await withHistory();
  const draft = await draftZone(app);
  expect(await zonebook(app.env, ["verify"])).toMatchObject({ code: 0, stdout: expect.stringContaining("entries: 6") });
  await dropTriggers(app);

  const zone = (id, change) => `UPDATE "Geography" SET ${change} WHERE "id" = '${id}'`;
  const cases = [
    [zone(second.id, `"west" = -77.035`), `geography ${second.id} no longer match its shape: west`],
    [zone(second.id, `"outline" = 'null', "area" = 1`), "outline, area"],
    [`DELETE FROM "Succession"`, `that geography ${second.id} replaces ${first.id}`],
    [zone(first.id, `"shape" = replace("shape", '-77.04', '-77.05')`), `geography ${first.id} was altered`],
    [zone(first.id, `"retireDate" = 1900000000000`), `retirement of geography ${first.id} has no ledger entry`],
    [zone(second.id, `"retireDate" = NULL`), "after entry 6"],
    [`DELETE FROM "Geography" WHERE "id" = '${second.id}'`, "after entry 2"],
    [zone(draft.id, `"stage" = 'published'`), `geography ${draft.id} has no ledger entry`],
    [`UPDATE "JurisdictionRevision" SET "deleted" = true`, "after entry 3"],
    [`UPDATE "Policy" SET "body" = '{' WHERE "ledgerSequence" = 4`, "after entry 4"],
    [`UPDATE "Policy" SET "private" = false`, "after entry 5"],
    [`UPDATE "LedgerEntry" SET "at" = "at" - 1 WHERE "sequence" = 3`, "Entry 3 was altered"],
    [`UPDATE "LedgerEntry" SET "hash" = 'x' WHERE "sequence" = 1`, "Entry 2 does not follow"],
    [`DELETE FROM "LedgerEntry" WHERE "sequence" = 4`, "missing before entry 5"],
    [`DELETE FROM "LedgerEntry" WHERE "sequence" = 6`, "should end at entry 6"],
  ];
  const problems = async () => (await verifyLedger(app.db.read)).problems.join("\n");
  for (const [sql, problem] of cases) {
    expect(await problems()).not.toContain(problem);
    await rawSql(app.config.database, sql);
    expect(await problems()).toContain(problem);
  }
  expect(await zonebook(app.env, ["verify"])).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringContaining(first.id),
  });
});
