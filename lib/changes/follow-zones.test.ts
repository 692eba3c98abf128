import { expect, test } from "vitest";
import { endPolicy } from "@/lib/adapters/end-policy";
import { previewPublication } from "@/lib/adapters/previews";
import { publishGeographies } from "@/lib/adapters/publish-zones";
import { previewRetirement, retireGeographies } from "@/lib/adapters/retire-zones";
import { listPolicies } from "@/lib/policies/read";
import { testApp } from "@/testing/app";
import { presetRules } from "@/testing/policies";
import { publishedPolicy } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { HOUR, MINUTE } from "@/testing/time";
import { admin, draftZone, publishedZone } from "@/testing/zones";

test("a split zone's policies are reissued on every part when the last takes effect, and the rest are flagged", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const kept = await publishedPolicy(app, [zone], { name: "Kept" });
  await publishedPolicy(app, [zone], { name: "Left" });
  await publishedPolicy(app, [zone], { name: "Short", end_date: app.now() + HOUR });
  const effective_date = app.now() + 5 * HOUR;
  const parts = [
    await draftZone(app, { prev_geographies: [zone.id], geography_json: square(-77.04, 38.9, 0.004) }),
    await draftZone(app, { prev_geographies: [zone.id], geography_json: square(-77.035, 38.9, 0.004), effective_date }),
  ];
  const ids = parts.map((part) => part.id);
  const { dependents } = await previewPublication(app, admin, { ids });
  expect(dependents.map(({ name, canFollow }) => [name, canFollow])).toEqual([
    ["Kept", true],
    ["Left", true],
    ["Short", false],
  ]);

  await publishGeographies(app, admin, { drafts: parts, acknowledged: true, follow: [dependents[0]] });
  const [reissued, ...others] = await listPolicies(app, admin);
  expect(reissued.policy).toMatchObject({
    name: "Kept",
    start_date: effective_date,
    prev_policies: [kept.policy_id],
    rules: [{ geographies: ids }],
  });
  expect(others.filter((entry) => entry.deadZoneIds.length).map((entry) => entry.policy.name)).toEqual(["Left"]);
});

test("a retired zone is dropped from its policies, and one with no zone left is ended", async () => {
  const app = await testApp();
  const bay = await publishedZone(app, { name: "Bay" });
  const centre = await publishedZone(app, { name: "Centre", geography_json: square(-77) });
  await publishedPolicy(app, [bay], { name: "Only" });
  await publishedPolicy(app, [], {
    name: "Bays",
    rules: presetRules("park-only-here", { zones: [bay.id], around: [centre.id] }),
  });
  app.skip(HOUR);
  const { dependents } = await previewRetirement(app, admin, { ids: [bay.id] });
  expect(dependents.map((dependent) => dependent.effect)).toEqual([
    expect.stringContaining("no zone left"),
    expect.stringContaining("Vehicles may not be parked in Centre."),
  ]);
  await retireGeographies(app, admin, { ids: [bay.id], follow: dependents });
  expect((await listPolicies(app, admin)).flatMap((entry) => entry.deadZoneIds)).toEqual([]);
  app.skip(21 * MINUTE);
  const live = (await listPolicies(app, admin)).filter((entry) => entry.status === "live" && !entry.isEnding);
  expect(live.map((entry) => entry.sentences)).toEqual([["Vehicles may not be parked in Centre."]]);
});

async function replaceZone(app, zone) {
  const draft = await draftZone(app, { prev_geographies: [zone.id], geography_json: square(-77.04, 38.9, 0.02) });
  const { dependents } = await previewPublication(app, admin, { ids: [draft.id] });
  await publishGeographies(app, admin, { drafts: [draft], acknowledged: true, follow: dependents });
  return draft;
}

const binding = async (app) =>
  (await listPolicies(app, admin))
    .filter((entry) => entry.status === "live" && !entry.isEnding)
    .map(({ policy }) => [policy.name, ...policy.rules[0].geographies]);

test("a policy with a scheduled successor moves to the new zone until then, and so does the successor", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const { policy_id } = await publishedPolicy(app, [zone], { name: "Winter" });
  await publishedPolicy(app, [zone], { name: "Summer", prev_policies: [policy_id], start_date: app.now() + 9 * HOUR });
  app.skip(HOUR);
  const next = await replaceZone(app, zone);
  expect((await listPolicies(app, admin)).flatMap((entry) => entry.deadZoneIds)).toEqual([]);
  app.skip(HOUR);
  expect(await binding(app)).toEqual([["Winter", next.id]]);
  app.skip(8 * HOUR);
  expect(await binding(app)).toEqual([["Summer", next.id]]);
});

test("a scheduled ending can still be brought forward after its policy was reissued, even twice", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const { policy_id } = await publishedPolicy(app, [zone], { name: "Winter" });
  const ending = await endPolicy(app, admin, policy_id, { end_date: app.now() + 9 * HOUR });
  app.skip(HOUR);
  const next = await replaceZone(app, await replaceZone(app, zone));
  app.skip(HOUR);
  expect(await binding(app)).toEqual([["Winter", next.id]]);
  const sooner = await endPolicy(app, admin, ending.id, { end_date: app.now() + 3 * HOUR });
  const last = await replaceZone(app, next);
  app.skip(HOUR);
  expect(await binding(app)).toEqual([["Winter", last.id]]);
  await endPolicy(app, admin, sooner.id, {});
  app.skip(HOUR);
  expect(await binding(app)).toEqual([]);
});

test("the confirmation says so when a reissue also drops a zone that was retired earlier", async () => {
  const app = await testApp();
  const bay = await publishedZone(app, { name: "Bay" });
  const centre = await publishedZone(app, { name: "Centre" });
  await publishedPolicy(app, [], { rules: presetRules("park-only-here", { zones: [bay.id], around: [centre.id] }) });
  await retireGeographies(app, admin, { ids: [bay.id] });
  app.skip(HOUR);
  const { id } = await draftZone(app, { name: "Centre", prev_geographies: [centre.id] });
  const [{ effect }] = (await previewPublication(app, admin, { ids: [id] })).dependents;
  expect(effect).toMatch(/without “Bay”.*Vehicles may not be parked in Centre/);
});
