import { clickCounter } from "./clicks";
import { drawRectangle } from "./drawing";
import { button, expect, expectAccessible, setUpSample, test } from "./fixtures";

test("from a new installation's checklist to a boundary and three published rules in at most 25 clicks", async ({
  page,
  admin,
}) => {
  const clicks = clickCounter();
  const dialog = page.getByRole("dialog");
  const chooseKind = (kind) => clicks.click(page.getByRole("button", { name: new RegExp(`^${kind}`) }));
  async function drawZone(name, from, to) {
    await clicks.click(button(page, "draw a new zone"));
    await clicks.type(page.getByLabel("Name of the zone"), name);
    await clicks.drawRectangle(page, from, to);
    await clicks.click(button(page, "Use this zone"));
    await expect(page.getByLabel("In plain words")).toContainText(name);
  }

  await page.goto("/admin/today");
  const checklist = page.getByRole("list", { name: /^Getting started/ });
  await expect(checklist.getByRole("img", { name: "To do" })).toHaveCount(5);
  await expectAccessible(page);
  await clicks.click(page.getByRole("link", { name: /^Draw\s*: Publish your boundary/ }));
  await clicks.drawRectangle(page, [580, 160], [1160, 600]);
  await clicks.click(button(page, "Publish"));
  await clicks.click(button(dialog, "Publish"));

  await chooseKind("No riding");
  await drawZone("the market", [740, 300], [800, 360]);
  await clicks.click(button(page, "Add another rule"));

  await chooseKind("Slow zone");
  await clicks.type(page.getByLabel("Top speed"), "8");
  await drawZone("the campus", [880, 300], [980, 420]);
  await clicks.click(button(page, "Add another rule"));

  await chooseKind("Slow zone");
  await clicks.type(page.getByLabel("Top speed"), "15");
  await clicks.click(page.getByRole("checkbox", { name: "The whole city" }));
  await expectAccessible(page);
  await clicks.click(button(page, "Review and publish"));
  await clicks.click(button(dialog, "Publish"));
  await expect(button(page, "Start a new version")).toBeVisible();
  expect(clicks.count).toBeLessThanOrEqual(25);

  const { geographies } = (await admin("GET", "/geographies")).body;
  const nameOf = (id) => geographies.find((zone) => zone.geography_id === id).name;
  const { policies } = (await admin("GET", "/policies.json")).body;
  const said = policies.map(
    ({ rules: [rule] }) => `${rule.rule_type} ${rule.maximum} in ${rule.geographies.map(nameOf)}`,
  );
  expect(said.sort()).toEqual(["count 0 in the market", "speed 15 in City limits", "speed 8 in the campus"]);
  await page.goto("/admin/today");
  await expect(checklist.getByRole("img", { name: "Done" })).toHaveCount(2);
});

test("an admin leaves the sample, and draws a boundary whose hole outlasts a change of tool", async ({
  server,
  context,
  page,
}) => {
  const admin = await setUpSample(server, context);
  await page.goto("/admin/today");
  await page.getByRole("link", { name: "Sample", exact: true }).click();
  await page.getByRole("button", { name: "Leave the sample" }).click();
  await expect(page.getByRole("dialog")).toContainText("those you made yourself");
  await page.getByRole("button", { name: "Delete it all and start empty" }).click();
  await expect(page).toHaveURL(/\/admin\/today$/);
  await expect(page.getByText(/sample/i)).toHaveCount(0);

  await page.goto("/admin/geographies/new");
  await expect(page.locator("[data-editor-map=ready]")).toBeVisible();
  await drawRectangle(page);
  await page.getByRole("button", { name: /^Cut a hole/ }).click();
  for (const [x, y] of [
    [850, 340],
    [950, 340],
    [900, 410],
  ])
    await page.mouse.click(x, y);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("form", { name: "Cut a hole" })).toBeVisible();
  await page.getByRole("button", { name: /^Circle/ }).click();
  await expect(page.getByRole("button", { name: /^Circle/ })).toHaveAttribute("aria-pressed", "true");

  await page.getByRole("textbox", { name: "Name" }).fill("City limits");
  await page.getByRole("checkbox", { name: "This is the agency’s boundary" }).check();
  await expectAccessible(page);
  await page.getByRole("button", { name: /^Publish/ }).click();
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Publish/ })
    .click();
  await expect.poll(async () => (await admin("GET", "/geographies")).body.geographies.length).toBe(1);
  const [zone] = (await admin("GET", "/geographies")).body.geographies;
  expect(zone.geography_type).toBe("municipal_boundary");
  expect(zone.geography_json.features[0].geometry.coordinates).toHaveLength(2);

  await page.goto("/admin/geographies/new");
  await expect(page.getByRole("textbox", { name: "Name" })).toBeVisible();
  await expect(page.getByRole("checkbox", { name: "This is the agency’s boundary" })).toHaveCount(0);
});

test("a staff page tries nothing that its content policy blocks", async ({ page, admin }) => {
  expect((await admin("GET", "/admin/import")).status).toBe(200);
  await page.addInitScript(() => {
    window.blocked = [];
    addEventListener("securitypolicyviolation", (event) => window.blocked.push(event.blockedURI));
  });
  await page.goto("/admin/geographies/new");
  await expect(page.locator("[data-editor-map=ready]")).toBeVisible();
  expect(await page.evaluate(() => window.blocked)).toEqual([]);
});
