import { randomUUID } from "node:crypto";
import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { shapeOf } from "@/lib/geometry/parts";
import { importFiles } from "@/lib/imports/import-files";
import { previewFiles } from "@/lib/imports/preview";
import { addProvider } from "@/lib/providers/save";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { at, box } from "@/testing/boxes";
import { mailingApp } from "@/testing/notices";
import { presetRules } from "@/testing/policies";
import { checkedCsv, fileOf } from "@/testing/positions";
import { approve, propose, publishingRule } from "@/testing/proposals";
import { draftPolicy, publishedPolicy, readFeed } from "@/testing/published-policies";
import { adoptedPolicies, adoptedZones } from "@/testing/rule-views";
import { zonebook } from "@/testing/server";
import { HOUR } from "@/testing/time";
import { admin, person, publishedZone } from "@/testing/zones";
import { readCases } from "./cases";
import { checkFile } from "./check-file";

const SWIFT = "11111111-1111-4111-8111-111111111111";
/** Latitude first. */
const spot = (east, north) => at(east, north).toReversed().join();
const PLAZA = spot(10, 50);
const CAMPUS = spot(250, 50);

/** No parking on the plaza. On the campus, no riding for Swift and no parking for standing scooters. */
async function town() {
  const app = await testApp();
  await updateSettings(app, admin, { timeZone: "America/New_York" });
  await addProvider(app, admin, { id: SWIFT, name: "Swift" });
  await adoptedZones(app, [box(-900, -900, 900, 900)], { type: "municipal_boundary" });
  const [plaza, campus] = await adoptedZones(app, [box(0, 0, 100, 100), box(200, 0, 300, 100)]);
  const ban = (zone) => presetRules("no-parking", { zones: [zone] });
  const policies = await adoptedPolicies(app, [
    { name: "=Plaza", rules: ban(plaza) },
    { name: "Swift off campus", provider_ids: [SWIFT], rules: presetRules("no-riding", { zones: [campus] }) },
    { name: "Scooters", rules: ban(campus).map((rule) => ({ ...rule, vehicle_types: ["scooter_standing"] })) },
  ]);
  return Object.assign(app, { policies });
}

const pick = (rows, ...columns) => rows.map((row) => columns.map((column) => row[column]).join(" | "));

