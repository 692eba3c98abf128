import { expect, test } from "vitest";
import { previewPolicies } from "@/lib/adapters/previews";
import { listPolicies } from "@/lib/policies/read";
import { countWaiting } from "@/lib/proposals/list";
import { startDuePolls } from "@/lib/vehicles/poll";
import { readVehicles } from "@/lib/vehicles/read";
import { testApp } from "@/testing/app";
import { readFeed } from "@/testing/published-policies";
import { HOUR } from "@/testing/time";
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

  const { providers, list } = await readVehicles(app, admin);
  expect(providers).toMatchObject([
    { source: "sample", counts: { banned: 10, figures: [{ text: "4 parked over 2 hours" }, { isBreached: false }] } },
    {
      source: "sample",
      counts: { banned: 3, figures: [{ text: "31 in Southside (sample), needs 40" }, { value: 0 }] },
    },
  ]);
  expect(list.rows.filter(({ id }) => !id.startsWith("made-up-"))).toEqual([]);

  const lastMonth = app.now() - 30 * 24 * HOUR;
  const { body } = await readFeed(app, `/mds/2.0/policies?start_date=${lastMonth}&end_date=${lastMonth}`);
  expect(body.policies.filter(({ name }) => name.startsWith("Old Town parking"))).toMatchObject([
    { rules: [{ maximum: 4 }] },
  ]);

  // Its vehicles stay current with no address to call.
  app.skip(HOUR);
  // Each look polls one provider, in either order.
  for (const _ of providers) await Promise.all(await startDuePolls(app));
  expect((await readVehicles(app, admin)).providers.map(({ counts }) => counts.banned)).toEqual([10, 3]);
  expect(await app.db.read.providerFeed.count()).toBe(0);
});
