import { readFileSync } from "node:fs";
import { bays, startArcGis } from "../testing/gis-servers";
import { square } from "../testing/shapes";
import { downloadFrom, file, openImport } from "./files";
import { button, expect, expectAccessible, test } from "./fixtures";
import { publishDrafts } from "./zones";

// Maryland State Plane metres, with no word of that in the file.
const block = (x, height = 300) =>
  `"POLYGON ((${x} 137000, ${x + 300} 137000, ${x + 300} ${137_000 + height}, ${x} ${137_000 + height}, ${x} 137000))"`;
const KNOT = '"POLYGON ((397000 137400, 397300 137700, 397300 137400, 397000 137700, 397000 137400))"';
const csv = (...rows) => file("wards.csv", "text/csv", ["Name,edited_by,WKT", ...rows].join("\n"));

async function dropAndPlace(page, wards, name) {
  await page.getByLabel("Map files").setInputFiles(wards);
  await expect(page.getByText("Which coordinate system is this?")).toBeVisible();
  await page.getByRole("radio", { name }).check();
}

test("a planner's file is placed, repaired, imported, downloaded, and updated a year later", {
  tag: "@everyday",
}, async ({ page, admin }) => {
  await openImport(page);
  await page.getByText("Or paste text").click();
  await page.getByLabel("Pasted text").fill('{"type": "FeatureCollection", "features": [');
  await button(page, "Read pasted text").click();
  await expect(page.getByText("Pasted text is cut short")).toBeVisible();
  await expectAccessible(page);

  await dropAndPlace(
    page,
    csv(
      `Elm,staff,${block(396_600)}`,
      `<b>Oak</b>,staff,${block(397_000)}`,
      `Knot,staff,${KNOT}`,
      "Lost,staff,",
      `Spare,staff,${block(397_400)}`,
    ),
    /^NAD83\(HARN\) \/ Maryland EPSG:2804 Lands in your area$/,
  );
  await expect(page.getByText("Row 5 (Lost): It has no geometry.")).toBeVisible();
  await page.getByLabel("Repair 1 invalid shape").check();
  await page.getByLabel("Import Row 6").uncheck();
  await page.getByLabel("Start each name with").fill("Ward");
  await expectAccessible(page);
  await button(page, "Continue with 3 zones").click();
  await expect(page.getByRole("heading", { name: "3 new" })).toBeVisible();
  await expectAccessible(page);
  expect((await admin("GET", "/api/geographies")).body.zones).toEqual([]);
  await button(page, "Create 3 drafts").click();
  await expect(page.getByText("3 zones · 3 selected")).toBeVisible();

  const drafts = (await admin("GET", "/api/geographies")).body.zones;
  await publishDrafts(admin, ...drafts);
  expect((await admin("GET", "/geographies")).text).not.toContain("staff");
  await page.goto(`/zones/${drafts.find(({ name }) => name === "Ward <b>Oak</b>").id}`);
  await button(page, "Download").click();
  const download = await downloadFrom(page.getByRole("menuitem", { name: /^KML/ }));
  expect(download.suggestedFilename()).toBe("ward-b-oak-b.kml");
  expect(readFileSync(await download.path(), "utf8")).toMatch(/<coordinates>-77\.034\d+,38\.900/);

  await openImport(page);
  await dropAndPlace(
    page,
    csv(`Elm,staff,${block(396_600)}`, `<b>Oak</b>,staff,${block(397_000, 350)}`, `Yew,staff,${block(397_400)}`),
    /EPSG:2804 Lands in your area Used before/,
  );
  await expect(page.getByRole("radio").first()).toBeChecked();
  await expect(page.getByText("This file shares 2 zones with “wards”")).toBeVisible();
  await page.getByLabel("This is a new edition").uncheck();
  await button(page, "Continue with 3 zones").click();
  await button(page, "Compare with the published zones").click();
  for (const name of ["1 changed", "1 new", "1 gone", "1 unchanged"])
    await expect(page.getByRole("heading", { name })).toBeVisible();
  await expect(page.getByRole("alert").filter({ hasText: "More than a fifth" })).toContainText("1 zone of 3");
  await expectAccessible(page);
  await button(page, "Propose this edition").click();
  await expect(page.getByRole("heading", { name: "New edition of wards" })).toBeVisible();
  await expect(page.getByText("Retire the zone “Ward Knot”.")).toBeVisible();
  await expect(page.getByRole("alert").filter({ hasText: "More than a fifth" })).toBeVisible();
  const successors = (await admin("GET", "/api/geographies")).body.zones;
  expect(successors.map(({ name, prevIds }) => [name, prevIds.length])).toEqual([
    ["Ward <b>Oak</b>", 1],
    ["Ward Yew", 0],
  ]);
});

