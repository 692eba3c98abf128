import { signedInPlanner } from "../testing/http";
import { square } from "../testing/shapes";
import { approve } from "./confirming";
import { expect, expectAccessible, setUpSample, test } from "./fixtures";
import { everyStaffPage, expectNoSidewaysScroll, PHONE } from "./phone";
import { publishedPolicies } from "./rules";

test("Today leads to what waits, and fits a phone and the narrowest full header", async ({ page, context, server }) => {
  const admin = await setUpSample(server, context);
  const post = async (path, body) => (await admin("POST", `/api/${path}`, body)).body;
  const zone = await post("geographies", { name: "Harbour", geography_json: square() });
  const { id } = await post("proposals", { title: "Harbour order" });
  await post(`proposals/${id}/changes`, { changes: [{ action: "publish", kind: "geography", id: zone.id }] });
  await post(`proposals/${id}/submit`, { note: "For the council’s meeting" });
  await post("providers", { name: "Wheels", permitNumber: "P-7", endsAt: Date.now() + 10 * 86_400_000 });

  await page.goto("/admin/changes");
  const first = page.getByRole("navigation", { name: "Main" }).getByRole("link").first();
  await first.click();
  await expect(page.getByRole("heading", { name: "Today", level: 1 })).toBeVisible();
  await expect(first).toHaveAttribute("aria-current", "page");
  await expect(page.getByRole("list", { name: "Providers" })).toContainText("Wheels is owed a welcome");
  await expect(page.getByRole("list", { name: "Ending within 30 days" })).toContainText("The permit of Wheels");
  await expect(page.getByRole("list", { name: /^Getting started/ }).getByRole("img", { name: "Done" })).toHaveCount(3);
  await expectAccessible(page);

  for (const width of [930, 375]) {
    await page.setViewportSize({ width, height: 700 });
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
  await expectAccessible(page);
  await page.getByRole("link", { name: /^Review\s*: Harbour order/ }).click();
  await expect(page).toHaveURL(`/admin/changes/${id}`);

  await test.step("an admin sees where and when a closure is, and publishes it, on a phone", async () => {
    await page.setViewportSize(PHONE);
    const planner = await signedInPlanner(server, "planner@example.gov");
    const dates = { start_date: Date.parse("2036-07-05T04:00Z"), end_date: Date.parse("2036-07-08T04:00Z") };
    await planner("POST", "/api/policies/closure", { geography_json: square(), reason: "Parade", ...dates });
    await page.goto("/admin");
    await page.getByRole("link", { name: /^Review\s*: Closure: Parade/ }).click();
    await expect(page.getByRole("heading", { name: "Closure: Parade", level: 1 })).toBeInViewport();
    await expect(page.getByRole("application")).toBeInViewport({ ratio: 1 });
    await expect(page.getByRole("application")).toHaveAttribute("data-zones", /^[1-9]/);
    const map = await page.getByRole("application").boundingBox();
    const sides = await page.getByRole("radiogroup", { name: "Rules to show" }).boundingBox();
    expect(sides.y + sides.height, "the switch covers none of the map").toBeLessThanOrEqual(map.y);
    await expect(page.getByText(/^Add the rule.* from 5 .*Jul 2036/)).toBeInViewport();
    await expectNoSidewaysScroll(page);
    await approve(page);
    const policies = await publishedPolicies(server);
    expect(policies.find(({ name }) => name === "Closure: Parade")).toMatchObject(dates);
  });

  await test.step("no staff page scrolls sideways", async () => {
    for (const address of await everyStaffPage(admin)) {
      expect((await page.goto(address, { waitUntil: "networkidle" })).status(), address).toBe(200);
      await expectNoSidewaysScroll(page);
    }
  });
});
