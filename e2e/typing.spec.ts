import { square } from "../testing/shapes";
import { button, expect, expectAccessible, test } from "./fixtures";

/** Does something that asks before leaving, and answers. */
async function answering(page, answer: "accept" | "dismiss", leave) {
  const asked = page.waitForEvent("dialog").then((dialog) => dialog[answer]());
  await Promise.all([asked, leave()]);
}

test("a policy is saved as it was typed, and not while a field is half typed, impossible or ambiguous", async ({
  page,
  admin,
}) => {
  await admin("POST", "/api/geographies", { name: "Old Town", geography_json: square() });
  const saved = [];
  page.on("request", (request) => {
    if (request.method() === "POST" && request.url().endsWith("/api/policies")) saved.push(request.postDataJSON());
  });
  await page.goto("/admin/policies/new");
  await page.getByRole("button", { name: /Fleet cap/ }).click();
  await page.locator("[data-zones='1']").click();
  await page.getByLabel("Most vehicles per provider").pressSequentially("1,000");
  await expect(page.getByText("One thousand vehicles")).toBeVisible();

  const hours = page.getByLabel("Hours", { exact: true });
  const day = page.getByLabel("Takes effect", { exact: true });
  const time = page.getByLabel("Takes effect: time of day");
  async function expectBlocked(field, text, problem) {
    await field.fill(text);
    await button(page, "Save draft").click();
    await expect(page.getByRole("alert").filter({ hasText: problem })).toBeInViewport();
    await expect(field).toBeFocused();
  }
  await expectBlocked(hours, "7:00 - 1:0", "is not a range of times");
  await expectBlocked(hours, "9:00-5:00", "Does “9:00-5:00” mean");
  await expectAccessible(page);
  await button(page, "09:00 – 17:00").click();
  await expect(page.getByText("09:00 to 17:00 (8 hours)")).toBeVisible();
  await expectBlocked(day, "04/31", "is not on the calendar");
  await day.fill("3 Apr 2036");
  await expectBlocked(time, "7:3", "is not a time of day");
  await time.fill("7.30pm");
  await expect(page.getByText("Thursday 3 April 2036, 19:30")).toBeVisible();

  await button(page, "Save draft").click();
  await expect(page).toHaveURL(/\/admin\/policies\/[\da-f-]{36}/);
  expect(saved).toMatchObject([
    { start_date: Date.parse("2036-04-03T19:30-04:00"), rules: [{ maximum: 1000, start_time: "09:00:00" }] },
  ]);
});

test("changed settings ask before a link, the back button or a reload leaves them", async ({ page, admin }) => {
  await page.goto("/admin/settings");
  const name = page.getByLabel("Agency name");
  await expect(name).toBeVisible();
  await page.getByRole("link", { name: "Embed" }).click();
  await expect(page.getByText("Who may frame it")).toBeVisible();
  await page.getByRole("link", { name: "Agency", exact: true }).click();
  await name.click();
  await name.fill("Harbor City");

  await answering(page, "dismiss", () => page.getByRole("link", { name: "Embed" }).click());
  await answering(page, "dismiss", () => page.evaluate(() => history.back()));
  await expect(page).toHaveURL(/\/admin\/settings$/);
  await answering(page, "dismiss", () => page.evaluate(() => void setTimeout(() => location.reload())));
  await expect(name).toHaveValue("Harbor City");

  await page.getByText("How providers read the feeds").click();
  const poll = page.getByLabel("Ask providers to poll every");
  await poll.fill("1.000");
  await poll.press("Enter");
  await expect(page.getByRole("alert").filter({ hasText: "mean 1000 or 1?" })).toBeVisible();
  await button(page, "1000").click();
  await button(page, "Save changes").click();
  await expect(page.getByText("Everything is saved.")).toBeVisible();
  expect((await admin("PATCH", "/api/settings", {})).body).toMatchObject({
    agencyName: "Harbor City",
    pollSeconds: 1000,
  });

  await name.fill("Another name");
  await answering(page, "accept", () => page.evaluate(() => history.back()));
  await expect(page.getByText("Who may frame it")).toBeVisible();
});
