import { bearer } from "../testing/http";
import { presetRules } from "../testing/policies";
import { square } from "../testing/shapes";
import { approve } from "./confirming";
import { button, expect, expectAccessible, test } from "./fixtures";
import { publishRule } from "./rules";
import { publish } from "./zones";

const NAME = "Swift <b>Scooters</b>";

test("a provider joins, is welcomed, and leaves its name and receipts when its permit ends", {
  tag: "@everyday",
}, async ({ page, admin, server }) => {
  test.slow();
  const zone = await publish(admin, "Old Town", square());
  const ban = (name, fields = {}) => publishRule(admin, name, presetRules("no-riding", { zones: [zone.id] }), fields);
  const banId = await ban("Old Town ban");

  await page.goto("/admin/providers");
  await button(page, "Add a provider").click();
  await page.getByLabel("Name").fill(NAME);
  await expectAccessible(page);
  await button(page, "Add the provider").click();
  await expect(page.getByText("Not welcomed yet")).toBeVisible();
  await button(page, "Welcome it").click();
  await button(page, "Create the welcome").click();
  const link = await page.getByText(/\/notice\?token=/).textContent();
  await button(page, "I have copied it").click();
  await expect(page.getByText("Its welcome is not acknowledged")).toBeVisible();

  await page.goto(link);
  await expect(page.getByRole("link", { name: "Old Town ban" })).toBeVisible();
  const poll = bearer(server.url, await page.getByText(/^eyJ/).textContent());
  expect((await poll("GET", "/mds/2.0/policies")).status).toBe(200);
  await page.getByLabel("Your name").fill("Dispatch");
  await button(page, "Acknowledge").click();
  await expect(page.getByText(/^Acknowledged on .* by Dispatch/)).toBeVisible();
  await expectAccessible(page);

  await page.goto("/admin/providers");
  await expect(page.getByRole("row", { name: NAME })).toContainText("Up to date");
  await page.getByRole("link", { name: NAME }).click();
  await button(page, "Add it").click();
  await expect(page.getByRole("textbox", { name: "MDS provider ID" })).toBeFocused();
  const mdsId = crypto.randomUUID();
  await page.getByRole("textbox", { name: "MDS provider ID" }).fill(mdsId);
  await admin("PATCH", `/api/providers/${page.url().split("/").at(-1)}`, { permitNumber: "SM-27-004" });
  await button(page, "Save").click();
  await expect(page.getByText(/the permit number is now “SM-27-004”/)).toBeVisible();
  await button(page, "Save").click();
  await expect(page).toHaveURL(`/admin/providers/${mdsId}`);
  await expect(page.getByText(/^SM-27-004/)).toBeVisible();
  const ownId = await ban("Swift's own ban", { provider_ids: [mdsId], start_date: Date.now() + 86_400_000 });

  await button(page, "End the permit").click();
  await page.getByRole("textbox", { name: "Until", exact: true }).fill("2020-01-01");
  await expect(page.getByText("This date has passed, so the permit ends now")).toBeVisible();
  await page.getByRole("textbox", { name: "Until", exact: true }).fill("");
  await button(page, "End it now").click();
  await expect(page.getByText("Permit ended")).toBeVisible();
  expect((await poll("GET", "/mds/2.0/policies")).status).toBe(401);
  await expectAccessible(page);
  await page.goto(`/rules/${ownId}`);
  await expect(page.getByText(NAME).first()).toBeVisible();
  await page.goto(`/admin/providers/${mdsId}`);
  await button(page, "Propose their end").click();
  await approve(page);

  await page.goto(`/admin/policies/${banId}`);
  const receipt = page.getByRole("listitem").filter({ hasText: `${NAME} (permit ended)` });
  await receipt.getByText("Acknowledged", { exact: true }).click();
  await expect(receipt.getByText(/^Acknowledged .* Issued by .*admin@example\.gov/)).toBeVisible();
});
