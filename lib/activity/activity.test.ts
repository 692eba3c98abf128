import { text } from "node:stream/consumers";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { changePerson } from "@/lib/access/people/change";
import { invitePerson } from "@/lib/access/people/invite";
import { updateJurisdiction } from "@/lib/adapters/update-jurisdiction";
import { createGeography } from "@/lib/geographies/create";
import { updateGeography } from "@/lib/geographies/update";
import { createPolicy } from "@/lib/policies/create";
import { updatePolicy } from "@/lib/policies/update";
import { updateSettings } from "@/lib/settings/update";
import { englishIn } from "@/lib/words/messages";
import { testApp } from "@/testing/app";
import { addJurisdiction } from "@/testing/jurisdictions";
import { presetRules } from "@/testing/policies";
import { square } from "@/testing/shapes";
import { admin, person } from "@/testing/zones";
import { exportActivity } from "./export";
import { listActivity } from "./read";
import { detailWords } from "./words";

test("the trail pages and exports without loss, keeps to the reader's reach, and holds no formula", async () => {
  const app = await testApp();
  const names = Array.from({ length: 620 }, (_, index) => `Zone ${index}`);
  await app.db.write(admin, async (write) => {
    for (const name of names) write.audit("geography", "create", { id: name, name });
  });
  await app.db.write(person("planner", "=1+1"), async (write) => {
    write.audit("policy", "publish", { id: "p", name: '@Érable, "100%"', jurisdictionKey: "miami" });
  });
  const list = (filter, actor = admin) => listActivity(app, actor, new URLSearchParams(filter));

  const seen = [];
  for (let after = ""; after !== undefined; ) {
    const page = await list({ kind: "geography", after });
    seen.push(...page.events.map((event) => event.subjectName));
    after = page.next;
  }
  expect(seen).toEqual(names.toReversed());
  const [{ at }] = (await list({})).events;
  for (const filter of [
    { q: "published éRABLE" },
    { q: "%" },
    { actor: "=1+1" },
    { jurisdiction: "miami" },
    { from: at },
  ]) {
    expect((await list(filter)).events.map((event) => event.subjectId)).toEqual(["p"]);
  }
  expect((await list({ kind: "policy", to: at })).events).toEqual([]);
  expect((await list({}, person("admin", "Miami admin", ["miami"]))).events).toHaveLength(1);
  expect((await list({ jurisdiction: "miami" }, person("admin", "Gables admin", ["gables"]))).events).toEqual([]);

  const { data } = Papa.parse(await text(exportActivity(app, admin, new URLSearchParams())), {
    header: true,
    skipEmptyLines: true,
  });
  expect(data).toHaveLength(621);
  expect(data[0]).toMatchObject({ time: new Date(at).toISOString(), who: "'=1+1", name: `'@Érable, "100%"` });
});

const detailsOf = async (app, filter) =>
  (await listActivity(app, admin, new URLSearchParams(filter))).events.map((event) => detailWords(event, "UTC"));

test("a change is told with its old values", async () => {
  const app = await testApp();
  const last = async (kind) => (await detailsOf(app, { kind }))[0];
  const { id } = (await invitePerson(app, admin, { name: "Ann", email: "ann@example.gov", role: "admin" })).person;
  const miami = await addJurisdiction(app, "miami");
  await changePerson(app, admin, id, { name: "Ann", role: "viewer", jurisdictions: ["miami"] });
  expect(await last("person")).toBe("Role: admin → viewer · Jurisdictions: whole agency → miami");

  await updateSettings(app, admin, { pollSeconds: 30, geocoderUrl: "https://find.example/api?key=hidden" });
  expect(await last("settings")).toBe("Geocoder url: none → https://find.example/api?… · Poll seconds: 60 → 30");

  await updateJurisdiction(app, admin, miami.jurisdiction_id, { ...miami, description: "The city" });
  expect(await last("jurisdiction")).toBe(`Description: ${miami.description} → The city`);

  const zone = await createGeography(app, admin, { name: "Plaza", geography_json: square(0, 0, 0.001) });
  await updateGeography(app, admin, zone.id, { name: "Park", geography_json: square(0, 0, 0.002) });
  expect(await last("geography")).toMatch(/^Name: Plaza → Park · Shape: .* points around .* → .* points around/);

  const policy = (preset, fields = {}) => ({
    name: "Rule",
    description: "A test",
    rules: presetRules(preset, { zones: [zone.id] }),
    ...fields,
  });
  const draft = await createPolicy(app, admin, policy("no-riding"));
  await updatePolicy(app, admin, draft.id, policy("no-parking", { end_date: Date.UTC(2999, 0, 1, 12) }));
  expect(await last("policy")).toMatch(
    /^Rules: .* ridden or parked in Park. → .* be parked in Park. · End date: none → .*2999/,
  );
});

test("any address that a person has had finds what they did and what was done to them", async () => {
  const app = await testApp();
  const invite = async (name, email) => (await invitePerson(app, admin, { name, email, role: "planner" })).person.id;
  const id = await invite("One", "ann@example.gov");
  await invite("Two", "joann@example.gov");
  await app.db.write({ kind: "user", id, name: "One" }, async (write) => {
    write.audit("geography", "create", { id: "plaza", name: "Plaza" });
  });
  await changePerson(app, admin, id, { email: "lee@example.gov" });
  for (const q of ["ANN@example.gov", "lee@example.gov", "lee"]) {
    const { events } = await listActivity(app, admin, new URLSearchParams({ q }));
    expect(events.map(({ action, subjectName }) => `${action} ${subjectName}`)).toEqual([
      "update One",
      "create Plaza",
      "invite One",
    ]);
  }
});

test("what an earlier release stored about a policy is shown about a rule, and names stay as typed", () => {
  const detail = {
    name: "The policy",
    replacedPolicyDays: 90,
    warnings: ["The zone “A policy” takes effect only after this policy starts."],
  };
  expect(detailWords({ detail: { holds: "103 geographies, 1 policy" } }, "UTC")).toBe("Holds: 103 zones, 1 rule");
  expect(detailWords({ detail }, "UTC")).toBe(
    "Name: The policy · Replaced rule days: 90 · Warnings: The zone “A policy” takes effect only after this rule starts.",
  );
});

test("a screen has the region's numbers and the jurisdictions' names, and what was typed stays", () => {
  const detail = {
    name: "Lot 1,200",
    jurisdictions: ["uni"],
    shape: "1.79 km² with 1,200 points around 52.50597, 13.41311",
    before: { shape: "0.143 km² with 5 points around 52.50489, 13.40398" },
  };
  expect(detailWords({ detail }, "UTC", englishIn("de-DE"), () => "University")).toBe(
    "Name: Lot 1,200 · Jurisdictions: University · Shape: 0,143 km² with 5 points around 52.50489, 13.40398 → 1,79 km² with 1.200 points around 52.50597, 13.41311",
  );
});
