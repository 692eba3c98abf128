import { box } from "../testing/boxes";
import { presetRules } from "../testing/policies";
import { expectNoProposal } from "./confirming";
import { expect, expectAccessible, test } from "./fixtures";
import { publishRule } from "./rules";
import { publish } from "./zones";

test("once a rule has hours, the time zone changes from a date, and other settings leave that alone", async ({
  page,
  admin,
}) => {
  const zone = await publish(admin, "School street", box(0, 0, 200, 100));
  const hours = { start_time: "08:00:00", end_time: "10:00:00" };
  const rules = presetRules("no-riding", { zones: [zone.id] }).map((rule) => ({ ...rule, ...hours }));
  await publishRule(admin, "Mornings", rules, { description: "School run" });

  await page.goto("/admin/settings");
  await page.getByRole("button", { name: "Change the time zone…" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("combobox", { name: "New time zone" }).fill("chic");
  await page.getByRole("option", { name: "America/Chicago" }).click();
  const from = dialog.getByLabel("From", { exact: true });
  await from.fill("2099-01-09");
  const tenth = page.getByRole("button", { name: "Saturday 10 January 2099" });
  // Escape closes the calendar, and leaves the dialog.
  await dialog.getByRole("button", { name: "Pick a day" }).click();
  await tenth.press("Escape");
  await expect(tenth).toBeHidden();
  await page.getByRole("button", { name: "Pick a day" }).click();
  await tenth.click();
  await expect(tenth).toBeHidden();
  await expect(dialog.getByText(/10 Jan 2099/).first()).toBeVisible();
  await expectNoProposal(page);
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Publish", exact: true }).click();

  const planned = page.getByText("Changes to America/Chicago on 10 Jan 2099, 00:00 EST.");
  await expect(planned).toBeVisible();
  await page.getByLabel("Agency name").fill("Lake City");
  await page.getByRole("button", { name: "Save changes" }).click();
  await expect(page.getByText("Everything is saved.")).toBeVisible();
  await page.reload();
  await expect(planned).toBeVisible();

  await page.goto("/history");
  await expect(page.getByRole("listitem").filter({ hasText: "America/Chicago" })).toContainText("From 10 Jan 2099");
  await page.goto("/developers");
  await expect(page.getByText("and from 10 Jan 2099, 00:00 EST in America/Chicago")).toBeVisible();
});
