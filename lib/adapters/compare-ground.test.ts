import { expect, test } from "vitest";
import { testApp } from "@/testing/app";
import { addJurisdiction } from "@/testing/jurisdictions";
import { presetRules } from "@/testing/policies";
import { draftPolicy, publishedPolicy } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { admin, draftZone, person, publishedZone } from "@/testing/zones";
import { compareGround } from "./compare-ground";
import { previewPolicies } from "./previews";

/** A square of this many thousandths of a degree. At 38.9° north, one of them is 111.0 m by 86.7 m. */
const plot = (name, east, size) => ({ name, geography_json: square(-77.04 + east / 1000, 38.9, size / 1000) });
const inPlots = (area) => Math.round(area / (111.0 * 86.7));
const idsOf = (zones) => zones.map(({ id }) => id);
const slow = (zones, limit, more) => presetRules("slow-zone", { zones: idsOf(zones), limit, unit: "kph", ...more });

async function groundOf(app, draft, actor = admin) {
  const { changes, overrides } = await compareGround(app, actor, { id: draft.id });
  const words = (rules) => rules.map(({ sentence }) => sentence).join(" ");
  return {
    changes: changes.map(({ area, stops, starts }) => [inPlots(area), words(stops), words(starts)]),
    overrides: overrides.map(({ name, winner, isOld, area }) => [name, winner, isOld, inPlots(area)]),
  };
}

test("a new version names the zones that it adds, removes and redraws, and knows its old warnings", async () => {
  const app = await testApp();
  const kept = await publishedZone(app, plot("Kept", 0, 2));
  const twin = await publishedZone(app, plot("Twin", 1, 2));
  const dropped = await publishedZone(app, plot("Dropped", 10, 3));
  const old = await publishedZone(app, plot("Market", 20, 1));
  const first = await publishedPolicy(app, [kept, twin, dropped, old]);
  const redrawn = await draftZone(app, { ...plot("Market", 20, 2), prev_geographies: [old.id] });
  const added = await draftZone(app, plot("Added", -1, 1.5));
  const draft = await draftPolicy(app, [kept, twin, redrawn, added], { prev_policies: [first.policy_id] });

  const [{ difference, findings }] = (await previewPolicies(app, admin, { ids: [draft.id] })).drafts;
  expect(difference.zones).toEqual({
    ...{ before: 4, after: 4 },
    added: [{ id: added.id, name: "Added" }],
    removed: [{ id: dropped.id, name: "Dropped" }],
    redrawn: [{ id: redrawn.id, name: "Market" }],
  });
  expect(findings.filter(({ code }) => code === "zones-overlap")).toHaveLength(2);
  expect(difference.oldWarnings).toEqual([expect.stringMatching(/“(Kept|Twin)” and “(Kept|Twin)” overlap/)]);

  const { changes } = await compareGround(app, admin, { id: draft.id });
  // The ban leaves 3 by 3. It gains 1 by 1.5 beside "Kept", and 3 around the old market.
  expect(changes.map(({ area }) => area / (111.0 * 86.7))).toEqual([expect.closeTo(9, 1), expect.closeTo(4.5, 1)]);
  expect(changes.map(({ stops, starts }) => [stops.length, starts.length])).toEqual([
    [1, 0],
    [0, 1],
  ]);
});

test("ground under a stricter policy does not change, and each side of an override is told", async () => {
  const app = await testApp();
  const town = await publishedZone(app, plot("Town", 0, 4));
  const square = await publishedZone(app, plot("Square", 0, 2));
  await publishedPolicy(app, [square], { name: "Ban" });
  const first = await draftPolicy(app, [], { name: "Slow", rules: slow([town], 15) });
  expect(await groundOf(app, first)).toEqual({
    changes: [[12, "", expect.stringContaining("15 km/h")]],
    overrides: [["Ban", "other", false, 4]],
  });

  const { policy_id } = await publishedPolicy(app, [], { name: "Slow", rules: slow([town], 15) });
  const slower = await draftPolicy(app, [], { rules: slow([town], 10), prev_policies: [policy_id] });
  expect(await groundOf(app, slower)).toEqual({
    changes: [[12, expect.stringContaining("15 km/h"), expect.stringContaining("10 km/h")]],
    overrides: [["Ban", "other", true, 4]],
  });
  const renamed = await draftPolicy(app, [], { name: "Calm", rules: slow([town], 15), prev_policies: [policy_id] });
  expect((await groundOf(app, renamed)).changes).toEqual([]);

  const rules = slow([town], 5).map((rule) => ({ ...rule, days: ["sun"] }));
  const { changes, overrides } = await groundOf(app, await draftPolicy(app, [], { rules }));
  expect(changes).toEqual([[12, "", expect.stringMatching(/5 km\/h here.*Sunday/)]]);
  expect(overrides).toEqual([
    ["Slow", "proposed", false, 16],
    ["Ban", "other", false, 4],
  ]);
});

test("another jurisdiction's private policy leaves no trace in the comparison", async () => {
  const app = await testApp();
  for (const key of ["town", "village"]) await addJurisdiction(app, key);
  const zone = await publishedZone(app, plot("Shared", 0, 2));
  await publishedPolicy(app, [zone], {
    name: "Secret",
    private: true,
    provider_ids: [crypto.randomUUID()],
    jurisdiction: "town",
  });
  const villager = person("planner", "Villager", ["village"]);
  const draft = await draftPolicy(app, [], { rules: slow([zone], 15) }, villager);
  expect((await groundOf(app, draft)).overrides).toEqual([["Secret", "other", false, 4]]);
  expect((await groundOf(app, draft, villager)).overrides).toEqual([]);
});
