import { expect, test } from "vitest";
import { importPolicies } from "@/lib/adapters/import-policies";
import { publishGeographies } from "@/lib/adapters/publish-zones";
import { formOf } from "@/lib/mds/policy/preset-form";
import { describeRules } from "@/lib/mds/policy/sentence";
import { VERSIONS } from "@/lib/mds/versions";
import { readingFor } from "@/lib/settings/languages";
import { wordsFor } from "@/lib/words/messages";
import { testApp } from "@/testing/app";
import { schema20 } from "@/testing/mds-schemas";
import { presetRules, SCOOTERS } from "@/testing/policies";
import { draftPolicy, publishedPolicy, readFeed } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { hasShared } from "@/testing/shared";
import { HOUR } from "@/testing/time";
import { admin, draftZone, publishedZone } from "@/testing/zones";
import { listPolicies, readPolicyDetails, readPublicPolicy } from "./read";
import { readSpot } from "./read-spot";

const fifth = (zones, more = {}) => presetRules("equity-minimum", { zones, limit: 20, isShare: true, ...more });
const WORDS = "Each provider must keep at least 20% of its fleet available in this area.";

test("a share goes out as a user rule in words, and its figure to no provider", async () => {
  const app = await testApp();
  const { policy_id } = await publishedPolicy(app, [], { rules: fifth([(await publishedZone(app)).id]) });
  for (const version of VERSIONS) {
    const { body } = await readFeed(app, `/mds/${version}/policies`);
    const [{ rules }] = (body.data ?? body).policies;
    expect(rules).toMatchObject([{ rule_type: "user", messages: { en: WORDS } }]);
    expect(Object.keys(rules[0]).filter((key) => /share|minimum|units/.test(key))).toEqual([]);
  }
  const { body } = await app.db.read.policy.findUniqueOrThrow({ where: { id: policy_id } });
  expect(body).not.toContain("fleet_share");
  if (hasShared) expect(schema20("policy")(JSON.parse(body))).toEqual([]);
});

test("a share is still one after its zone is redrawn, for staff and for the public", async () => {
  const app = await testApp();
  const town = await publishedZone(app);
  const first = await publishedPolicy(app, [], { rules: fifth([town.id]), generated: ["name"] });
  app.skip(HOUR);
  const larger = { name: "New Town", prev_geographies: [town.id], geography_json: square(-77.04, 38.9, 0.012) };
  const drafts = [await draftZone(app, larger)];
  await publishGeographies(app, admin, {
    drafts,
    acknowledged: true,
    follow: [{ kind: "policy", id: first.policy_id }],
  });
  app.skip(HOUR);

  const { id } = (await listPolicies(app, admin)).find((item) => item.id !== first.policy_id);
  const reissued = await readPolicyDetails(app, admin, id);
  expect(formOf(reissued.policy.rules)).toMatchObject({ preset: "equity-minimum", limit: 20, isShare: true });
  expect(reissued).toMatchObject({ effect: "fleet-size", generated: ["name"] });
  expect((await readPublicPolicy(app, id)).sentences).toEqual([WORDS.replace("this area", "New Town")]);
  const { rules } = await readSpot(app, [-77.035, 38.905], app.now());
  expect(rules.now).toMatchObject([{ sentence: WORDS.replace("in this area", "here") }]);
});

test.each([
  ["en", "en-US", "Each provider may have at most 12.5% of its scooters in Quay."],
  ["de", "de-DE", "Jeder Anbieter darf in Quay höchstens 12,5 % seiner Flotte ("],
  ["fr", "fr-FR", "12,5 % de ses "],
  ["es", "es-ES", "12,5 % de su flota de "],
])("a cap that is a share reads right in %s", (language, locale, expected) => {
  const rules = presetRules("fleet-cap", { zones: ["Quay"], limit: 12.5, isShare: true, vehicleTypes: SCOOTERS });
  const [sentence] = describeRules(rules, { zoneName: String, words: wordsFor(readingFor([language], locale)) });
  expect(sentence.replace(/\s/g, " ")).toContain(expected);
});

test("the server writes a share's words itself, and refuses one that cannot be", async () => {
  const app = await testApp();
  const [rule] = fifth([(await publishedZone(app)).id]);
  const save = (change) => draftPolicy(app, [], { rules: [{ ...rule, ...change }] });
  expect(await save({ messages: { en: "At least 90%" } })).toMatchObject({
    policy: { rules: [{ messages: { en: WORDS } }] },
    notes: [expect.stringContaining("rules.0.messages")],
  });
  await expect(save({ fleet_share: { bound: "minimum", percent: 120 } })).rejects.toThrow("at most 100");
  await expect(save({ rule_type: "count", rule_units: "devices" })).rejects.toThrow("belongs in a user rule");
  const [imported] = await importPolicies(app, admin, { document: [{ name: "Theirs", rules: [rule] }] });
  expect(imported.notes.join()).toContain("fleet_share: the MDS 2.0 schema cannot carry");
});