test("a row that cannot be read keeps its place and its cells, and is named", async () => {
  const lines = [
    `A,${PLAZA},2025-06-01 12:00`,
    `B,,,2025-06-01 12:00`,
    `C,${PLAZA},soon`,
    `D,${PLAZA},2025-03-09 02:30`,
    `"E,${PLAZA},2025-06-01 12:00`,
    `F,${PLAZA},2025-06-01 12:00,extra`,
    `G,0,0,2025-06-01 12:00`,
    `H,${PLAZA},2025-06-01`,
    `I,${PLAZA},2025-07-01 12:00 EST`,
    `=J,${PLAZA},2025-11-02 01:30`,
    `K,${PLAZA},2025-11-02 01:30 EST`,
    `L,${at(10, 50)},2025-06-01 12:00`,
  ];
  const { rows, remarks, tally } = await checkedCsv(
    await town(),
    `Disputed fines\n\nid,lat,lon,time\n${lines.join("\n")}\n`,
  );
  expect(pick(rows, "id", "may_park", "checked_for")).toEqual([
    "A | no | 2025-06-01T12:00:00-04:00",
    ...["B", "C", "D", lines[4], "F", "G", "H", "I"].map((id) => `${id} |  | `),
    "'=J | no | 2025-11-02T01:30:00-04:00",
    "K | no | 2025-11-02T01:30:00-05:00",
    "L | yes | 2025-06-01T12:00:00-04:00",
  ]);
  expect(rows[0]).toMatchObject({ lon: String(at(10, 50)[0]), policy_names: "'=Plaza", metres_to_edge: "10.00" });
  expect(rows[5].time).toBe("2025-06-01 12:00,extra");
  expect(remarks).toEqual(
    [
      /Row 5: Not checked. It has no position/,
      /Row 6: Not checked. “soon” is not a date and time/,
      /Row 7: Not checked. The clocks skipped 02:30/,
      /Row 8: Not checked. .*quotation marks/,
      /Row 9: Not checked. It has 5 cells under 4 headings/,
      /Row 10: Not checked. Its position is 0, 0/,
      /Row 11: Not checked. “2025-06-01” has no time of day/,
      /Row 12: Not checked. The agency's clock was not on EST/,
      /Row 13: The clocks went back.*the answer is the same/,
      /Row 15: It lies far from the agency's area/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(tally).toEqual({ rows: 12, noParking: 3, noRiding: 0, flagged: 2, unchecked: 8 });
});

test("a provider or a type that is missing is flagged, and one that is not known stops a row that it matters to", async () => {
  const cases = [
    [CAMPUS, "swift ", "Bike"],
    [CAMPUS, "", "bicycle"],
    [CAMPUS, "Swfit", "bicycle"],
    [PLAZA, "Swfit", "bicycle"],
    [CAMPUS, randomUUID(), "E-Scooter"],
    [CAMPUS, randomUUID(), ""],
    [CAMPUS, randomUUID(), "hoverboard"],
    [PLAZA, SWIFT.toUpperCase(), "hoverboard"],
  ];
  const app = await town();
  const table = `lat,lon,Operator,Vehicle type,time\n${cases.map((cells) => `${cells},2025-06-01 12:00\n`).join("")}`;
  const { rows, reading } = await checkedCsv(app, table);
  expect(pick(rows, "may_ride", "may_park", "note")).toEqual(
    [
      /^no \| no \| $/,
      /^yes \| yes \| It names no provider.*“Swift off campus”/,
      /^ \| {2}\| Not checked. “Swfit” is not the name/,
      /^yes \| no \| “Swfit” is not the name/,
      /^yes \| no \| $/,
      /^yes \| yes \| .*for some vehicles only: “Scooters”/,
      /^ \| {2}\| Not checked. “hoverboard” is not a known type/,
      /^yes \| no \| “hoverboard” is not a known type/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(reading.notes.filter(({ message }) => message.startsWith("No listed provider has the id"))).toHaveLength(3);
  const forSwift = await checkedCsv(app, table, { providerId: SWIFT });
  expect(pick(forSwift.rows, "may_ride").slice(0, 5)).toEqual(["no", "no", "", "yes", "yes"]);
});

test("times come from one column or two, and what they leave open is asked about", async () => {
  const app = await town();
  const times = async (headings, cells, choices = {}) =>
    pick(
      (await checkedCsv(app, `lat,lon,${headings}\n${cells.map((each) => `${PLAZA},${each}\n`).join("")}`, choices))
        .rows,
      "checked_for",
    );
  const JUNE_3 = "2025-06-03T02:05:00-04:00";
  expect((await times("Date,Time", ["6/3/2025,2:05", "6/13/2025,14:05"]))[0]).toBe(JUNE_3);
  expect(await times("ticket,Time (UTC)", ["1748930700,2025-06-03 06:05"])).toEqual([JUNE_3]);
  await expect(times("time", ["3/6/2025 02:05"])).rejects.toThrow("Does “3/6/2025” mean 3 June 2025 or 6 March 2025?");
  expect(await times("time", ["3/6/2025 02:05"], { dateOrder: "day-first" })).toEqual([JUNE_3]);
  const two = ["observed,issued", ["2025-06-03 02:05,2025-06-04 09:00"]];
  await expect(times(...two)).rejects.toThrow("“observed” or “issued”");
  expect(await times(...two, { timeFields: ["Observed"] })).toEqual([JUNE_3]);
  await expect(times("date", ["2025-06-03"])).rejects.toThrow("No column looks like a date with a time of day");
  await expect(times(...two, { timeFields: ["seen"] })).rejects.toThrow("The file has no column “seen”");
});

test("the import's readers apply: a workbook, GeoJSON, decimal commas, swapped axes and a projected system", async () => {
  const app = await town();
  const answers = async (content, choices = {}) =>
    pick((await checkedCsv(app, content, choices)).rows, "may_park", "checked_for");
  const [lon, lat] = at(10, 50);
  const NOON = "no | 2025-06-01T12:00:00-04:00";
  // A workbook counts days from 1900, with no time zone.
  const dated = (days) => [lat, lon, { t: "n", v: days, z: "m/d/yy h:mm" }];
  const sheet = utils.aoa_to_sheet([["Latitude", "Longitude", "When"], dated(45_809.5), dated(45_810)]);
  const workbook = write(utils.book_new(sheet), { type: "buffer", bookType: "xlsx" });
  expect(await answers(workbook)).toEqual([NOON, "no | 2025-06-02T00:00:00-04:00"]);
  const feature = {
    type: "Feature",
    properties: { seen: "2025-06-01T16:00Z" },
    geometry: { type: "Point", coordinates: [lon, lat] },
  };
  expect(await answers(JSON.stringify({ type: "FeatureCollection", features: [feature] }))).toEqual([NOON]);
  expect(await answers(`Breite;Länge;Zeit\n${lat};${lon};13 Juni 2025 12:00\n`.replaceAll(".", ","))).toEqual([
    NOON.replace("01T", "13T"),
  ]);
  const swapped = `lon,lat,time\n${PLAZA},2025-06-01 12:00\n`;
  await expect(answers(swapped)).rejects.toThrow("look swapped");
  expect(await answers(swapped, { swapAxes: true })).toEqual([NOON]);
  const mercator = [lon, Math.asinh(Math.tan((lat * Math.PI) / 180)) * (180 / Math.PI)].map(
    (value) => value * 111_319.490_8,
  );
  expect(await answers(`x,y,time\n${mercator},2025-06-01 12:00\n`, { crs: "EPSG:3857" })).toEqual([NOON]);
});

test("a row cites its rule's version, reference and ledger entry, and when its provider heard", async () => {
  const { app, send, provider } = await mailingApp();
  const swift = await provider("Swift");
  const zone = await publishedZone(app, { name: "Plaza", geography_json: shapeOf([box(0, 0, 100, 100)]) });
  const first = await publishedPolicy(app, [zone]);
  app.skip(2 * HOUR);
  const draft = await draftPolicy(app, [zone], { prev_policies: [first.policy_id] });
  await approve(app, await propose(app, [publishingRule(draft)], { reference: "Ord. 26-114" }));
  await send();
  app.skip(HOUR / 10);
  await readFeed(app, "/mds/2.0/policies", swift.headers);
  await send();
  app.skip(HOUR);

  const [row] = (await checkedCsv(app, `lat,lon,time,provider\n${PLAZA},${app.now()},Swift\n`)).rows;
  const { changes } = (await readFeed(app, "/changes")).body;
  const entryOf = (id) => changes.find((entry) => entry.id === id);
  const entry = entryOf(draft.id);
  expect(row).toMatchObject({
    policy_ids: draft.id,
    policy_versions: "2",
    policy_references: "Ord. 26-114",
    ledger_hashes: entry.hash,
  });
  const minutesAfter = (time) => Math.floor((Date.parse(time) - entry.timestamp) / 60_000);
  expect([minutesAfter(row.told), minutesAfter(row.first_fetched)]).toEqual([0, 6]);

  const sheets = await readCases(app, admin, {
    positions: [{ place: at(10, 50), at: app.now(), providerId: swift.id }],
  });
  expect(sheets).toMatchObject({
    cases: [{ mayRide: false, metres: expect.closeTo(10, 1), rules: [{ policyId: draft.id, zoneIds: [zone.id] }] }],
    policies: { [draft.id]: { ledger: { hash: entry.hash, contentHash: entry.content_hash } } },
    zones: { [zone.id]: { name: "Plaza", ledger: { hash: entryOf(zone.id).hash } } },
    head: { hash: changes.at(-1).hash },
  });
  expect(sheets.cases[0].drawing.shapes.map(({ tone }) => tone)).toContain("no-riding");
});

test("staff of one city learn nothing of another's private rules, and are told that those are left out", async () => {
  const app = await testApp();
  for (const key of ["north", "south"]) await createJurisdictions(app, admin, { agency_key: key, description: key });
  await addProvider(app, admin, { id: SWIFT, name: "Swift" });
  const zone = await publishedZone(app, { jurisdiction: "north", geography_json: shapeOf([box(0, 0, 100, 100)]) });
  await publishedPolicy(app, [zone], { name: "Secret", private: true, provider_ids: [SWIFT], jurisdiction: "north" });
  app.skip(HOUR);
  const files = [fileOf("fines.csv", `lat,lon,time,provider\n${PLAZA},${app.now()},Swift\n${PLAZA},${app.now()},\n`)];
  const checkAs = (key) => checkFile(app, person("viewer", key, [key]), files, {});
  expect((await checkAs("north")).rows).toMatchObject([
    { answer: { mayRide: false } },
    { flag: expect.stringContaining("Secret") },
  ]);
  const south = await checkAs("south");
  expect(south.rows.map(({ answer, metres, flag }) => [answer.mayRide, metres, flag])).toEqual(
    Array(2).fill([true, undefined, undefined]),
  );
  expect(JSON.stringify(south)).not.toContain("Secret");
  expect(south.reading.notes).toMatchObject([{ message: "Private rules from outside south are not counted." }]);
  await expect(checkFile(app, { ...admin, providerId: SWIFT }, files, {})).rejects.toThrow("Only the agency's staff");
});

const vehicleFile = () => {
  const [lon, lat] = at(250, 50);
  const bikes = [{ bike_id: "a", lat, lon, vehicle_type_id: "scooter" }, { bike_id: "b" }];
  return JSON.stringify({
    last_updated: 1_748_793_600,
    ttl: 0,
    data: { bikes: bikes.map((bike) => ({ ...bike, is_reserved: false })) },
  });
};

test("zonebook check prints the file's columns and six more, for a table and for a GBFS vehicle file", async () => {
  const app = await town();
  const added = "may_ride,may_park,speed_limit_kph,policy_ids,policy_names,metres_to_edge";
  const [table, vehicles, unclear] = await Promise.all([
    zonebook(
      app.env,
      ["check", "-", "--provider-id", SWIFT],
      `lat,lon,time\n${CAMPUS},2025-06-01 12:00\n,,\n${CAMPUS},x\n`,
    ),
    zonebook(app.env, ["check", "-"], vehicleFile()),
    zonebook(app.env, ["check", "-"], `lat,lon,time\n${CAMPUS},3/6/2025 12:00\n`),
  ]);
  const [, swift, scooters] = app.policies.map(({ policy_id }) => policy_id);
  expect(table).toMatchObject({ code: 0, stderr: expect.stringMatching(/Row 4: Not checked.*2 rows: 1 where/s) });
  const [headings, answered, unread] = table.stdout.split("\r\n");
  expect([headings, unread]).toEqual([`lat,lon,time,${added}`, `${CAMPUS},x,,,,,,`]);
  expect(answered).toMatch(
    new RegExp(`^${CAMPUS},2025-06-01 12:00,no,no,,${swift},Swift off campus,(49\\.99|50\\.00)$`),
  );
  expect(vehicles.stdout.split("\r\n")).toEqual([
    `bike_id,lat,lon,vehicle_type_id,is_reserved,${added}`,
    expect.stringContaining(`a,${CAMPUS},scooter,false,yes,no,,${scooters},Scooters,`),
    "b,,,,false,,,,,,",
    "",
  ]);
  expect(vehicles.stderr).toMatch(/last_updated, 1 Jun 2025, 12:00 EDT.*Vehicle 2: Not checked/s);
  expect(unclear).toMatchObject({ code: 2, stdout: "", stderr: expect.stringContaining("--date-order") });
});

test("Import points a file of positions or vehicles to the check, and leaves bays with dates alone", async () => {
  const app = await testApp();
  const noticed = async (content) =>
    JSON.parse(await previewFiles(app, admin, [fileOf("file", content)], {})).sightings;
  const fines = `lat,lon,Date,Time\n${PLAZA},6/13/2025,2:05 PM\n`;
  expect(await noticed(fines)).toBe("positions");
  expect(await noticed("x,y,seen_at\n397000.5,137000.5,2025-06-01 12:00\n")).toBe("positions");
  expect(await noticed(vehicleFile())).toBe("vehicles");
  expect(
    await noticed(`name,lat,lon,LAST_EDITED_DATE,opened\nBay,${PLAZA},2025/06/01 12:03:04+00,2024/05/01 00:00:00+00\n`),
  ).toBeUndefined();
  expect(await noticed(`name,lat,lon,date,from,until\nMarket,${PLAZA},2025-06-01,08:00,14:00\n`)).toBeUndefined();
  expect(await noticed(`lat,lon,start,end\n${PLAZA},2025-06-01 08:00,2025-06-02 14:00\n`)).toBeUndefined();
  await expect(noticed('{"data": {"vehicles": []}}')).rejects.toThrow("zonebook check");
  await expect(importFiles(app, admin, [fileOf("fines.csv", fines)], {})).rejects.toThrow("zonebook check");
  const { entries, notes } = await importFiles(app, admin, [fileOf("fines.csv", fines)], { buffer: 5 });
  expect([entries.length, notes.at(-1).message]).toEqual([1, expect.stringContaining("zonebook check")]);
});
