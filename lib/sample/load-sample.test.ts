import { expect, test } from "vitest";
import { previewPolicies } from "@/lib/changes/preview-policies";
import { countWaiting } from "@/lib/lifecycle/count-waiting";
import { listPolicies } from "@/lib/policies/read";
import { testApp } from "@/testing/app";
import { HOUR, readFeed } from "@/testing/published-policies";
import { admin } from "@/testing/zones";
import { loadSample } from "./load-sample";

test("the sample city has a past, rules in force, a change to come and sound drafts in review", async () => {
  const app = await testApp();
  await loadSample(app, admin);
  const entries = await listPolicies(app, admin);
  expect(new Set(entries.map(({ status }) => status))).toEqual(
    new Set(["review", "scheduled", "live", "superseded", "retired"]),
  );
  expect(entries.flatMap(({ deadZoneIds }) => deadZoneIds)).toEqual([]);
  expect(await countWaiting(app, admin)).toBe(2);
  const { drafts, zones } = await previewPolicies(app, admin, { ids: [entries[0].id] });
  expect([...drafts, ...zones.drafts].map(({ findings }) => findings)).toEqual([[], []]);

  const lastMonth = app.now() - 30 * 24 * HOUR;
  const { body } = await readFeed(app, `/mds/2.0/policies?start_date=${lastMonth}&end_date=${lastMonth}`);
  expect(body.policies.filter(({ name }) => name.startsWith("Old Town parking"))).toMatchObject([
    { rules: [{ maximum: 4 }] },
  ]);
});
