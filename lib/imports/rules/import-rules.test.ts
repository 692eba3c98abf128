import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { publishPolicies } from "@/lib/adapters/publish-policies";
import { draftsInReach } from "@/lib/policies/draft";
import { readSets } from "@/lib/sets/store";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { gbfsFile, gbfsRule, gbfsZone, randomNumbers, ruleInFile } from "@/testing/gbfs";
import { file } from "@/testing/map-files";
import { readFeed } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { hasShared, sharedPath } from "@/testing/shared";
import { DAY, HOUR } from "@/testing/time";
import { admin, person, planner, publishedZone } from "@/testing/zones";
import { importRules } from "./import-rules";

const fileOf = (content, name = "zones.json") => [file(content, name)];
const served = async (app) => (await readFeed(app, "/gbfs/geofencing_zones.json")).body;
const wkt = (west, south = 38.9, side = 0.01) =>
  `"POLYGON((${square(west, south, side).features[0].geometry.coordinates[0].map((place) => place.join(" "))}))"`;

describe.skipIf(!hasShared)("the Paris file", () => {
  const text = () => readFileSync(sharedPath("corpus/gbfs/paris-geofencing-zones-3.0.json"), "utf8");
  const TYPES = [
    ["ebicycle_paris", "bicycle"],
    ["escooter_paris", "scooter_standing"],
  ];

  it("asks about its vehicles and its order, and saves nothing", async () => {
    const app = await testApp();
    const { questions, hiding } = await importRules(app, planner, fileOf(text()), {});
    expect(questions.map(({ about }) => about)).toEqual(["vehicles", "overlaps"]);
    expect(hiding[0].name).toBe("BA Nov 23");
    // The operating area gives no speed, so it hides the bans and none of the 200 slow zones.
    expect(hiding[0].hiddenNames).toHaveLength(40);
    expect(await app.db.read.geography.count()).toBe(0);
  });

  it.each([
    ["strictest", { allVehicles: true }],
    ["first", { vehicles: TYPES }],
    ["strictest", { vehicles: TYPES }],
  ])("is served with the same rule at random points when the %s wins, with %j", async (overlaps, choices) => {
    const app = await testApp();
    const source = JSON.parse(text());
    const random = randomNumbers(7);
    await importRules(app, admin, fileOf(text()), { ...choices, overlaps, publish: true });
    app.skip(HOUR);
    const ours = await served(app);
    // Most zones are small, so half of the points fall near the corner of one.
    const corners = source.data.geofencing_zones.features.map(({ geometry }) => geometry.coordinates[0][0][0]);
    const places = [...corners, ...corners].flatMap(([x, y]) => [
      [x + (random() - 0.5) * 0.001, y + (random() - 0.5) * 0.001],
      [2.14 + random() * 0.48, 48.71 + random() * 0.28],
    ]);
    const seen = new Set();
    for (const [id, type] of choices.vehicles ?? [["any", "moped"]]) {
      for (const place of places) {
        const expected = ruleInFile(source, place, { id, overlaps, firstRule: choices.allVehicles });
        expect(ruleInFile(ours, place, { id: type }), `${type} at ${place}`).toEqual(expected);
        seen.add(JSON.stringify(expected));
      }
    }
    expect(seen.size).toBeGreaterThan(3);
    if (overlaps === "first") expect((await importRules(app, admin, fileOf(text()), {})).edition.differs).toBe(false);
  });
});

it.each(["first", "strictest"])(
  "keeps the effect of random zones with dates and types when the %s wins",
  async (overlaps) => {
    const app = await testApp();
    const random = randomNumbers(overlaps.length);
    await publishedZone(app, { geography_json: square(-77.1, 38.8, 0.3), geography_type: "municipal_boundary" });
    const pick = (...values) => values[Math.floor(random() * values.length)];
    const day = (number) => number && new Date(app.now() + number * DAY).toISOString();
    const rule = (ids) => ({
      ...gbfsRule(pick(true, true, false), pick(true, false), pick(true, true, false), pick(undefined, 10, 15)),
      vehicle_type_ids: ids,
    });
    const zones = Array.from({ length: 24 }, () =>
      gbfsZone(
        square(-77.04 + random() * 0.02, 38.9 + random() * 0.02, 0.004 + random() * 0.01),
        pick([rule()], [rule(["a"])], [rule(["b"]), rule()], []),
        { start: day(pick(undefined, undefined, -1, 1)), end: day(pick(undefined, undefined, 2)) },
      ),
    );
    const source = gbfsFile(zones, [{ ...gbfsRule(true, false, true, 20), vehicle_type_ids: ["a"] }]);
    const vehicles = [
      ["a", "bicycle"],
      ["b", "moped"],
    ];
    await importRules(app, admin, fileOf(source), { vehicles, overlaps, publish: true });
    for (const wait of [HOUR, DAY, DAY]) {
      app.skip(wait);
      const ours = await served(app);
      for (let count = 0; count < 400; count++) {
        const place = [-77.042 + random() * 0.036, 38.898 + random() * 0.036];
        for (const [id, type] of [...vehicles, ["c", "car"]])
          expect(ruleInFile(ours, place, { id: type })).toEqual(
            ruleInFile(source, place, { id, overlaps, at: app.now() }),
          );
      }
    }
  },
);

