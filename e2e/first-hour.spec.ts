import { setUp } from "../testing/http";
import { drawRectangle } from "./drawing";
import { expect, expectAccessible, signIn, test } from "./fixtures";

test("an admin leaves the sample, and draws a boundary whose hole outlasts a change of tool", async ({
  server,
  context,
  page,
}) => {
  await setUp(server, { sample: true });
  const admin = await signIn(server, context, "admin@example.gov");
  await page.goto("/admin");
  await page.getByRole("link", { name: "Sample", exact: true }).click();
  await page.getByRole("button", { name: "Leave the sample" }).click();
  await expect(page.getByRole("dialog")).toContainText("those you made yourself");
  await page.getByRole("button", { name: "Delete it all and start empty" }).click();
  await expect(page).toHaveURL(/\/admin$/);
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
