import { expect, test } from "vitest";
import { zoneOf } from "@/lib/geographies/catalog";
import { importFiles } from "@/lib/imports/import-files";
import { testApp } from "@/testing/app";
import { box } from "@/testing/boxes";
import { collection, feature } from "@/testing/map-files";
import { admin } from "@/testing/zones";
import { findOverlaps } from "./overlaps";

test("two bays that overlap are found among hundreds, inside a boundary that overlaps them all", async () => {
  const app = await testApp();
  const bays = Array.from({ length: 450 }, (_, index) =>
    feature(box(index * 20, 0, index * 20 + 10, 10), { name: `Bay ${index}` }),
  );
  const others = [
    feature(box(8985, 0, 8997, 10), { name: "Last" }),
    feature(box(-100, -100, 9100, 100), { name: "City" }),
  ];
  const bytes = Buffer.from(JSON.stringify(collection(...bays, ...others)));
  await importFiles(app, admin, [{ name: "bays.geojson", bytes }], { grouping: "feature", nameField: "name" });
  const zones = new Map((await app.db.read.geography.findMany()).map((row) => [row.id, zoneOf(row, app.now())]));
  const overlaps = await findOverlaps(app.db.read, (id) => zones.get(id), [...zones.keys()]);
  const names = overlaps.map(({ smaller, larger }) => [zones.get(smaller).name, zones.get(larger).name]);
  expect(names.filter(([, larger]) => larger !== "City")).toEqual([["Bay 449", "Last"]]);
});
