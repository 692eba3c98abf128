import { expect, test } from "vitest";
import { deleteSet } from "@/lib/changes/delete-set";
import { listSets, readSetDetails } from "@/lib/policies/read-sets";
import { renameSet } from "@/lib/sets/rename";
import { testApp } from "@/testing/app";
import { draftPolicy, publishedPolicy, readFeed } from "@/testing/published-policies";
import { admin, planner } from "@/testing/zones";
import { importFiles } from "./import-files";
import { previewFiles } from "./preview";

const bays = (...rows) => [
  {
    name: "bays.csv",
    bytes: Buffer.from(
      ["name,lon,lat,spaces", ...rows.map(([n, spaces]) => `Bay ${n},-77.0${n},38.9,${spaces}`)].join("\n"),
    ),
  },
];
const CHOICES = { grouping: "feature", buffer: 3, capacityField: "Spaces", set: "Bays" };

test("a file of points goes into a set, and is known again with its buffer and the set's present name", async () => {
  const app = await testApp();
  const file = bays([1, 8], [2, ""], [3, 4]);
  expect((await importFiles(app, planner, file, { ...CHOICES, dryRun: true })).set).toMatchObject({ joining: 3 });
  expect(await listSets(app, planner)).toEqual([]);
  const { set } = await importFiles(app, planner, file, CHOICES);
  expect(Object.values((await readSetDetails(app, planner, set.id)).capacities).sort()).toEqual([4, 8]);

  await renameSet(app, planner, set.id, { name: "Corrals" });
  const { earlier } = JSON.parse(await previewFiles(app, planner, file, {}));
  expect(earlier).toMatchObject({ alike: 3, set: "Corrals", recipe: { buffer: 3, capacityField: "Spaces" } });
  await expect(importFiles(app, planner, bays([4, "a few"]), CHOICES)).rejects.toThrow("must hold a whole number");
});

test("publishing an import reissues the set's policy, and an import of drafts never does", async () => {
  const app = await testApp();
  const { set } = await importFiles(app, admin, bays([1, 8]), { ...CHOICES, publish: true });
  await importFiles(app, admin, bays([2, 8]), { ...CHOICES, set: undefined, publish: true });
  await publishedPolicy(app, [set]);
  const sizes = async () =>
    (await readFeed(app, "/policies.json")).body.policies.map(({ rules }) => rules[0].geographies.length);

  const report = await importFiles(app, admin, bays([1, 8], [2, 8], [3, 8]), CHOICES);
  expect(report.set).toEqual({ id: set.id, name: "Bays", joining: 1, leftOut: 1 });
  expect(await sizes()).toEqual([1]);
  await importFiles(app, admin, bays([3, 8]), { ...CHOICES, publish: true });
  expect(await sizes()).toEqual([1, 2]);
  const { entries } = await importFiles(app, admin, bays([1, 8], [3, 9]), { ...CHOICES, update: true });
  expect(entries.map(({ outcome }) => outcome)).toEqual(["unchanged", "changed"]);
  await expect(deleteSet(app, admin, set.id)).rejects.toThrow("A rule names “Bays”");
});

test("drafts of an earlier import can join a set and be published in one go, and deleting the set leaves its zones", async () => {
  const app = await testApp();
  await importFiles(app, admin, bays([1, 8]), { ...CHOICES, set: undefined });
  const { set, entries } = await importFiles(app, admin, bays([1, 8]), { ...CHOICES, publish: true });
  expect(await listSets(app, admin)).toMatchObject([{ name: "Bays", zoneIds: [entries[0].id] }]);
  await deleteSet(app, admin, set.id);
  expect((await readFeed(app, "/geographies.json")).body.geographies).toHaveLength(1);

  const again = await importFiles(app, admin, bays([1, 8]), CHOICES);
  await draftPolicy(app, [again.set]);
  await expect(deleteSet(app, admin, again.set.id)).rejects.toThrow("A rule names");
});
