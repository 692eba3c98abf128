import { expect, test } from "vitest";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { at, box } from "@/testing/boxes";
import { addJurisdiction } from "@/testing/jurisdictions";
import { presetRules, SCOOTERS } from "@/testing/policies";
import { draftPolicy, publishedPolicy, publishPolicy, readFeed } from "@/testing/published-policies";
import { adoptedPolicies, adoptedZones } from "@/testing/rule-views";
import { HOUR } from "@/testing/time";
import { admin } from "@/testing/zones";
import { readSpot } from "./read-spot";

async function smallCity() {
  const app = await testApp();
  return [app, ...(await adoptedZones(app, [box(0, 0, 1000, 1000), box(100, 100, 300, 300)]))];
}

test("the overview tells closures from standing rules, folds repeats, and leaves out what is private", async () => {
  const [app, city, square] = await smallCity();
  const now = app.now();
  const hours = (count) => now + count * HOUR;
  const on = (preset) => presetRules(preset, { zones: [square], around: [city] });
  const dated = (name, preset, from, until) => ({
    name,
    rules: on(preset),
    start_date: hours(from),
    end_date: hours(until),
  });
  const policies = await adoptedPolicies(app, [
    { name: "Service area", rules: on("operating-area") },
    { name: "Pavements", rules: on("no-parking") },
    dated("Works", "no-parking", -5, 5),
    dated("Works", "no-parking", 5, 9),
    ...[24, 48, 72].map((start) => dated("Market", "no-riding", start, start + 4)),
  ]);
  await publishPolicy(
    app,
    await draftPolicy(app, [{ id: square }], { name: "Secret", private: true, provider_ids: [city] }),
  );
  const read = async (query) => (await readFeed(app, `/map/policies.json?${query}`)).body;

  expect(await read("lang=es")).toMatchObject({
    closed: [
      { name: "Works", until: policies[3].end_date, sentences: ["No se permite estacionar vehículos en Zone 2."] },
    ],
    inForce: [{ name: "Service area" }, { name: "Pavements" }],
    coming: [{ name: "Market", laterDates: 2 }],
  });
  expect(await read(`at=${hours(25)}`)).toMatchObject({ closed: [{ name: "Market" }], coming: [{ laterDates: 1 }] });
});

test("a spot gives the lowest speed as it was written, in an answer that the agency's locale leaves alone", async () => {
  const [app, city, square] = await smallCity();
  const slow = (zone, fields) => ({ rules: [{ ...presetRules("slow-zone", { zones: [zone] })[0], ...fields }] });
  await adoptedPolicies(app, [
    slow(city, { maximum: 12, rule_units: "kph" }),
    slow(square, { maximum: 5, rule_units: "mph", vehicle_types: SCOOTERS }),
  ]);
  const now = app.now();
  const spots = () => Promise.all([at(500, 500), at(200, 200)].map((place) => readSpot(app, place, now)));
  const before = await spots();
  expect(before.map(({ speedLimit }) => speedLimit)).toEqual([
    { maximum: 12, rule_units: "kph", isForSome: false },
    { maximum: 5, rule_units: "mph", isForSome: true },
  ]);
  await updateSettings(app, admin, { locale: "de-DE" });
  expect(await spots()).toEqual(before);
});

test("a city's overview leaves out the closures that lie elsewhere, whoever made them", async () => {
  const [app, west, inWest] = await smallCity();
  const [east, inEast] = await adoptedZones(app, [box(1000, 0, 2000, 1000), box(1500, 100, 1600, 200)]);
  const [county] = await adoptedZones(app, [box(-500, -500, 2500, 1500)]);
  for (const [key, geography_id] of Object.entries({ west, east, county }))
    await addJurisdiction(app, key, { geography_id });
  const close = (name, id, jurisdiction) => publishedPolicy(app, [{ id }], { name, jurisdiction });
  await close("Agency, west", inWest);
  await close("Agency, east", inEast);
  await close("Agency, everywhere", county);
  await close("County, west", inWest, "county");
  await close("All of the east", east, "east");
  app.skip(HOUR);
  const closedIn = async (query) =>
    (await readFeed(app, `/map/policies.json?${query}`)).body.closed.map(({ name }) => name);
  expect(await closedIn("jurisdiction=west")).toEqual(["Agency, west", "Agency, everywhere", "County, west"]);
  expect(await closedIn("jurisdiction=east")).toEqual(["Agency, east", "Agency, everywhere", "All of the east"]);
  expect(await closedIn("")).toHaveLength(5);
});
