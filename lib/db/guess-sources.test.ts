import { createReadStream, existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { listDrafts } from "@/lib/geographies/read";
import { importFiles } from "@/lib/imports/import-files";
import { previewFiles } from "@/lib/imports/preview";
import { listSources } from "@/lib/imports/sources/list";
import { at } from "@/testing/boxes";
import { bay, bayFile, groundOfBay, newsIn, zonesInForce } from "@/testing/editions";
import { file } from "@/testing/map-files";
import { approve } from "@/testing/proposals";
import { RESTORED_AT, restoredApp } from "@/testing/restored";
import { sharedPath } from "@/testing/shared";
import { HOUR } from "@/testing/time";
import { admin, planner } from "@/testing/zones";

describe.each(["94a0ec9", "a5ec785"])("zones that %s imported", (release) => {
  const backup = `testing/fixtures/imported/${release}.backup`;

  test("are known to their next edition, which also clears up the twin drafts and the bay left behind", async () => {
    const app = await restoredApp(createReadStream(backup));
    expect((await listSources(app, admin)).map(({ name }) => name).sort()).toEqual(["march-corrected", "racks"]);
    const april = [
      bay(1, { north: 30 }),
      bay(2, { north: 50 }),
      bay(3, { name: "Quay", north: 300 }),
      bay(4),
      bay(5),
      bay(7),
    ];
    const files = bayFile(april, { title: "april" });
    const { earlier } = JSON.parse(await previewFiles(app, planner, files, {}));
    expect(earlier).toMatchObject({ file: "march-corrected", recipe: { nameField: "name", matchField: "code" } });

    const report = await importFiles(app, planner, files, { grouping: "feature", nameField: "name", update: true });
    expect(newsIn(report)).toEqual(["changed Bay 2", "changed Quay", "gone Bay 6"]);
    await approve(app, report.proposalId);
    const zones = (await zonesInForce(app, RESTORED_AT + HOUR)).filter(({ name }) => !name.startsWith("Rack"));
    expect(zones.map(({ name, geography_json }) => [name, geography_json.features[0].geometry]).sort()).toEqual(
      april.map((each) => [each.name, groundOfBay(each)]).sort(),
    );
    expect(await listDrafts(app, admin)).toEqual([]);
  });

  test("are known by their geometry where they had no names", async () => {
    const app = await restoredApp(createReadStream(backup));
    const rows = [9, 5, 4, 2, 1].map((number) => at(number * 20, 500));
    const files = [file(Buffer.from(["lon,lat", ...rows].join("\n")), "export.csv")];
    const { earlier } = JSON.parse(await previewFiles(app, planner, files, {}));
    const report = await importFiles(app, planner, files, { ...earlier.recipe, source: earlier.id });
    expect(newsIn(report)).toEqual(["new Rack 7", "gone Rack 4"]);
  });

  const whole = sharedPath(`releases/${release}/city.backup`);
  test.skipIf(!existsSync(whole))("or drew are taken over by a file that holds them, and not doubled", async () => {
    const app = await restoredApp(createReadStream(whole));
    const geographies = await zonesInForce(app);
    const report = await importFiles(app, planner, [file({ geographies }, "zones.json")], { update: true });
    expect(report.entries.length).toBeGreaterThan(3);
    expect([newsIn(report), report.proposalId]).toEqual([[], undefined]);
  });
});
