import { shapeContains } from "../lib/geometry/contains";
import { measureShape } from "../lib/geometry/measure";
import { PASSWORD } from "../testing/http";
import { expectNoProposal } from "./confirming";
import { isPaintedAt } from "./drawing";
import { button, expect, expectAccessible, test } from "./fixtures";
import { feed, inkAt, mapWith, pointOn } from "./zones";

test("an agency sets up, draws a zone, publishes it, replaces it and retires it", { tag: "@everyday" }, async ({
  page,
  server,
}) => {
  const dialog = page.getByRole("dialog");
  const canvas = page.locator(".maplibregl-canvas");
  const editorIsReady = () => expect(page.locator("[data-editor-map=ready]")).toBeVisible();

  async function choose(label, typed, option) {
    await page.getByRole("combobox", { name: label, exact: true }).fill(typed);
    await page.getByRole("option", { name: option }).click();
  }

  async function publish() {
    await expect(button(dialog, "Publish")).toBeEnabled();
    await expectNoProposal(page);
    await button(dialog, "Publish").click();
    await expect(button(page, "Start a new version")).toBeVisible();
    await expectNoProposal(page);
  }

  await test.step("set up from the link in the console, which then stops working", async () => {
    await page.goto(server.setUpLink());
    await page.getByLabel("Your name").fill("City Admin");
    await page.getByLabel("Email").fill("admin@example.gov");
    await page.getByLabel("Password", { exact: true }).fill("short");
    await page.getByLabel("Agency name").fill("Example City");
    await choose("Time zone", "new y", "America/New York");
    await page.getByRole("textbox", { name: "Home view" }).fill("38.9, -77.03");
    await button(page, "Go").click();
    await button(page, "Finish set-up").click();
    await expect(page.getByText("Must be at least 10 characters")).toBeVisible();
    await expectAccessible(page);
    await page.getByLabel("Password", { exact: true }).fill(PASSWORD);
    await button(page, "Finish set-up").click();
    await page.waitForURL("/admin/today");
    await page.goto(server.setUpLink());
    await expect(page.getByRole("heading", { name: "Set-up is done" })).toBeVisible();
  });

  await test.step("sign out, and sign in again on the way to a staff page", async () => {
    await page.getByRole("link", { name: "Sign in" }).click();
    await button(page, "Account: City Admin").click();
    await page.getByRole("menuitem", { name: "Sign out" }).click();
    await page.waitForURL(/sign-in/);
    await page.goto("/admin?status=all");
    await page.getByLabel("Email").fill("admin@example.gov");
    await page.getByLabel("Password", { exact: true }).fill("not the password");
    await button(page, "Sign in").click();
    await expect(page.getByText("That email and password do not match")).toBeVisible();
    await expectAccessible(page);
    await page.getByLabel("Password", { exact: true }).fill(PASSWORD);
    await button(page, "Sign in").click();
    await page.waitForURL("/admin/zones?status=all");
  });

  await test.step("draw a polygon round the home view's centre, and see it painted", async () => {
    await page.getByRole("link", { name: "Draw a zone" }).click();
    await editorIsReady();
    const centre = await pointOn(canvas, 0.5, 0.5);
    expect(await isPaintedAt(page, centre)).toBe(false);
    await button(page, "Polygon").click();
    for (const corner of [
      [0.4, 0.4],
      [0.6, 0.4],
      [0.6, 0.6],
      [0.4, 0.6],
      [0.4, 0.4],
    ]) {
      await page.mouse.click(...(await pointOn(canvas, ...corner)));
    }
    await expect.poll(() => isPaintedAt(page, centre)).toBe(true);
    await page.getByLabel("Name", { exact: true }).fill("Festival grounds");
    await page.getByRole("combobox", { name: "Type", exact: true }).click();
    await page.getByRole("option", { name: "Regulated zone" }).click();
  });

  const first = await test.step("publish it, and fetch it as a provider", async () => {
    await button(page, "Publish").click();
    await expect(dialog.getByText("As soon as it is published")).toBeVisible();
    expect(await feed(page), "a draft is not served").toEqual([]);
    await publish();
    const [served, ...others] = await feed(page);
    expect(others).toEqual([]);
    expect(served).toMatchObject({
      name: "Festival grounds",
      geography_type: "policy_zone",
      effective_date: served.published_date,
    });
    expect(served.geography_json.features[0].geometry.coordinates[0]).toHaveLength(5);
    expect(shapeContains(served.geography_json, [-77.03, 38.9])).toBe(true);
    return served;
  });

  await test.step("publish a larger version, and see both listed", async () => {
    await button(page, "Start a new version").click();
    await editorIsReady();
    // The editor fits the zone to the map, so step back to make room beside it.
    await page.goto(`${new URL(page.url()).pathname}?map=11_38.9_-77.03`);
    await editorIsReady();
    await button(page, "Rectangle").click();
    await page.mouse.click(...(await pointOn(canvas, 0.7, 0.4)));
    await page.mouse.click(...(await pointOn(canvas, 0.8, 0.6)));
    await button(page, "Publish").click();
    await expect(dialog.getByRole("group", { name: "Gained" })).toContainText("+");
    await expect(dialog.getByRole("group", { name: "Lost" })).toContainText("None");
    await publish();
    await expect(page.getByRole("list", { name: "Versions" }).getByRole("listitem")).toContainText([
      "No rule",
      "Superseded",
    ]);
    const [old, next] = await feed(page);
    expect(old).toEqual(first);
    expect(next.prev_geographies).toEqual([first.geography_id]);
    expect(measureShape(next.geography_json).area).toBeGreaterThan(1.5 * measureShape(first.geography_json).area);
  });

  await test.step("the public map paints the new version alone", async () => {
    await page.getByRole("link", { name: "Public map" }).click();
    await expect(page.getByText("1 zone in force now")).toBeVisible();
    const map = await mapWith(page, 1);
    await expect.poll(async () => (await inkAt(map, "zones", await pointOn(map, 0.85, 0.5)))[3]).toBeGreaterThan(0);
    await page.goBack();
  });

  await test.step("retire it: it leaves the map and stays in the feed", async () => {
    await button(page, "Retire").click();
    await expect(button(dialog, "Retire")).toBeEnabled();
    await expectNoProposal(page);
    await button(dialog, "Retire").click();
    await expect(page.getByText("No longer in force")).toBeVisible();
    await expect(button(page, "Retire")).toBeDisabled();
    const [, retired] = await feed(page);
    expect(retired.retire_date).toBeGreaterThan(retired.effective_date);
    await page.getByRole("link", { name: "Public map" }).click();
    await expect(page.getByText("No zone is in force now")).toBeVisible();
  });
});
