import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { importPolicies } from "@/lib/adapters/import-policies";
import { retireGeographies } from "@/lib/adapters/retire-zones";
import { startVersion } from "@/lib/geographies/start-version";
import { hashJson } from "@/lib/hash";
import { listPolicies } from "@/lib/policies/read";
import { updatePolicy } from "@/lib/policies/update";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { presetRules } from "@/testing/policies";
import { approve, propose, publishingZone } from "@/testing/proposals";
import { draftPolicy, publishedPolicy, publishPolicy } from "@/testing/published-policies";
import { bowTie, square } from "@/testing/shapes";
import { HOUR, MINUTE } from "@/testing/time";
import { admin, draftZone, person, planner, publishedZone } from "@/testing/zones";
import { closeArea } from "./close-area";
import { endPolicy } from "./end-policy";
import { previewPolicies } from "./previews";
import { publishPolicies } from "./publish-policies";

const refusal = (code, detail) => ({ code, details: expect.arrayContaining([expect.stringContaining(detail)]) });

test("publishing gives providers twenty minutes, enters the ledger, and is final", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const draft = await draftPolicy(app, [zone], { start_date: app.now() });
  await expect(publishPolicies(app, planner, { drafts: [draft] })).rejects.toMatchObject({ code: "forbidden" });
  const policy = await publishPolicy(app, draft);
  expect(policy.start_date - policy.published_date).toBe(20 * MINUTE);
  expect(await app.db.read.ledgerEntry.findFirst({ where: { kind: "policy" } })).toMatchObject({
    subjectId: draft.id,
    contentHash: hashJson(policy),
  });
  await expect(updatePolicy(app, admin, draft.id, policy)).rejects.toMatchObject({ code: "conflict" });
  await expect(publishedPolicy(app, [zone])).rejects.toMatchObject(refusal("conflict", "in all but its id"));
  await expect(publishedPolicy(app, [zone], { end_date: app.now() + 19 * MINUTE })).rejects.toMatchObject(
    refusal("bad_param", "end_date: It would end"),
  );
  const start_date = app.now() + HOUR;
  expect(await publishedPolicy(app, [zone], { name: "Later", start_date })).toMatchObject({ start_date });
});

test("a zone must be published and live, and no zones means the agency's boundary", async () => {
  const app = await testApp();
  const old = await publishedZone(app);
  const retired = await publishedZone(app);
  await publishedZone(app, { prev_geographies: [old.id] });
  await retireGeographies(app, admin, { ids: [retired.id] });
  app.skip(1000);
  const unusable = {
    superseded: [old],
    retired: [retired],
    "not published yet": [await draftZone(app)],
    "No published zone": [{ id: randomUUID() }],
    "no boundary is known": [],
  };
  for (const [why, zones] of Object.entries(unusable)) {
    await expect(publishedPolicy(app, zones)).rejects.toMatchObject(refusal("failed_dependency", why));
  }
  const city = await publishedZone(app, {
    geography_type: "municipal_boundary",
    geography_json: square(-77.1, 38.8, 0.2),
  });
  expect((await publishedPolicy(app, [])).rules[0].geographies).toEqual([city.id]);
});

test("a policy and its draft zones publish together or not at all, and the preview says what will happen", async () => {
  const app = await testApp();
  const big = await draftZone(app, { name: "Big" });
  const small = await draftZone(app, { name: "Small", geography_json: square(-77.038, 38.902, 0.002) });
  const rules = [
    ...presetRules("trip-fee", { zones: [big.id, small.id], amount: 5 }),
    ...presetRules("trip-fee", { zones: [small.id], amount: 9 }),
  ];
  const draft = await draftPolicy(app, [], { rules });
  const preview = await previewPolicies(app, admin, { ids: [draft.id] });
  expect(preview.drafts[0].findings.map((finding) => finding.code)).toEqual(["masked-rule", "zones-overlap"]);
  expect(preview.drafts[0].omissions).toEqual([{ version: "0.4", reason: "MDS 0.4 has no fees" }]);

  const zones = preview.zones.drafts;
  await expect(publishPolicy(app, draft, { zones, acknowledged: false })).rejects.toThrow("acknowledged");
  expect(await app.db.read.ledgerEntry.count()).toBe(0);
  await publishPolicy(app, draft, { zones });
  expect(await app.db.read.ledgerEntry.groupBy({ by: ["at"], _count: true })).toMatchObject([{ _count: 3 }]);
});

