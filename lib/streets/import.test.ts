import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { backUp } from "@/lib/backup/back-up";
import { restore } from "@/lib/backup/restore";
import { loadConfig } from "@/lib/config";
import { LIMITS } from "@/lib/limits";
import { openTestApp, testApp } from "@/testing/app";
import { addJurisdiction } from "@/testing/jurisdictions";
import { file } from "@/testing/map-files";
import { square } from "@/testing/shapes";
import { at, centrelines } from "@/testing/streets";
import { testEnvironment } from "@/testing/temporary";
import { admin, person, planner } from "@/testing/zones";
import { importStreets, previewStreets } from "./import";
import { listStreetLayers, readCourse, readStreetLines, readStreetNames } from "./read";
import { removeStreets } from "./remove";

const town = [file(centrelines(), "Centrelines.geojson")];
const namesIn = async (app, actor, { id }) => JSON.parse(await readStreetNames(app, actor, id)).map(({ name }) => name);
async function linesAround(app, actor, [x, y]) {
  const [[west, south], [east, north]] = [at(x - 50, y - 50), at(x + 50, y + 50)].map((place) => place.map(String));
  return JSON.parse(await readStreetLines(app, actor, { west, south, east, north })).patches.flat();
}

test("the name's column is guessed, and a view gives its own lines, with a vertex at each crossing", async () => {
  const app = await testApp();
  expect(JSON.parse(await previewStreets(app, planner, town, {})).layers[0].nameFields).toEqual(["FULLNAME"]);
  expect(await listStreetLayers(app.db.read, planner)).toEqual([]);

  const layer = await importStreets(app, planner, town, {});
  expect(layer).toMatchObject({ name: "Centrelines", lineCount: 17, streetCount: 13 });
  const near = await linesAround(app, planner, [600, 150]);
  expect(near).toContainEqual({ name: "", line: [at(600, 100), at(600, 200)] });
  expect(near.map(({ name }) => name)).not.toContain("M ST SE");
  const through = (await linesAround(app, planner, [200, 0])).find(({ name }) => name === "16TH ST NW");
  expect(through.line).toContainEqual(at(200, 0));
});

test("a table with more rows than an import of zones takes is read, with its name in parts", async () => {
  const app = await testApp();
  const count = LIMITS.featuresPerImport + 1000;
  const rows = Array.from({ length: count }, (_, index) => {
    const x = (index % 100) * 100;
    const y = Math.floor(index / 100) * 100;
    return `"LINESTRING (${at(x, y).join(" ")}, ${at(x + 100, y).join(" ")})",W,${y / 100 + 1},ST`;
  });
  const files = [file(["the_geom,PRE_DIR,STREET_NAM,STREET_TYP", ...rows].join("\n"), "streets.csv")];
  const layer = await importStreets(app, planner, files, { nameColumns: ["pre_dir", "STREET_NAM", "STREET_TYP"] });
  expect(layer).toMatchObject({ lineCount: count, streetCount: count / 100 });
  expect((await namesIn(app, planner, layer)).slice(0, 2)).toEqual(["W 1 ST", "W 2 ST"]);
});

test("a new file replaces the last, one that is refused replaces nothing, and removal leaves nothing", async () => {
  const app = await testApp();
  const first = await importStreets(app, planner, town, {});
  for (const [files, choices, words] of [
    [[file(square())], {}, "holds no lines"],
    [town, { nameColumns: ["STREET"] }, "no column “STREET”"],
    [[file(centrelines([["", "0,0 9,9"]]))], { nameColumns: ["FULLNAME"] }, "No line has a name"],
    [town, { jurisdiction: "nowhere" }, "nowhere"],
  ]) {
    await expect(importStreets(app, planner, files, choices)).rejects.toThrow(words);
  }
  expect(await listStreetLayers(app.db.read, planner)).toEqual([first]);

  const second = await importStreets(app, planner, [file(centrelines([["NEW RD", "0,0 99,0"]]))], {});
  expect(await listStreetLayers(app.db.read, planner)).toEqual([second]);
  expect(await namesIn(app, planner, second)).toEqual(["NEW RD"]);
  await expect(readCourse(app, planner, first.id, "0")).rejects.toMatchObject({ code: "not_found" });
  await removeStreets(app, planner, second.id);
  const { streetLayer, street, streetPatch } = app.db.read;
  expect([await streetLayer.count(), await street.count(), await streetPatch.count()]).toEqual([0, 0, 0]);
});

test("staff of one jurisdiction use the whole agency's streets, and change only their own", async () => {
  const app = await testApp();
  for (const key of ["north", "south"]) await addJurisdiction(app, key);
  const [north, south] = ["north", "south"].map((key) => person("planner", key, [key]));
  const shared = await importStreets(app, admin, town, {});
  const own = await importStreets(app, north, [file(centrelines([["OWN RD", "0,0 99,0"]]))], {});
  expect(await listStreetLayers(app.db.read, north)).toEqual([shared, { ...own, jurisdictionKey: "north" }]);
  expect(await listStreetLayers(app.db.read, south)).toEqual([shared]);
  expect((await linesAround(app, south, [0, 0])).map(({ name }) => name)).not.toContain("OWN RD");
  await expect(removeStreets(app, north, shared.id)).rejects.toMatchObject({ code: "forbidden" });
  await expect(removeStreets(app, south, own.id)).rejects.toMatchObject({ code: "not_found" });
  await expect(importStreets(app, south, town, { jurisdiction: "north" })).rejects.toMatchObject({ code: "forbidden" });
});

test("streets are in the backup, and not in the ledger", async () => {
  const app = await testApp();
  const layer = await importStreets(app, planner, town, {});
  expect(await app.db.read.ledgerEntry.count()).toBe(0);

  const env = await testEnvironment();
  const archive = await buffer(backUp(app.config.database, 0));
  await restore(loadConfig(env), "prisma/migrations", Readable.from([archive]), Date.now());
  const restored = await openTestApp(loadConfig(env));
  const allOf = async (one) => [
    await namesIn(one, planner, layer),
    await readCourse(one, planner, layer.id, "3"),
    await linesAround(one, planner, [0, 0]),
  ];
  expect(await allOf(restored)).toEqual(await allOf(app));
});
