import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { jurisdictionsAt } from "@/lib/db/revisions";
import { testApp } from "@/testing/app";
import { hasShared, sharedPath } from "@/testing/shared";
import { admin, publishedZone } from "@/testing/zones";
import { importJurisdictions } from "./import-jurisdictions";

test.skipIf(!hasShared)("the official example is imported with a note for each liberty, and only once", async () => {
  const app = await testApp();
  const file = JSON.parse(readFileSync(sharedPath("mds/examples/jurisdiction/jurisdictions.json"), "utf8"));
  await publishedZone(app, { geography_id: file.jurisdictions[1].geography_id });
  const preview = await importJurisdictions(app, admin, { file, dryRun: true });
  expect(await jurisdictionsAt(app.db.read)).toEqual([]);
  expect(await importJurisdictions(app, admin, { file })).toEqual(preview);
  expect(preview.map(({ notes }) => notes.length)).toEqual([3, 1, 3]);

  const stored = await jurisdictionsAt(app.db.read);
  expect(stored.map((item) => [item.description, item.mode_ids.length, item.geography_id])).toEqual([
    ["County of Miami-Dade", 1, undefined],
    ["City of Miami", 1, file.jurisdictions[1].geography_id],
    ["City of Coral Gables", 4, undefined],
  ]);
  expect(stored[0]).toMatchObject({
    jurisdiction_id: file.jurisdictions[0].jurisdiction_id,
    mode_ids: ["passenger-services"],
  });
  await importJurisdictions(app, admin, { file });
  expect(await jurisdictionsAt(app.db.read)).toEqual(stored);
});

test("entries that cannot be read are left out with the reason, and never widened to all modes", async () => {
  const app = await testApp();
  const Jurisdictions = [
    { agency_key: "a", timestamp: "1570035222868" },
    { agency_key: "a" },
    { agency_key: "b", mobility_modes: ["ferry"] },
    null,
  ];
  const report = await importJurisdictions(app, admin, { file: { Jurisdictions } });
  expect(report.slice(1).map(({ notes }) => notes[0])).toEqual([
    expect.stringContaining("same key"),
    expect.stringContaining("mode_ids.0"),
    expect.stringContaining("agency_key: is required"),
  ]);
  expect(await jurisdictionsAt(app.db.read)).toMatchObject([{ agency_key: "a", timestamp: 1570035222868 }]);
  await expect(importJurisdictions(app, admin, { file: { geographies: [] } })).rejects.toThrow("no list named");
});
