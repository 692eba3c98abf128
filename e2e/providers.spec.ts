import { square } from "../testing/shapes";
import { expect, expectAccessible, setUpSample, test } from "./fixtures";
import { draft, HOSTILE } from "./zones";

test("an engineer gets from the home page to the feeds, and anyone reads the history", async ({
  page,
  server,
  context,
}) => {
  await page.goto("/history");
  await expect(page.getByText("Nothing has been published yet")).toBeVisible();
  const admin = await setUpSample(server, context);
  const drafts = [];
  for (const name of [HOSTILE, ...Array.from({ length: 9 }, (_, index) => `Corral ${index}`)]) {
    drafts.push(await draft(admin, name, square()));
  }
  await admin("POST", "/api/geographies/publish", { drafts, acknowledged: true });
  await context.clearCookies();

  await page.goto("/");
  await page.getByRole("link", { name: "Developers" }).click();
  await page.getByText("1.2", { exact: true }).click();
  const address = await page.getByText(/\/mds\/1\.2\/geographies$/).textContent();
  expect((await (await fetch(address)).json()).version).toBe("1.2.0");
  await page.getByText("GET /geographies", { exact: true }).click();
  await expect(page.getByText("Leave out geography_json.").filter({ visible: true })).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("link", { name: "History", exact: true }).click();
  await expect(page.getByRole("heading", { name: "Added: 10 zones" })).toBeVisible();
  await page.getByRole("link", { name: "All records" }).click();
  await expect(page.getByRole("listitem").filter({ hasText: "Replaced" })).toContainText([
    "Station Square (sample)",
    "Park in the bays (sample)",
  ]);
  await expectAccessible(page);
  await page
    .getByText(/· rule/)
    .first()
    .locator("..")
    .getByRole("link")
    .click();
  await expect(page).toHaveURL(/\/rules\//);
  await expect(page.getByRole("heading", { name: "In plain words" })).toBeVisible();
  await expect(page.locator('main a[href^="/zones/"]').first()).toBeVisible();
  await expectAccessible(page);
  await page.goBack();
  await page.getByRole("link", { name: "and 2 more at the same time" }).first().click();
  await expect(page.getByRole("link", { name: /^Corral/ })).toHaveCount(9);
  await page.getByRole("link", { name: HOSTILE }).click();
  await expect(page).toHaveURL(`/zones/${drafts[0].id}`);

  await page.setViewportSize({ width: 375, height: 700 });
  for (const path of ["/history", "/developers"]) {
    await page.goto(path);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBe(375);
  }
});
