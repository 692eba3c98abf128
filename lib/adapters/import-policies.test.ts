import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { previewPolicies } from "@/lib/adapters/previews";
import { listPolicies } from "@/lib/policies/read";
import { testApp } from "@/testing/app";
import { readFeed } from "@/testing/published-policies";
import { hasShared, sharedPath } from "@/testing/shared";
import { admin, planner } from "@/testing/zones";
import { importPolicies } from "./import-policies";

const zoneId = randomUUID();
const oldPolicy = (name, more = {}) => ({
  policy_id: randomUUID(),
  name,
  description: "From another system",
  start_date: 1.6e12,
  published_date: 1.6e12,
  rules: [
    {
      name,
      rule_id: randomUUID(),
      rule_type: "count",
      geographies: [zoneId],
      statuses: { trip: [] },
      vehicle_types: ["scooter"],
      maximum: 0,
    },
  ],
  ...more,
});
const outcomes = (report) => report.map((item) => item.outcome);

test("an adopted feed is served as it stood, and adopting it again changes nothing", async () => {
  const app = await testApp();
  const first = oldPolicy("First");
  const third = oldPolicy("Third");
  const second = oldPolicy("Second", { start_date: 1.7e12, prev_policies: [first.policy_id] });
  const ending = oldPolicy("Ending", { start_date: 1.75e12, rules: [], prev_policies: [third.policy_id] });
  const policies = [
    second,
    first,
    third,
    ending,
    { ...first, name: "Same id" },
    oldPolicy("Undated", { start_date: null }),
    { name: "Broken" },
  ];
  const input = { document: { version: "0.4.0", data: { policies } }, adopt: true };
  await expect(importPolicies(app, planner, input)).rejects.toMatchObject({ code: "forbidden" });

  const rehearsed = await importPolicies(app, admin, { ...input, dryRun: true });
  expect(await app.db.read.policy.count()).toBe(0);
  const report = await importPolicies(app, admin, input);
  expect(outcomes(report)).toEqual(["adopted", "adopted", "adopted", "adopted", "draft", "draft", "refused"]);
  expect(outcomes(rehearsed)).toEqual(outcomes(report));
  expect(report.at(-1).notes).toEqual(["rules: is required"]);

  const { body, names } = await readFeed(app, "/policies");
  expect(names).toEqual(["Second", "Ending"]);
  expect(body.data.policies[0]).toEqual(second);
  expect((await listPolicies(app, admin)).find((entry) => entry.id === second.policy_id).deadZoneIds).toEqual([zoneId]);
  expect(outcomes(await importPolicies(app, admin, input))).toEqual([...Array(6).fill("unchanged"), "refused"]);
});

test("an import makes drafts, and refuses a file that holds no policies", async () => {
  const app = await testApp();
  const report = await importPolicies(app, planner, {
    document: [oldPolicy("One", { prev_policies: [randomUUID()] })],
  });
  expect(report).toMatchObject([
    { outcome: "draft", notes: expect.arrayContaining(["prev_policies: those that are not here were left out"]) },
  ]);
  await expect(importPolicies(app, planner, { document: { geographies: [] } })).rejects.toThrow(
    "not an MDS policies file",
  );
});

describe.skipIf(!hasShared)("the official examples", () => {
  test("are each imported with notes, or refused with the field and the reason", async () => {
    const app = await testApp();
    const folder = sharedPath("mds/examples/policy");
    const refused = [];
    for (const file of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".json"))) {
      const [item] = await importPolicies(app, planner, {
        document: JSON.parse(readFileSync(`${folder}/${file}`, "utf8")),
        dryRun: true,
      });
      expect(item.notes[0], file).toMatch(/^[\w.]+: \w/);
      if (item.outcome !== "draft") refused.push(file.split("/").at(-1));
    }
    expect(refused).toEqual(Array(3).fill("tiered-parking-fees-total.json"));
  });
});

test("the order of a file cannot make a private policy and a public one replace each other", async () => {
  const app = await testApp();
  const secret = { private: true, provider_ids: [randomUUID()] };
  for (const [earlier, later] of [
    [{}, secret],
    [secret, {}],
  ]) {
    const first = oldPolicy("First", earlier);
    const document = { policies: [oldPolicy("Second", { ...later, prev_policies: [first.policy_id] }), first] };
    const report = await importPolicies(app, admin, { document, adopt: true });
    expect(report.map(({ outcome }) => outcome)).toEqual(["adopted", "draft"]);
    const { drafts } = await previewPolicies(app, admin, { ids: [report[1].id] });
    expect(drafts[0].findings.map(({ code }) => code)).toContain("privacy");
  }
});
