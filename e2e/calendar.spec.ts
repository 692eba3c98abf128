import ICAL from "ical.js";
import { square } from "../testing/shapes";
import { expect, expectAccessible, test } from "./fixtures";
import { draft, expectNoMarkup, HOSTILE, mapWith } from "./zones";

const april = (day, hour) => Date.UTC(2036, 3, day, hour);

test("a closure is seen, moved and cancelled in the calendar, and a subscriber's follows", async ({ page, admin }) => {
  const dates = [5, 19].map((day) => ({ start_date: april(day, 17), end_date: april(day, 22) }));
  await admin("POST", "/api/policies/closure", {
    geography_json: square(),
    reason: HOSTILE,
    dates,
    acknowledged: true,
  });
  const bays = [];
  for (let number = 1; number <= 6; number++) {
    const shape = square(-77.02 + number / 500, 38.9, 0.001);
    bays.push({ id: (await draft(admin, `Bay ${number}`, shape, { effective_date: april(8, 15) })).id });
  }
  await admin("POST", "/api/geographies/publish", { drafts: bays, acknowledged: true });
  const subscribed = async () =>
    new ICAL.Component(ICAL.parse((await admin("GET", "/calendar.ics")).text))
      .getAllSubcomponents("vevent")
      .map((event) => `${event.getFirstPropertyValue("dtstart").day} ${event.getFirstPropertyValue("status")}`);
  const day = (name) => page.getByRole("region", { name });

  await admin("POST", "/api/proposals", { title: "Spring rules", effective_date: april(12, 4) });

  await page.goto("/admin/calendar?view=list");
  await expect(page).toHaveURL("/admin/changes?view=coming");
  await expect(page.getByRole("list", { name: "Coming" }).getByRole("listitem")).toHaveCount(2);
  await page.goto("/admin/calendar?day=2036-04-08");
  await expect(page.getByRole("link", { name: "Calendar", exact: true })).toHaveAttribute("aria-current", "page");
  // Without its style sheet, the month's arrow is as wide as the month.
  expect((await page.getByRole("button", { name: "Next month" }).boundingBox()).height).toBeLessThan(50);
  expect((await page.getByRole("table").boundingBox()).width).toBeGreaterThan(800);
  await expect(day("8 April 2036").getByRole("listitem")).toHaveCount(1);
  await expect(day("8 April 2036")).toContainText("6 zones take effect");
  await page.getByRole("button", { name: "Show them" }).click();
  await expect(page.getByRole("link", { name: "Bay 6" })).toBeVisible();
  await page.getByRole("button", { name: "Saturday 12 April 2036, Spring rules" }).click();
  await expect(day("12 April 2036").getByRole("link", { name: "Spring rules" })).toBeVisible();
  await page.getByRole("button", { name: "Saturday 5 April 2036, 1 event" }).click();
  await day("5 April 2036")
    .getByRole("button", { name: /on the map/ })
    .click();
  await expect(await mapWith(page, 1)).toHaveAttribute("data-areas", "1");
  await expectAccessible(page);

  await page.getByRole("button", { name: "Saturday 19 April 2036, 1 event" }).click();
  await page.reload();
  await mapWith(page, 7);
  await expectAccessible(page);
  await expectNoMarkup(page);
  await page.getByRole("button", { name: /^Change the dates/ }).click();
  await page.getByRole("dialog").getByLabel("Takes effect").first().fill("2036-04-26");
  await page.getByRole("button", { name: "Publish the new dates" }).click();
  await page.getByRole("button", { name: "Saturday 26 April 2036, 1 event" }).click();
  await expect(day("26 April 2036")).toContainText("Moved from 19 Apr 2036");

  await page.getByRole("button", { name: "Saturday 5 April 2036, 1 event" }).click();
  await day("5 April 2036")
    .getByRole("button", { name: /^Cancel:/ })
    .click();
  await page.getByRole("button", { name: "Call it off" }).click();
  await expect(day("5 April 2036")).toContainText("Cancelled");
  await expect(page.getByRole("application")).toHaveAttribute("data-areas", "0");
  expect(await subscribed()).toEqual(["5 CANCELLED", "8 CONFIRMED", "26 CONFIRMED"]);
});
