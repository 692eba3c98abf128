import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { importPolicies } from "@/lib/adapters/import-policies";
import { newRecordColumns } from "@/lib/lifecycle/draft-columns";
import { storePublishedPolicy } from "@/lib/policies/store-published";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { presetRules } from "@/testing/policies";
import { readFeed } from "@/testing/published-policies";
import { DAY, HOUR } from "@/testing/time";
import { admin, publishedZone } from "@/testing/zones";

const LIST = "/mds/2.0/policies";

/** Adopts policies given as `name: [days from now to its start, the names that it replaces]`. */
async function cityWith(versions) {
  const app = await testApp();
  const zone = await publishedZone(app);
  const ids = Object.fromEntries(Object.keys(versions).map((name) => [name, randomUUID()]));
  const document = Object.entries(versions).map(([name, [days, ...replaced]]) => ({
    policy_id: ids[name],
    name,
    description: name,
    mode_id: "micromobility",
    published_date: app.now() - 500 * DAY,
    start_date: app.now() + days * DAY,
    ...(replaced.length > 0 && { prev_policies: replaced.map((other) => ids[other]) }),
    rules: presetRules("no-riding", { zones: [zone.id] }),
  }));
  await importPolicies(app, admin, { document, adopt: true });
  // Last-Modified runs ahead of writes that share a second, and cannot be given out until the clock has caught up.
  app.skip(5000);
  return app;
}

const CHAIN = { First: [-400], Second: [-200, "First"], Third: [-89, "Second"] };

test("a new installation lists a policy for 90 days after its takeover, and start_date reaches the rest", async () => {
  const app = await cityWith(CHAIN);
  const everything = `${LIST}?start_date=${app.now() - 400 * DAY}`;
  const before = await readFeed(app, LIST);
  expect(before.names).toEqual(["Second", "Third"]);
  expect((await readFeed(app, "/policies.json")).names).toEqual(["Second", "Third"]);
  const byTag = { "if-none-match": before.headers.ETag };
  const byDate = { "if-modified-since": before.headers["Last-Modified"] };
  const statuses = async () => [(await readFeed(app, LIST, byTag)).status, (await readFeed(app, LIST, byDate)).status];

  app.skip(23 * HOUR);
  expect(await statuses()).toEqual([304, 304]);
  app.skip(2 * HOUR);
  expect(await statuses()).toEqual([200, 200]);
  const after = await readFeed(app, LIST);
  expect(after.names).toEqual(["Third"]);
  expect(after.body.last_updated).toBe(before.body.last_updated);
  expect((await readFeed(app, everything)).names).toEqual(["First", "Second", "Third"]);
});

test("a change of the setting reaches a provider that polls by date, and leaves active_only alone", async () => {
  const app = await cityWith(CHAIN);
  const active = await readFeed(app, `${LIST}?active_only=true`);
  let { headers } = await readFeed(app, LIST);
  for (const [replacedPolicyDays, names] of [
    [null, ["First", "Second", "Third"]],
    [30, ["Third"]],
    [90, ["Second", "Third"]],
  ]) {
    await updateSettings(app, admin, { replacedPolicyDays });
    const answer = await readFeed(app, LIST, { "if-modified-since": headers["Last-Modified"] });
    expect(answer.names).toEqual(names);
    ({ headers } = answer);
  }
  const since = { "if-modified-since": active.headers["Last-Modified"] };
  expect((await readFeed(app, `${LIST}?active_only=true`, since)).status).toBe(304);
  await expect(updateSettings(app, admin, { replacedPolicyDays: 0 })).rejects.toThrow(/replacedPolicyDays/);
});

test("whatever the day, the successors of a listed policy are listed", async () => {
  const app = await cityWith({
    Whole: [-300],
    North: [-50, "Whole"],
    South: [20, "Whole"],
    Overtaken: [60, "North"],
    Sooner: [10, "Overtaken"],
    Merged: [100, "Sooner", "South"],
  });
  const all = (await readFeed(app, `${LIST}?start_date=${app.now() - 300 * DAY}`)).body.policies;
  const counts = [];
  for (let day = 0; day <= 200; day += 5, app.skip(5 * DAY)) {
    const { names, body } = await readFeed(app, LIST);
    const listedIds = body.policies.map(({ policy_id }) => policy_id);
    const successors = all.filter(({ prev_policies }) => prev_policies?.some((id) => listedIds.includes(id)));
    expect(names).toEqual(expect.arrayContaining(successors.map(({ name }) => name)));
    counts.push(names.length);
  }
  expect([...new Set(counts)]).toEqual([6, 5, 3, 1]);
});

test("date ranges over a large history wait in a bounded queue, which active_only does not", async () => {
  const app = await testApp();
  const rules = presetRules("no-riding", { zones: Array.from({ length: 3000 }, () => randomUUID()) });
  const ids = Array.from({ length: 90 }, () => randomUUID());
  const policies = ids.map((policy_id, index) => ({
    ...{ policy_id, name: `Version ${index}`, description: "Bays", mode_id: "micromobility", rules },
    ...{ published_date: app.now() - 100 * DAY, start_date: app.now() - (100 - index) * DAY },
    ...(index > 0 && { prev_policies: [ids[index - 1]] }),
  }));
  await app.db.write(admin, async (write) => {
    for (const policy of policies) {
      const row = newRecordColumns(write, admin, { id: policy.policy_id, name: policy.name, prevIds: [] });
      await storePublishedPolicy(write, { row, policy, isPrivate: false, findings: [], action: "adopt" });
    }
  });
  const everything = `${LIST}?start_date=${policies[0].start_date}`;
  const crowd = async (address) => {
    const asked = Array.from({ length: 50 }, () => readFeed(app, address, { "if-none-match": "*" }));
    return new Set((await Promise.all(asked)).map(({ status }) => status));
  };
  const [ranges, active] = await Promise.all([crowd(everything), crowd(`${LIST}?active_only=true`)]);
  expect([ranges, active]).toEqual([new Set([304, 429]), new Set([304])]);
  expect((await readFeed(app, everything)).body.policies.map(({ policy_id }) => policy_id)).toEqual(ids);
});