it("drafts zones in sets, which the policies name, and makes nothing twice", async () => {
  const app = await testApp();
  const old = { ride_allowed: false, ride_through_allowed: true, station_parking: true };
  const zones = [
    gbfsZone(square(-77.04), [old], { name: "Square" }),
    gbfsZone(square(-77.02), [old], { name: "Market" }),
    gbfsZone(square(-77.0), [old], { name: "Last year's fair", end: 1.6e9 }),
    { type: "Feature", geometry: null, properties: { name: "Nowhere", rules: [old] } },
  ];
  const files = fileOf({ version: "2.2", data: { geofencing_zones: { type: "FeatureCollection", features: zones } } });
  const { notes, policies } = await importRules(app, planner, files, {});
  expect(notes.map(({ message }) => message).join()).toMatch(/no geometry.*station_parking.*dates are over/);
  const [set, ...otherSets] = (await readSets(app.db.read)).values();
  expect([set.name, set.members.length, otherSets]).toEqual(["No-parking zones", 2, []]);
  const [draft] = await draftsInReach(app.db.read, admin);
  expect(draft.policy.rules.map(({ geographies }) => geographies)).toEqual([[set.id]]);

  const outcomes = async () => {
    const again = await importRules(app, planner, files, {});
    return [...again.zones, ...again.policies].map(({ outcome, published }) => `${outcome} ${published}`);
  };
  expect(await outcomes()).toEqual(Array(3).fill("unchanged false"));
  const members = set.members.map(({ zoneId: id }) => ({ id }));
  await publishPolicies(app, admin, { drafts: [{ id: policies[0].id }], zones: members, acknowledged: true });
  expect(await outcomes()).toEqual(Array(3).fill("unchanged true"));
});

it("refuses what it cannot read or may not do, and keeps nothing", async () => {
  const app = await testApp();
  const run = (rule, choices = {}, actor = admin, properties = {}) =>
    importRules(app, actor, fileOf(gbfsFile([gbfsZone(square(), [rule], properties)])), choices);
  const ban = gbfsRule(false, false, false);
  await expect(run({ ...ban, ride_end_allowed: "maybe" })).rejects.toThrow("ride_end_allowed “maybe” in Feature 1");
  await expect(run({ ...ban, maximum_speed_kph: -3 })).rejects.toThrow("must be a speed");
  await expect(run(ban, {}, admin, { start: "next week" })).rejects.toThrow("start “next week”");
  await expect(run(ban, { vehicles: [["x", "bicycle"]] })).rejects.toThrow("no vehicle type “x”");
  await expect(run(ban, { publish: true }, planner)).rejects.toMatchObject({ code: "forbidden" });
  await expect(run(ban, { jurisdiction: "b" }, person("admin", "A", ["a"]))).rejects.toMatchObject({
    code: "forbidden",
  });
  await updateSettings(app, admin, { requireSecondPerson: true });
  await expect(run(ban, { publish: true })).rejects.toThrow();
  expect([await app.db.read.geography.count(), await app.db.read.policy.count()]).toEqual([0, 0]);
});

describe("a sheet", () => {
  const sheet = (...lines) => fileOf(lines.join("\n"), "rules.csv");

  it("becomes policies with its speeds, days and hours", async () => {
    const files = sheet(
      "name,rule,max_speed_mph,days,from,until,wkt",
      `Quay,Slow,6,,,,${wkt(-77.04)}`,
      `Station,no-parking,,,,,${wkt(-77.02)}`,
      `Bars,No riding,,fri sat,10 pm,04:00,${wkt(-77)}`,
    );
    const { policies } = await importRules(await testApp(), planner, files, {});
    expect(policies.flatMap(({ sentences }) => sentences)).toEqual([
      "Vehicles may not go faster than 6 mph in Quay.",
      "Vehicles may not be parked in Station.",
      "Vehicles may not be ridden or parked in Bars, Friday and Saturday, 22:00 to 04:00.",
    ]);
  });

  it("asks about each thing that it would have to guess", async () => {
    const app = await testApp();
    const files = sheet("name,kind,speed,days,wkt", `A,red,,,${wkt(-77.04)}`, `B,slow,,match days,${wkt(-77.02)}`);
    const asked = async (choices) =>
      (await importRules(app, planner, files, choices)).questions.map(({ about }) => about);
    expect(await asked({})).toEqual(["columns"]);
    expect(await asked({ ruleColumns: { rule: "Kind" } })).toEqual(["meanings", "speed", "unit", "cells"]);
    expect(await app.db.read.geography.count()).toBe(0);
    const answers = {
      ruleColumns: { rule: "kind", days: "" },
      meanings: [["RED", "no-riding"]],
      speed: 8,
      speedUnit: "mph",
    };
    expect(await asked(answers)).toEqual([]);
    expect(await app.db.read.policy.count()).toBe(2);
  });

  it("lets bays lift a ban on parking, and an operating area ban the rest", async () => {
    const app = await testApp();
    const files = sheet(
      "name,rule,wkt",
      `Town,Operating area,${wkt(-77.05, 38.89, 0.05)}`,
      `Centre,No parking zone,${wkt(-77.04)}`,
      `Park,No riding,${wkt(-77.02)}`,
      `Bay,Parking allowed,${wkt(-77.036, 38.904, 0.002)}`,
      `Bay in the park,Parking allowed,${wkt(-77.016, 38.904, 0.002)}`,
    );
    await importRules(app, admin, files, { publish: true });
    app.skip(HOUR);
    const ours = await served(app);
    const at = (x, y = 38.905) => {
      const { end, through } = ruleInFile(ours, [x, y], { id: "bicycle" });
      return [through, end];
    };
    expect([-77.045, -77.039, -77.035, -77.015, -77.06].map((x) => at(x))).toEqual([
      [true, true],
      [true, false],
      [true, true],
      [false, false],
      [false, false],
    ]);
  });
});
