import { expect, test } from "vitest";
import { testApp } from "@/testing/app";
import { at, box } from "@/testing/boxes";
import { admin, draftZone, planner, publishedZone } from "@/testing/zones";
import { readGeography } from "./read";
import { repairGeography } from "./repair";

const ring = (...corners) => ({ type: "Polygon", coordinates: [[...corners, corners[0]].map(([x, y]) => at(x, y))] });

test("repairing a bow tie keeps both halves and its fields, and is an edit by whoever asked", async () => {
  const app = await testApp();
  const bowTie = ring([0, 0], [200, 200], [200, 0], [0, 200]);
  const { id } = await draftZone(app, { description: "Kept", geography_json: bowTie }, planner);
  expect(await repairGeography(app, admin, id)).toEqual({ revision: 2 });
  const repaired = await readGeography(app, admin, id);
  expect(repaired.description).toBe("Kept");
  expect(repaired.area / 10_000).toBeCloseTo(2, 1);
  const { authorIds } = await app.db.read.geography.findUnique({ where: { id } });
  expect(JSON.parse(authorIds)).toEqual([planner.personId, admin.personId]);
  expect(await repairGeography(app, admin, id), "a sound shape is left alone").toEqual({ revision: 2 });
});

test("a published zone is not repaired, nor a shape of which nothing would be left", async () => {
  const app = await testApp();
  const published = await publishedZone(app, { geography_json: box(0, 0, 100, 100) });
  await expect(repairGeography(app, admin, published.id)).rejects.toThrow("already published");
  const flat = await draftZone(app, { geography_json: ring([0, 0], [100, 0], [200, 0]) });
  await expect(repairGeography(app, admin, flat.id)).rejects.toThrow("Nothing would be left");
});