test("a policy binds until its successor or its ending starts, and has only one of either", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const first = await publishedPolicy(app, [zone], { name: "First" });
  app.skip(HOUR);
  const end_date = app.now() + 10 * HOUR;
  const second = await publishedPolicy(app, [zone], { name: "Second", prev_policies: [first.policy_id], end_date });
  const statuses = async () =>
    (await listPolicies(app, admin)).filter((entry) => !entry.isEnding).map((entry) => entry.status);
  expect(await statuses()).toEqual(["scheduled", "live"]);
  await expect(endPolicy(app, admin, first.policy_id, {})).rejects.toMatchObject({ code: "conflict" });
  app.skip(HOUR);
  await retireGeographies(app, admin, { ids: [zone.id] });
  expect(await endPolicy(app, admin, second.policy_id, {})).toMatchObject({ published: true });
  expect((await listPolicies(app, admin))[0].policy).toMatchObject({
    end_date,
    rules: [{ rule_type: "user", geographies: [zone.id] }],
  });
  app.skip(HOUR);
  expect(await statuses()).toEqual(["retired", "superseded"]);
  expect((await listPolicies(app, admin))[0]).toMatchObject({
    policy: { description: "Ends the policy “Second”." },
    sentences: ["Ends the rule “Second”."],
  });
});

test("a version is called off if it is replaced before it starts, but not if it bound or only follows its zone", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const start_date = app.now() + 48 * HOUR;
  const bound = await publishedPolicy(app, [zone], { name: "Bound" });
  const planned = await publishedPolicy(app, [zone], { name: "Planned", start_date });
  app.skip(HOUR);
  await publishedPolicy(app, [zone], { name: "Next", prev_policies: [bound.policy_id] });
  await publishedPolicy(app, [zone], { name: "Instead", prev_policies: [planned.policy_id], start_date });
  app.skip(HOUR);
  await approve(app, await propose(app, [publishingZone(await draftZone(app, { prev_geographies: [zone.id] }))]));
  const all = await listPolicies(app, admin);
  expect(all.filter(({ policy }) => policy.name === "Instead")).toHaveLength(2);
  expect(all.filter(({ isCalledOff }) => isCalledOff).map(({ id }) => id)).toEqual([planned.policy_id]);
});

test("privacy cannot change between versions, and the ledger shows only a salted hash", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const secret = { private: true, provider_ids: [randomUUID()] };
  const open = await publishedPolicy(app, [zone]);
  const closed = await publishedPolicy(app, [zone], secret);
  const entry = (await app.db.read.ledgerEntry.findMany({ orderBy: { sequence: "desc" } }))[0];
  expect([entry.subjectId, entry.contentHash === hashJson(closed)]).toEqual([null, false]);
  const replacing = (policy, fields) =>
    publishedPolicy(app, [zone], { name: "Next", prev_policies: [policy.policy_id], ...fields });
  await expect(replacing(open, secret)).rejects.toMatchObject(refusal("bad_param", "which is public"));
  await expect(replacing(closed, {})).rejects.toMatchObject(refusal("bad_param", "which is private"));
  await expect(replacing(closed, { ...secret, provider_ids: [randomUUID()] })).rejects.toMatchObject(
    refusal("bad_param", "every provider"),
  );
  await replacing(closed, { rules: [] });
  expect((await listPolicies(app, admin)).find((entry) => entry.isEnding).policy).toMatchObject(secret);
});

