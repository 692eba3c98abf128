import { expect, test } from "vitest";
import { deleteJurisdiction } from "@/lib/adapters/delete-jurisdiction";
import { updateJurisdiction } from "@/lib/adapters/update-jurisdiction";
import { listDraftsAsMds } from "@/lib/geographies/read-as-mds";
import { assignGeographies } from "@/lib/jurisdictions/assign";
import { readDraftsAsMds } from "@/lib/policies/read-as-mds";
import { testApp } from "@/testing/app";
import { addJurisdiction, jurisdiction } from "@/testing/jurisdictions";
import { presetRules } from "@/testing/policies";
import { draftPolicy, publishedPolicy, readFeed, readFeedText } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { HOUR } from "@/testing/time";
import { admin, draftZone, publishedZone } from "@/testing/zones";

async function twoCities() {
  const app = await testApp();
  const city = async (key, west) => {
    const boundary = await publishedZone(app, { name: `Line of ${key}`, geography_json: square(west, 25, 0.1) });
    const { jurisdiction_id: id } = await addJurisdiction(app, key, { geography_id: boundary.id });
    const zone = await publishedZone(app, {
      name: `Park of ${key}`,
      geography_json: square(west, 25),
      jurisdiction: key,
    });
    const policy = await publishedPolicy(app, [zone], { name: `Ban of ${key}`, jurisdiction: key });
    return { id, zone, policy };
  };
  const miami = await city("miami", -80.25);
  const doral = await city("doral", -81.75);
  app.skip(HOUR);
  return { app, miami, doral };
}

test("every list holds what is the jurisdiction's and nothing of its neighbour's, even once it is deleted", async () => {
  const { app, miami } = await twoCities();
  const marks = {
    "/jurisdictions": ["The area of miami"],
    "/jurisdictions.json": ["The area of miami"],
    "/geographies": ["Line of miami", "Park of miami"],
    "/geographies.json": ["Line of miami", "Park of miami"],
    "/map/zones.json": ["Line of miami", "Park of miami"],
    "/mds/2.0/policies": ["Ban of miami"],
    "/policies.json": ["Ban of miami"],
    "/gbfs/geofencing_zones.json": ["-80.25"],
    "/history.atom": ["Line of miami", "Park of miami", "Ban of miami"],
  };
  const neighbour = /doral|-81\.75/;
  for (const [path, own] of Object.entries(marks)) {
    expect(await readFeedText(app, path), path).toMatch(neighbour);
    const filtered = await readFeedText(app, `${path}?jurisdiction=miami`);
    for (const mark of own) expect(filtered, path).toContain(mark);
    expect(filtered, path).not.toMatch(neighbour);
    expect((await readFeed(app, `${path}?jurisdiction=tampa`)).status, path).toBe(400);
  }
  expect((await readFeed(app, "/changes?jurisdiction=miami")).body.error_description).toContain("one chain");

  await deleteJurisdiction(app, admin, miami.id);
  expect((await readFeed(app, "/policies?jurisdiction=miami")).names).toEqual(["Ban of miami"]);
});

test("lists of drafts take the filter too", async () => {
  const { app, miami, doral } = await twoCities();
  for (const [key, { zone }] of Object.entries({ miami, doral })) {
    await draftZone(app, { name: `Draft of ${key}`, jurisdiction: key });
    await draftPolicy(app, [zone], { name: `Draft of ${key}`, jurisdiction: key });
  }
  const query = new URLSearchParams("get_unpublished=true&jurisdiction=miami");
  const { geographies } = JSON.parse(await listDraftsAsMds(app, admin, "2.0", query));
  const { policies } = (await readDraftsAsMds(app, admin, "2.0", query)).body;
  expect([...geographies, ...policies].map(({ name }) => name)).toEqual(["Draft of miami", "Draft of miami"]);
});

test("a boundary that is scheduled is listed beside the one in effect", async () => {
  const { app, miami } = await twoCities();
  const { id } = await publishedZone(app, { name: "Wider line", geography_json: square(-80.25, 25, 0.2) });
  await readFeedText(app, "/geographies?jurisdiction=miami");
  await updateJurisdiction(
    app,
    admin,
    miami.id,
    jurisdiction("miami", { geography_id: id, timestamp: app.now() + HOUR }),
  );
  const { geographies } = (await readFeed(app, "/geographies?jurisdiction=miami")).body;
  expect(geographies.map(({ name }) => name)).toEqual(["Line of miami", "Park of miami", "Wider line"]);
});

test("a jurisdiction's readers see the policies that come after one of theirs, whoever owns them", async () => {
  const { app, miami, doral } = await twoCities();
  const county = await publishedPolicy(app, [], {
    name: "County ban",
    jurisdiction: null,
    rules: presetRules("no-riding", { zones: [miami.zone.id, doral.zone.id] }),
    prev_policies: [miami.policy.policy_id],
  });
  await publishedPolicy(app, [doral.zone], { name: "Less", prev_policies: [county.policy_id] });
  const { names } = await readFeed(app, "/mds/2.0/policies?jurisdiction=miami");
  expect(names).toEqual(["Ban of miami", "County ban", "Less"]);
  expect((await readFeed(app, "/mds/2.0/policies?jurisdiction=doral")).names).toEqual(["Ban of doral"]);
});

test("a jurisdiction's last_updated does not rise for a draft, or for what happens next door", async () => {
  const { app, doral } = await twoCities();
  const dates = async () => [
    (await readFeed(app, "/geographies?jurisdiction=miami")).body.last_updated,
    (await readFeed(app, "/jurisdictions?jurisdiction=miami")).body.last_updated,
  ];
  const move = (zone, key) => assignGeographies(app, admin, { ids: [zone.id], jurisdiction: key });
  const before = await dates();
  await move(await draftZone(app), "miami");
  await move(doral.zone, null);
  await addJurisdiction(app, "tampa");
  expect(await dates()).toEqual(before);
  for (const key of ["miami", "doral"]) {
    const [last] = await dates();
    await move(doral.zone, key);
    expect((await dates())[0]).toBeGreaterThan(last);
  }
});