test("an admin adopts a feed, and is told of a repeated id", async ({ page, admin }) => {
  const entry = (name) => ({
    geography_id: "5d1f6a0e-8f0b-4c56-9a53-0c1f2f6d7b11",
    name,
    published_date: 1_600_000_000_000,
    geography_json: square(),
  });
  await openImport(page);
  await page.getByText("Or paste text").click();
  await page.getByLabel("Pasted text").fill(JSON.stringify({ geographies: [entry("Mall"), entry("Twin")] }));
  await button(page, "Read pasted text").click();
  await page.getByLabel("Adopt it as it stands").check();
  await button(page, /^Continue/).click();
  await expect(page.getByRole("listitem").filter({ hasText: "Twin" })).toContainText(entry().geography_id);
  await page.getByLabel(/^I understand/).check();
  await expectAccessible(page);
  await button(page, "Adopt and publish 1 zone").click();
  await expect(page.getByText("Adopted 1 zone.")).toBeVisible();
  expect((await admin("GET", "/geographies")).body.geographies).toMatchObject([entry("Mall")]);

  await test.step("an answer about thousands applies to the columns that raised the question", async () => {
    await openImport(page);
    const table = "Name;Latitude;Longitude;Across;Up\nBay;38.90011;-77.03011;397.123;137.456";
    await page.getByLabel("Map files").setInputFiles(file("bays.csv", "text/csv", table));
    await button(page, "Choose others").click();
    for (const [label, column] of [
      ["Latitude, or y", /^Up/],
      ["Longitude, or x", /^Across/],
    ]) {
      await page.getByRole("combobox", { name: label }).click();
      await page.getByRole("option", { name: column }).click();
    }
    await button(page, "Use these columns").click();
    await button(page, "The dot marks thousands").click();
    await expect(page.getByText("“Up” and “Across”")).toBeVisible();
  });
});

test("a layer comes from the city's GIS server, and its next edition is one click away", async ({ page, admin }) => {
  const layer = bays(7);
  const gis = await startArcGis(layer);
  await openImport(page);
  await page.getByLabel("Or read from an address").fill(`${gis.url}/arcgis/rest/services/Curbs/FeatureServer`);
  await button(page, "Read this address").click();
  await page.getByRole("combobox", { name: "Which of its 2 layers?" }).click();
  await page.getByRole("option", { name: "Parking bays" }).click();
  // A choice that is made while Continue is under way is not lost.
  const held = [];
  await page.route("**/api/imports", (route) => held.push(route), { times: 1 });
  await button(page, "Continue with 7 zones").click();
  await expect.poll(() => held).toHaveLength(1);
  await page.getByLabel("Start each name with").fill("Curb");
  await held[0].continue();
  await button(page, "Continue with 7 zones").click();
  await button(page, "Create 7 drafts").click();
  await expect(page.getByText("7 zones · 7 selected")).toBeVisible();
  const drafts = (await admin("GET", "/api/geographies")).body.zones;
  expect(drafts.map(({ name }) => name)).toEqual(Array(7).fill(expect.stringMatching(/^Curb/)));
  await publishDrafts(admin, ...drafts);

  await page.goto(`/admin/geographies/${drafts[0].id}`);
  await page.getByRole("link", { name: "Check for a new edition" }).click();
  await expect(page.getByRole("heading", { name: "7 unchanged" })).toBeVisible();

  const moved = await startArcGis(layer);
  await openImport(page);
  await page.getByLabel("Or read from an address").fill(`${moved.url}/arcgis/rest/services/Curbs/FeatureServer/0`);
  await button(page, "Read this address").click();
  await button(page, "Continue with 7 zones").click();
  await button(page, "Remember this address").click();
  await expect(page).not.toHaveURL(/import/);
  gis.stop();

  layer.splice(0, 2, { ...layer[0], ring: layer[1].ring });
  await openImport(page);
  await expectAccessible(page);
  await button(page, "Check for a new edition of Parking bays").click();
  for (const name of ["1 changed", "1 gone", "5 unchanged"])
    await expect(page.getByRole("heading", { name })).toBeVisible();
  moved.stop();

  await openImport(page);
  const rows = ["zone,n,e", "Plaza,38.9012,-77.0312", "Plaza,38.9012,-77.0301", "Plaza,38.9023,-77.0301"];
  await page.getByText("Or paste text").click();
  await page.getByLabel("Pasted text").fill(rows.join("\n"));
  await button(page, "Read pasted text").click();
  await expect(page.getByText("Which columns say where each row is?")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Use these columns").click();
  await page.getByRole("combobox", { name: "Join the points as corners" }).click();
  await page.getByRole("option", { name: "One area for each “zone”" }).click();
  await button(page, "Continue with 1 zone").click();
  await expect(page.getByRole("button", { name: /^Plaza/ })).not.toContainText("no area");
});
