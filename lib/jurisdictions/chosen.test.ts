import { expect, test } from "vitest";
import { narrowedTo } from "@/lib/access/chosen-jurisdiction";
import { readCalendar } from "@/lib/changes/read-calendar";
import { boundsOf } from "@/lib/geometry/measure";
import { listRules } from "@/lib/policies/list-rules";
import { testApp } from "@/testing/app";
import { at, box } from "@/testing/boxes";
import { addJurisdiction } from "@/testing/jurisdictions";
import { publishedPolicy } from "@/testing/published-policies";
import { adoptedZones, readRuleMap } from "@/testing/rule-views";
import { HOUR } from "@/testing/time";
import { admin, person } from "@/testing/zones";
import { readStaffPlaces } from "./staff-places";

const WEST = box(0, 0, 1000, 1000);

/** Two cities side by side with a square each, and a bridge that lies in both. */
async function county() {
  const app = await testApp();
  const [west, east, inWest, inEast, bridge] = await adoptedZones(app, [
    WEST,
    box(1000, 0, 2000, 1000),
    box(100, 100, 200, 200),
    box(1500, 100, 1600, 200),
    box(900, 500, 1100, 600),
  ]);
  await addJurisdiction(app, "west", { geography_id: west, agency_name: "Weston" });
  await addJurisdiction(app, "east", { geography_id: east });
  const close = (name, ids, jurisdiction) =>
    publishedPolicy(
      app,
      ids.map((id) => ({ id })),
      { name, jurisdiction },
    );
  return { app, inWest, inEast, bridge, close };
}

test("a city's public map is coloured up to its border and no further, now and on a date", async () => {
  const { app, inWest, inEast, bridge, close } = await county();
  await close("Both squares and the bridge", [inWest, inEast, bridge]);
  app.skip(HOUR);
  const places = [at(150, 150), at(950, 550), at(1050, 550), at(1550, 150)];
  const closedIn = async (query) => places.map(await readRuleMap(app, query)).map((outcomes) => outcomes.length > 0);
  expect(await closedIn("?jurisdiction=west")).toEqual([true, true, false, false]);
  expect(await closedIn(`?jurisdiction=east&at=${app.now() + HOUR}`)).toEqual([false, false, true, true]);
  expect(await closedIn("")).toEqual([true, true, true, true]);
});

test("the map of a jurisdiction with no boundary leaves out the rules of others", async () => {
  const { app, inWest, inEast, close } = await county();
  await addJurisdiction(app, "port");
  await close("Of the port", [inWest], "port");
  await close("Of the east", [inEast], "east");
  app.skip(HOUR);
  const outcomesAt = await readRuleMap(app, "?jurisdiction=port");
  expect([outcomesAt(at(150, 150)), outcomesAt(at(1550, 150))]).toEqual([["no-riding"], []]);
});

test("a city's rules and calendar hold its own rules, and the agency's on its ground", async () => {
  const { app, inWest, inEast, bridge, close } = await county();
  await close("Agency, west", [inWest]);
  await close("Agency, east", [inEast]);
  await close("The west's", [bridge], "west");
  const rules = await listRules(app, admin, "west");
  expect(rules.map(({ policy }) => policy.name).sort()).toEqual(["Agency, west", "The west's"]);
  const { events } = await readCalendar(app, admin, { jurisdiction: "east" });
  expect(events.map(({ subject }) => subject.name)).toEqual(["Agency, east"]);
  expect(await listRules(app, admin, "*")).toHaveLength(3);
});

test("someone limited to a city starts on it, and only several jurisdictions make a filter", async () => {
  const { app } = await county();
  const limited = person("planner", "of the west", ["west"]);
  const { city, ...filter } = await readStaffPlaces(app, limited);
  expect(filter).toEqual({ usualKey: "west", choices: [{ key: "west", name: "Weston" }] });
  expect(city.name).toBe("Weston");
  expect(boundsOf(city.boundary)).toEqual(boundsOf(WEST).map((degrees) => expect.closeTo(degrees, 4)));
  expect(await readStaffPlaces(app, admin)).toMatchObject({ usualKey: "", choices: { length: 2 } });

  const alone = await testApp();
  await addJurisdiction(alone, "west");
  expect(await readStaffPlaces(alone, limited)).toMatchObject({ usualKey: "", choices: [] });
});

test.each([
  [null, "west", ["west"]],
  [["east", "west"], "west", ["west"]],
  [["east"], "west", ["east"]],
  [["east"], "*", ["east"]],
  [null, "", null],
  [null, "we\0st", null],
])("a reach of %j, filtered by %j, is %j", (reach, asked, expected) => {
  expect(narrowedTo(person("admin", "someone", reach), asked).jurisdictions).toEqual(expected);
});
