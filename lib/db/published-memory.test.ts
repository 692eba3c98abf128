import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { COMMAND_LINE } from "@/lib/access/actor";
import { loadZoneCatalog } from "@/lib/geographies/catalog";
import { newRecordColumns } from "@/lib/lifecycle/draft-columns";
import { loadPolicyCatalog } from "@/lib/policies/catalog";
import { storePublishedPolicy } from "@/lib/policies/store-published";
import { openTestApp, testApp } from "@/testing/app";
import { presetRules } from "@/testing/policies";
import { DAY } from "@/testing/time";
import { publishedZone } from "@/testing/zones";

function policyOn(day, prev_policies = undefined, policy_id = randomUUID()) {
  const start_date = Date.UTC(2020, 0, 1) + day * DAY;
  const rules = presetRules("slow-zone", { zones: [randomUUID()], limit: 10 });
  return { policy_id, name: "Slow", description: "Slow", start_date, published_date: start_date, prev_policies, rules };
}

function stamp(write, policy) {
  const columns = { id: policy.policy_id, name: policy.name, prevIds: [], jurisdictionKey: null };
  const row = newRecordColumns(write, COMMAND_LINE, columns);
  return storePublishedPolicy(write, { row, policy, isPrivate: false, findings: [], action: "adopt" });
}

const adopt = (app, policy) => app.db.write(COMMAND_LINE, (write) => stamp(write, policy));
const kept = ({ db }) => loadPolicyCatalog(db.read, db.memory);

test("a catalog that grows by another instance's writes equals one loaded whole, in any order of arrival", async () => {
  const app = await testApp();
  const other = await openTestApp(app.config);
  const ids = Array.from({ length: 24 }, () => randomUUID());
  // Chains, mergers and splits, with shared starts, and with successors that arrive before what they name.
  for (const [index, id] of ids.entries()) {
    const named = [ids[(index * 7 + 3) % 24], ids[(index * 5 + 2) % 24]].slice(0, index % 3);
    await adopt(
      index % 2 ? app : other,
      policyOn((index * 11) % 9, named.length ? [...new Set(named)] : undefined, id),
    );
    expect([...(await kept(app))]).toEqual([...(await loadPolicyCatalog(app.db.read))]);
  }
  expect((await kept(app)).size).toBe(24);
});

test("a publication leaves unrelated policies, and the catalog that others still hold, as they were", async () => {
  const app = await testApp();
  const replaced = policyOn(0);
  const unrelated = policyOn(1);
  for (const policy of [replaced, unrelated]) await adopt(app, policy);
  const before = await kept(app);
  expect(await kept(app)).toBe(before);
  const successor = policyOn(2, [replaced.policy_id]);
  await adopt(app, successor);
  const after = await kept(app);
  expect(after.get(unrelated.policy_id)).toBe(before.get(unrelated.policy_id));
  expect(after.get(replaced.policy_id).period.end).toBe(successor.start_date);
  expect(before.get(replaced.policy_id)).toMatchObject({ period: { end: Infinity }, record: { successorIds: [] } });
});

test("a write sees what it has published, and nothing of it is kept when it is rolled back", async () => {
  const app = await testApp();
  const first = policyOn(0);
  const undone = policyOn(1);
  const next = policyOn(2);
  await adopt(app, first);
  const attempt = app.db.write(COMMAND_LINE, async (write) => {
    await stamp(write, undone);
    const seen = await loadPolicyCatalog(write.tx, write.memory);
    throw new Error([...seen.keys()].join());
  });
  await expect(attempt).rejects.toThrow(`${first.policy_id},${undone.policy_id}`);
  await adopt(app, next);
  expect([...(await kept(app)).keys()]).toEqual([first.policy_id, next.policy_id]);
});

test.each([1, 2, 3])("a database that was exchanged for one with %i entries is loaded afresh", async (count) => {
  const app = await testApp();
  const restored = await testApp();
  for (const day of [0, 1]) await adopt(app, policyOn(day));
  await kept(app);
  const policies = Array.from({ length: count }, (_, day) => policyOn(day));
  for (const policy of policies) await adopt(restored, policy);
  const policyCatalog = await loadPolicyCatalog(restored.db.read, app.db.memory);
  expect([...policyCatalog.keys()]).toEqual(policies.map(({ policy_id }) => policy_id));
});

test("a kept catalog follows the clock and the columns that can change, but not a write that is rolled back", async () => {
  const app = await testApp();
  const { id } = await publishedZone(app);
  const zoneAt = async (now, tables = app.db.read) => (await loadZoneCatalog(tables, now, app.db.memory)).get(id);
  const now = app.now() + DAY;
  expect(await zoneAt(now)).toBe(await zoneAt(now + 1));
  const data = { retireDate: now + DAY, jurisdictionKey: "north" };
  const attempt = app.db.write(COMMAND_LINE, async ({ tx }) => {
    await tx.geography.updateMany({ where: { id }, data });
    throw new Error((await zoneAt(now, tx)).jurisdictionKey);
  });
  await expect(attempt).rejects.toThrow("north");
  expect(await zoneAt(now)).toMatchObject({ retireDate: null, jurisdictionKey: null });

  await app.db.write(COMMAND_LINE, ({ tx }) => tx.geography.updateMany({ where: { id }, data }));
  expect(await zoneAt(now)).toMatchObject({ ...data, status: "live" });
  expect((await zoneAt(now + DAY)).status).toBe("retired");
  expect((await zoneAt(now)).status).toBe("live");
});
