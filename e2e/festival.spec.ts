import { setUp } from "../testing/http";
import { openWaiting, approve as publishShown } from "./confirming";
import { addPlanner, button, expect, expectAccessible, setUpSample, signIn, test } from "./fixtures";
import { publishedPolicies } from "./rules";

test("a park is closed for a festival, the area grows, and the closure is ended", async ({ page, context, server }) => {
  await setUp(server, { sample: true });
  await addPlanner(server);
  const become = (who) => signIn(server, context, `${who}@example.gov`);
  const closures = async () => (await publishedPolicies(server)).filter(({ name }) => name.includes("Jazz"));
  async function approve(item, shown) {
    await become("admin");
    await openWaiting(page, item);
    await expect(page.getByText(shown)).toBeVisible();
    await expectAccessible(page);
    await publishShown(page);
    await become("planner");
    await page.goto("/admin/policies?q=jazz");
  }

  await become("planner");
  await page.goto("/admin/policies");
  await expectAccessible(page);
  await page.getByRole("link", { name: "Close an area" }).click();
  await page.getByPlaceholder("copy a zone's outline").fill("Campus");
  await page.getByRole("option", { name: /University Campus/ }).click();
  await page.getByLabel("Reason").fill("Jazz festival");
  await page.getByText("On a later date").click();
  await page.getByLabel(/^Starts( \*)?$/).fill("2036-07-05");
  await page.getByLabel(/^Ends( \*)?$/).fill("2036-07-07");
  await page.getByLabel("Note for the reviewer").fill("Permit 114");
  await expectAccessible(page);
  await button(page, "Submit for review").click();
  await expect(page.getByText("In review", { exact: true })).toBeVisible();
  await expectAccessible(page);
  expect(await closures()).toEqual([]);

  await page.goto("/admin/changes");
  await expectAccessible(page);
  await approve(/Jazz festival/, "Draft zones published with it");
  const dates = { start_date: Date.parse("2036-07-05T04:00Z"), end_date: Date.parse("2036-07-08T04:00Z") };
  const [first] = await closures();
  expect(first).toMatchObject(dates);

  await page.getByRole("link", { name: /Jazz festival/ }).click();
  await expect(page.getByRole("button", { name: /Change the area/ })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: /Change the area/ }).click();
  await expect(page.locator("[data-editor-map=ready]")).toBeVisible();
  await button(page, "Modify").click();
  await page.getByRole("menuitem", { name: /Grow/ }).click();
  await page.getByLabel("Distance").first().fill("300");
  await expectAccessible(page);
  await button(page, "Apply").click();
  await button(page, "Submit for review").click();
  await page.getByRole("dialog").getByRole("button", { name: "Submit for review" }).click();
  await expect(page).toHaveURL(/selected=/);

  await approve(/Jazz festival/, "It is reissued for the new version, from 5 Jul 2036");
  const [, second] = await closures();
  expect(second).toMatchObject({ ...dates, prev_policies: [first.policy_id] });
  expect(second.rules[0].geographies).not.toEqual(first.rules[0].geographies);

  await page.getByRole("link", { name: /Jazz festival/ }).click();
  await page.getByRole("button", { name: /^Change the dates/ }).click();
  await page.getByLabel("Ends", { exact: true }).fill("2036-07-05");
  await expect(page.getByRole("dialog")).toContainText("applies on 5 Jul 2036");
  await button(page, "Submit for review").click();
  await expect(page.getByText("A change waits for review")).toBeVisible();
  await approve(/Closure: Jazz festival/, "applies on 5 Jul 2036");
  await expectAccessible(page);
  expect((await closures())[2]).toMatchObject({
    start_date: Date.parse("2036-07-06T04:00Z"),
    prev_policies: [second.policy_id],
  });
});

test("a resident on a phone finds whether they may park at their door, and what the rule was", async ({
  page,
  context,
  server,
}) => {
  const admin = await setUpSample(server, context);
  await admin("PATCH", "/api/settings", { geocoderUrl: `${server.url}/geocoder` });
  await context.clearCookies();
  const inThePark = {
    geometry: { coordinates: [-77.053, 38.91] },
    properties: { housenumber: "12", street: "River Road" },
  };
  await page.route(/\/geocoder\?/, (route) => route.fulfill({ json: { features: [inThePark] } }));
  await context.grantPermissions(["geolocation"]);
  await context.setGeolocation({ longitude: -77.035, latitude: 38.905 });
  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto("/");
  await expect(page.getByRole("heading", { name: "Closed now" })).toBeVisible();
  await expectAccessible(page);
  await button(page, "Where I am").click();
  await expect(page.getByText("Parking for a limited time")).toBeInViewport();
  await expect(page.locator("section", { hasText: "Rules here on" })).toContainText("longer than 2 hours here");
  await expect(page.locator("section", { hasText: "Earlier rules" })).toContainText("longer than 4 hours here");
  await expectAccessible(page);
  await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);

  await page.getByPlaceholder("Search").fill("12 River Road");
  await button(page, "Look it up as an address").click();
  await expect(button(page, "12 River Road")).toBeVisible();
  await expectAccessible(page);
  await button(page, "12 River Road").click();
  await expect(page.locator("section", { hasText: "Shared bikes and scooters" })).toContainText("No parking");
});