test("someone limited to a jurisdiction can neither see, end nor replace what is outside it", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const draft = await draftPolicy(app, [zone]);
  const policy = await publishedPolicy(app, [zone]);
  const limited = person("admin", "parks", ["parks"]);
  expect((await listPolicies(app, limited)).map((entry) => entry.id)).toEqual([policy.policy_id]);
  for (const attempt of [
    () => publishPolicies(app, limited, { drafts: [draft] }),
    () => endPolicy(app, limited, policy.policy_id, {}),
    () => draftPolicy(app, [zone], { prev_policies: [policy.policy_id] }, limited),
  ]) {
    await expect(attempt()).rejects.toMatchObject({ code: "forbidden" });
  }
});

test("a planned closure keeps its dates through review, and through a new version of its zone", async () => {
  const app = await testApp();
  const start_date = app.now() + 200 * HOUR;
  const end_date = app.now() + 248 * HOUR;
  const closure = { geography_json: square(), reason: "Festival", start_date, end_date, note: "As agreed" };
  await expect(closeArea(app, planner, { ...closure, end_date: start_date })).rejects.toThrow(
    "after the closure starts",
  );
  // The park itself is a zone, which is no reason for a warning.
  await publishedZone(app);
  const { id } = await closeArea(app, planner, closure);
  expect(await listPolicies(app, admin)).toMatchObject([{ status: "review", reviewNote: "As agreed" }]);
  const { drafts, zones } = await previewPolicies(app, admin, { ids: [id] });
  const [{ policy }] = (await publishPolicies(app, admin, { drafts, zones: zones.drafts })).policies;
  expect(policy).toMatchObject({ start_date, end_date });
  expect(await startVersion(app, planner, { ids: policy.rules[0].geographies })).toMatchObject([
    { effectiveDate: start_date, retireDate: end_date },
  ]);
});

test("an ending that is still to come can be brought forward", async () => {
  const app = await testApp();
  const { policy_id } = await publishedPolicy(app, [await publishedZone(app)]);
  const late = app.now() + 100 * HOUR;
  const soon = app.now() + 2 * HOUR;
  const first = await endPolicy(app, admin, policy_id, { end_date: late });
  await endPolicy(app, admin, first.id, { end_date: soon });
  const entries = await listPolicies(app, admin);
  expect(entries.map(({ policy }) => policy.name)).toEqual(["End of No riding", "End of No riding", "No riding"]);
  expect(entries[2].endsAt).toBe(soon);
});

test("adoption is no way round the second person", async () => {
  const app = await testApp();
  const { policy } = await draftPolicy(app, [await publishedZone(app)]);
  const document = [{ ...policy, policy_id: randomUUID(), start_date: 1.7e12, published_date: 1.7e12 }];
  await updateSettings(app, admin, { requireSecondPerson: true });
  await expect(importPolicies(app, admin, { document, adopt: true })).rejects.toThrow("second person");
});

test("an emergency closure is one step, or waits for a second person where one is required", async () => {
  const app = await testApp();
  const closure = { geography_json: square(), reason: "Gas leak", end_date: app.now() + 2 * HOUR };
  await expect(closeArea(app, admin, { ...closure, end_date: app.now() + 10 * MINUTE })).rejects.toThrow(
    "end_date: must be more than 20",
  );
  await expect(closeArea(app, admin, { ...closure, geography_json: bowTie() })).rejects.toThrow("cannot be published");
  expect(await app.db.read.geography.count()).toBe(0);
  expect(await closeArea(app, admin, closure)).toMatchObject({ published: true });
  expect(await listPolicies(app, admin)).toMatchObject([
    { status: "scheduled", effect: "no-riding", endsAt: closure.end_date, deadZoneIds: [] },
  ]);

  await updateSettings(app, admin, { requireSecondPerson: true });
  const waiting = await closeArea(app, admin, { ...closure, geography_json: square(-77) });
  expect(waiting.published).toBe(false);
  const { drafts, zones } = await previewPolicies(app, admin, { ids: [waiting.id] });
  const choices = { drafts, zones: zones.drafts };
  await expect(publishPolicies(app, admin, choices)).rejects.toThrow("someone else");
  expect((await publishPolicies(app, person("admin", "deputy"), choices)).policies).toHaveLength(1);
});
