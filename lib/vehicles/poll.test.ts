import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { saveProviderFeed } from "@/lib/providers/compare/feed";
import { addProvider, removeProvider } from "@/lib/providers/save";
import { openTestApp } from "@/testing/app";
import { jsonFile } from "@/testing/gbfs";
import { HOUR, MINUTE } from "@/testing/time";
import { vehicleAt, vehicleFile } from "@/testing/vehicles";
import { box, crowd, spot, watchedCity } from "@/testing/watched-city";
import { admin, person, planner } from "@/testing/zones";
import { providersOverLimit } from "./over-limit";
import { startDuePolls } from "./poll";
import { readDays } from "./read-days";
import { saveVehicleSettings } from "./settings";
import { hasVehicles } from "./sight";
import { switchVehicleFeed } from "./switch-feed";
import { uploadVehicles } from "./upload";

const storedPositions = (app) => app.db.read.vehicleFeed.count({ where: { reading: { not: null } } });

test.each(["1.1", "2.3", "3.0"])("a feed of GBFS %s shows who stands where parking is banned", async (version) => {
  const { app, operator, after, read } = await watchedCity();
  const [lon, lat] = spot(200, 280);
  const inPark = vehicleAt(spot(150, 200));
  const vehicles = [
    inPark,
    inPark,
    ...crowd(1, 106, 200),
    ...crowd(3, 900, 900),
    { vehicle_id: "docked", station_id: "s" },
    { vehicle_id: "lost" },
  ];
  await operator({ version, vehicles, stations: [{ station_id: "s", lon, lat }] });
  await after(0);
  const first = (await read()).providers[0].readAt;
  await after(MINUTE);
  const { providers, list, dots } = await read();
  expect(providers[0].counts).toMatchObject({ fleet: 7, banned: 2, nearEdge: 1, unplaced: 1 });
  expect(list.rows).toMatchObject([
    { id: inPark.vehicle_id, ban: { policies: [{ name: "Park" }], metres: expect.closeTo(50, 0), since: first } },
    { id: "docked", isAtStation: true, ban: { metres: expect.closeTo(20, 0) } },
  ]);
  expect(dots).toHaveLength(2);
  expect((await read("show=unplaced")).list.rows).toMatchObject([{ id: "lost", fault: "it has no position" }]);
  await saveVehicleSettings(app, admin, { toleranceMetres: 5 });
  expect((await read()).providers[0].counts).toMatchObject({ banned: 3, nearEdge: 0 });
});

test("nothing is fetched until an admin switches it on, then by one instance, and never within a ttl", async () => {
  const { app, operator, after, standing } = await watchedCity();
  const swift = await operator({ vehicles: crowd(2, 900, 900) }, { isOn: false });
  await after(HOUR);
  expect([swift.requests.length, await hasVehicles(app, admin)]).toEqual([0, false]);
  await expect(switchVehicleFeed(app, planner, swift.id, { isOn: true })).rejects.toThrow("Only an admin");
  await switchVehicleFeed(app, admin, swift.id, { isOn: true });
  const other = await openTestApp(app.config, app.now);
  await Promise.all((await Promise.all([startDuePolls(app), startDuePolls(other)])).flat());
  expect([swift.polls(), await hasVehicles(app, admin)]).toEqual([1, true]);

  const pollsAfter = (wait) => after(wait).then(swift.polls);
  await saveVehicleSettings(app, admin, { pollSeconds: 120 });
  expect(await pollsAfter(MINUTE)).toBe(1);
  swift.ttl = 600;
  expect(await pollsAfter(MINUTE)).toBe(2);
  for (const isOn of [false, true]) await switchVehicleFeed(app, admin, swift.id, { isOn });
  expect(await pollsAfter(5 * MINUTE)).toBe(2);
  expect(await pollsAfter(5 * MINUTE)).toBe(3);
  expect(swift.requests.length, "gbfs.json and the types have a ttl of an hour").toBe(5);

  swift.answer = (response) => response.writeHead(429, { "retry-after": "3600" }).end();
  expect(await pollsAfter(10 * MINUTE)).toBe(4);
  expect(await pollsAfter(30 * MINUTE)).toBe(4);
  await saveProviderFeed(app, admin, swift.id, { url: null });
  expect(await standing(swift)).toMatchObject({ source: "off", counts: null });
});

