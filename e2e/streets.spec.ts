import { areaOf } from "../lib/geometry/measure";
import { client } from "../testing/http";
import { at, centrelines } from "../testing/streets";
import { openEditor } from "./drawing";
import { drop } from "./files";
import { button, expect, expectAccessible, test } from "./fixtures";

const FEEDS = `/geographies /policies /jurisdictions /changes /map/zones.json /map/rules.json /gis/zones.geojson
  /gbfs/geofencing_zones.json /history.atom`.split(/\s+/);

const card = (page) => page.getByRole("form", { name: "Add a street" });

async function pick(page, label, typed, option) {
  await card(page).getByLabel(label, { exact: true }).fill(typed);
  await page.getByRole("option", { name: option }).click();
}

async function apply(page) {
  await button(card(page), "Apply").click();
  await expect(card(page)).toBeHidden();
}

test("centrelines are imported in private, and give corridors in the editor, a policy and a closure", async ({
  page,
  server,
  admin,
}) => {
  async function publicAnswers() {
    const answers = await Promise.all(FEEDS.map((path) => client(server.url)("GET", path)));
    return answers.map(({ status, headers, text }) => [status, headers.get("etag"), text]);
  }
  async function savedShape(name) {
    const zone = (await admin("GET", "/api/geographies")).body.zones.find((each) => each.name === name);
    return zone && (await admin("GET", `/api/geographies/${zone.id}`)).body.shape;
  }

  await test.step("with no streets yet, a closure says how to add them", async () => {
    await page.goto("/admin/policies/closure");
    await button(page, "A street").click();
    await expect(card(page).getByRole("link", { name: "street centrelines" })).toHaveAttribute(
      "href",
      "/admin/streets",
    );
  });

  await test.step("the import screen offers a file of lines, and no feed changes", async () => {
    const before = await publicAnswers();
    await page.goto("/admin/import");
    await drop(page, "Centrelines.geojson", JSON.stringify(centrelines()));
    await button(page, "Use as streets").click();
    await expect(page.getByText("Such as: M ST NW")).toBeVisible();
    await expectAccessible(page);
    await button(page, "Import the streets").click();
    await expect(page).toHaveURL(/\/admin\/streets$/);
    await expect(page.getByText("13 streets in 17 lines")).toBeVisible();
    await expectAccessible(page);
    expect(await publicAnswers()).toEqual(before);
  });

  await test.step("the editor snaps to a crossing, and makes a corridor that names the zone", async () => {
    const mouse = await openEditor(page, "new", at(300, 150), 16);
    const corners = [at(200, 280), at(400, 280), at(400, 520)];
    const beside = corners.map(([longitude, latitude]) => [longitude + 0.00005, latitude - 0.00005]);
    await expect(async () => {
      await page.mouse.move(...mouse.pixelOf(beside[0]), { steps: 2 });
      expect(await page.locator("[data-kind=snap]").count()).toBe(1);
    }).toPass();
    await mouse.click(...beside);
    await page.keyboard.press("Enter");

    await button(page, "Street").click();
    await card(page).getByLabel("Street", { exact: true }).fill("M Street");
    await expect(page.getByRole("option", { name: /^M ST/ })).toHaveText([/M ST NW/, /M ST SE/]);
    await page.getByRole("option", { name: /M ST NW/ }).click();
    await card(page).getByLabel("From", { exact: true }).fill("99th");
    await page.keyboard.press("Enter");
    await page.keyboard.press("Tab");
    await expect(card(page).getByText("“99th” does not name just one")).toBeVisible();
    await expect(button(card(page), "Apply")).toBeDisabled();
    await pick(page, "From", "seventeenth", "17TH ST NW");
    await pick(page, "To", "15", "15TH ST NW");
    await card(page).getByLabel("Width (ft)").fill("12 m");
    await expectAccessible(page);
    await apply(page);
    const name = "M St NW from 17th St NW to 15th St NW";
    await expect(page.getByLabel("Name", { exact: true })).toHaveValue(name);
    await expect.poll(async () => (await savedShape(name))?.features.length).toBe(2);
    const [triangle, corridor] = (await savedShape(name)).features;
    expect(triangle.geometry.coordinates[0].slice(0, 3)).toEqual(corners);
    expect(areaOf(corridor.geometry) / (400 * 12 + Math.PI * 6 ** 2)).toBeCloseTo(1, 2);
  });

  await test.step("a closure of a street is named after it", async () => {
    await page.goto("/admin/policies/closure");
    await button(page, "A street").click();
    await pick(page, "Street", "k street", /K ST NW/);
    await pick(page, "To", "park place", "PARK PL");
    await apply(page);
    await page.getByRole("button", { name: "In 6 hours" }).click();
    await button(page, "Publish the closure").click();
    await expect(page.getByRole("heading", { name: "Closure: K St NW from 17th St NW to Park Pl" })).toBeVisible();
  });

  await test.step("the policy form has the editor's tools", async () => {
    await page.goto("/admin/policies/new");
    await page.getByRole("button", { name: /No parking/ }).click();
    await page.getByRole("button", { name: "draw a new zone" }).click();
    await expect(page.getByRole("group", { name: "Drawing tools" }).getByRole("button")).toHaveCount(8);
    await button(page, "Street").click();
    await pick(page, "Street", "elm crescent", /ELM CRES/);
    await apply(page);
    await button(page, "Modify").click();
    await page.getByRole("menuitem", { name: "Grow" }).click();
    await button(page, "Apply").click();
    await expect(page.getByRole("form", { name: "Grow" })).toBeHidden();
    await expectAccessible(page);
    await button(page, "Use this zone").click();
    await expect(page.getByLabel("In plain words")).toHaveText("Vehicles may not be parked in Elm Cres.");
  });
});
