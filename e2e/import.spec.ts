import { readFileSync } from "node:fs";
import { expect, expectAccessible, test } from "./fixtures";

// Maryland State Plane metres, with no word of that in the file.
const block = (x, height = 300) =>
  `"POLYGON ((${x} 137000, ${x + 300} 137000, ${x + 300} ${137_000 + height}, ${x} ${137_000 + height}, ${x} 137000))"`;
const KNOT = '"POLYGON ((397000 137400, 397300 137700, 397300 137400, 397000 137700, 397000 137400))"';
const csv = (...rows) => ({
  name: "wards.csv",
  mimeType: "text/csv",
  buffer: Buffer.from(["Name,edited_by,WKT", ...rows].join("\n")),
});
const button = (page, name) => page.getByRole("button", { name, exact: typeof name === "string" });

async function dropAndPlace(page, file) {
  await page.getByLabel("Map files").setInputFiles(file);
  await expect(page.getByText("Which coordinate system is this?")).toBeVisible();
  await page.getByRole("radio", { name: /^NAD83 \/ Maryland EPSG:26985 Lands in your area/ }).check();
}

test("a planner's file is placed, repaired, imported, downloaded, and updated a year later", async ({
  page,
  admin,
}) => {
  await page.goto("/admin/import");
  await page.getByLabel("Or paste text").fill('{"type": "FeatureCollection", "features": [');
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
  );
  await expect(page.getByText("Row 5 (Lost): It has no geometry.")).toBeVisible();
  await page.getByLabel("Repair 1 invalid shape").check();
  await page.getByLabel("Import Row 6").uncheck();
  await expectAccessible(page);
  await button(page, "Continue with 3 zones").click();
  await expect(page.getByRole("heading", { name: "3 new" })).toBeVisible();
  await expectAccessible(page);
  expect((await admin("GET", "/api/geographies")).body.zones).toEqual([]);
  await button(page, "Create 3 drafts").click();
  await expect(page).toHaveURL(/\/admin\?status=draft/);

  const drafts = (await admin("GET", "/api/geographies")).body.zones;
  expect((await admin("POST", "/api/geographies/publish", { drafts, acknowledged: true })).status).toBe(200);
  expect((await admin("GET", "/geographies")).text).not.toContain("staff");
  await page.goto(`/zones/${drafts.find(({ name }) => name === "<b>Oak</b>").id}`);
  await button(page, "Download").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: /^KML/ }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("b-oak-b.kml");
  expect(readFileSync(await download.path(), "utf8")).toMatch(/<coordinates>-77\.034\d+,38\.900/);

  await page.goto("/admin/import");
  await dropAndPlace(
    page,
    csv(`Elm,staff,${block(396_600)}`, `<b>Oak</b>,staff,${block(397_000, 350)}`, `Yew,staff,${block(397_400)}`),
  );
  await button(page, "Continue with 3 zones").click();
  await button(page, "Compare with the published zones").click();
  for (const name of ["1 changed", "1 new", "1 gone", "1 unchanged"])
    await expect(page.getByRole("heading", { name })).toBeVisible();
  await button(page, "Create 2 drafts").click();
  await expect(page).toHaveURL(/\/admin\?status=draft/);
  const successors = (await admin("GET", "/api/geographies")).body.zones;
  expect(successors.map(({ name, prevIds }) => [name, prevIds.length])).toEqual([
    ["<b>Oak</b>", 1],
    ["Yew", 0],
  ]);
});