test("a feed that is huge, stale, empty, malformed or failing is no data, and adds nothing to the day", async () => {
  const { app, boundary, rule, operator, after, standing, read } = await watchedCity();
  await rule("Cap", "fleet-cap", { zones: [boundary], limit: 1 });
  const vehicles = crowd(2, 200, 200);
  const swift = await operator({ vehicles }, { query: "?key=query-key-9917" });
  const send = (body) => (response) => response.end(typeof body === "string" ? body : JSON.stringify(body));
  const dated =
    (list, shift = 0) =>
    (response) =>
      send(vehicleFile(list, { at: app.now() + shift }))(response);
  const bomb = gzipSync(Buffer.alloc(40 * 2 ** 20, " "), { level: 1 });
  const faults = [
    ["larger than 32 MB", (response) => response.writeHead(200, { "content-encoding": "gzip" }).end(bomb)],
    ["more than 50,000 vehicles", dated(Array(50_001).fill({}))],
    ["is stale", dated(vehicles, -HOUR)],
    ["still to come", dated(vehicles, HOUR)],
    ["no last_updated", send({ data: { vehicles } })],
    ["lists no vehicles", dated([])],
    ["no usable position", dated([null, { lat: "north" }, { lat: 0, lon: 0 }])],
    ["none of its 2 vehicles inside", dated(vehicles.map(({ lat, lon }) => ({ lat: lon, lon: lat })))],
    ["cut short", send('{"data":{"vehicles":[{"lat":38.9')],
    ["not valid JSON", send('{"refused" query-key-9917}')],
    ["is not a GBFS", send("<html>Down for maintenance</html>")],
    ["is not a GBFS", send({ data: { vehicles: {} } })],
    ["answered 503", (response) => response.writeHead(503).end()],
    ["hung up", (response) => response.destroy()],
  ];
  await after(0);
  expect(await providersOverLimit(app, admin)).toMatchObject([{ id: swift.id, figures: [{ text: "2 of 1" }] }]);
  const days = await app.db.read.vehicleDay.findMany();
  for (const [words, answer] of faults) {
    swift.answer = answer;
    await after(MINUTE);
    const { counts, noData } = await standing(swift);
    expect([counts, noData]).toEqual([null, expect.stringContaining(words)]);
    expect(noData).not.toContain("query-key");
  }
  expect((await read()).dots).toEqual([]);
  expect(await app.db.read.vehicleDay.findMany()).toEqual(days);

  swift.answer = undefined;
  await after(MINUTE);
  expect((await standing(swift)).counts.banned).toBe(2);
  app.skip(15 * MINUTE);
  expect(await standing(swift)).toMatchObject({ counts: null, noData: "The last reading is out of date." });
});

test("a slow feed holds up no other, is asked once, and its late answer is dropped once it is off", async () => {
  const { app, operator, after, standing } = await watchedCity();
  const held = [];
  const slow = await operator({ answer: (response) => held.push(response) });
  const [waiting] = await startDuePolls(app);
  await expect.poll(() => held.length).toBe(1);
  const quick = await operator({ vehicles: crowd(1, 200, 200) });
  await after(MINUTE);
  expect([(await standing(quick)).counts.banned, (await standing(slow)).counts, slow.polls()]).toEqual([1, null, 1]);

  await switchVehicleFeed(app, admin, slow.id, { isOn: false });
  held[0].end(JSON.stringify(vehicleFile(crowd(1, 200, 200), { at: app.now() })));
  await waiting;
  expect(await storedPositions(app)).toBe(1);
});

test("a feed is read only while its permit is in force, whose end deletes the positions and keeps the counts", async () => {
  const { app, operator, after, read } = await watchedCity();
  const vehicles = crowd(1, 200, 200);
  const dated = await operator({ vehicles }, { startsAt: app.now() + HOUR, endsAt: app.now() + 2 * HOUR });
  const ended = await operator({ vehicles });
  await after(0);
  await removeProvider(app, admin, ended.id);
  expect([dated.polls(), ended.polls(), await storedPositions(app)]).toEqual([0, 1, 0]);
  await after(HOUR);
  expect([dated.polls(), ended.polls(), await storedPositions(app)]).toEqual([1, 1, 1]);
  await after(HOUR);
  expect([dated.polls(), (await read()).providers, await storedPositions(app)]).toEqual([1, [], 0]);
  expect(await app.db.read.vehicleDay.count()).toBe(2);

  await addProvider(app, admin, { id: ended.id, name: "Back again" });
  await after(HOUR);
  expect((await read()).providers).toMatchObject([{ source: "off", counts: null }]);
});

test("a file stands in for a feed, as of its own time and for a day", async () => {
  const { app, zone, rule, operator, standing } = await watchedCity();
  const swift = await operator({}, { isOn: false });
  const zones = [await zone("Plaza", box(800, 800, 200))];
  await rule("No bikes", "no-parking", { zones, vehicleTypes: ["bicycle"] }, { end_date: app.now() - HOUR });
  const at = app.now() - 2 * HOUR;
  const file = jsonFile(vehicleFile(crowd(2, 900, 900, { vehicle_type_id: "2" }), { at }), "vehicles.json");
  const upload = (given, actor = planner) => uploadVehicles(app, actor, swift.id, given);
  await expect(upload(file, person("viewer"))).rejects.toThrow("A viewer cannot");
  await upload(file);
  expect(await standing(swift)).toMatchObject({ source: "file", readAt: at, counts: { banned: 0, possiblyBanned: 2 } });
  const types = jsonFile({ data: { vehicle_types: [{ vehicle_type_id: "2", form_factor: "bicycle" }] } });
  await upload({ name: "all.zip", bytes: zipSync({ "a.json": file.bytes, "b.json": types.bytes }) });
  expect((await standing(swift)).counts).toMatchObject({ banned: 2, possiblyBanned: 0 });
  const { series } = await readDays(app, admin, new URLSearchParams({ month: new Date(at).toISOString().slice(0, 7) }));
  expect(series[0].points.filter(Boolean)).toMatchObject([{ readings: 1 }]);

  const olderBy = (age) => upload(jsonFile(vehicleFile(crowd(1, 900, 900), { at: at - age })));
  await expect(olderBy(HOUR)).rejects.toThrow("older than the file that is shown");
  await expect(olderBy(30 * HOUR)).rejects.toThrow("more than a day ago");
  await expect(upload(types)).rejects.toThrow("is not a GBFS free_bike_status.json");
  app.skip(23 * HOUR);
  expect(await standing(swift)).toMatchObject({ counts: null, noData: "The last file is more than a day old." });
  await switchVehicleFeed(app, admin, swift.id, { isOn: true });
  await expect(upload(file)).rejects.toThrow("is switched on");
});
