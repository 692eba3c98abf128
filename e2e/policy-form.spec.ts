import { randomUUID } from "node:crypto";
import { presetRules } from "../testing/policies";
import { square } from "../testing/shapes";
import { expect, expectAccessible, test } from "./fixtures";
import { publishedPolicies, publishRule } from "./rules";
import { publish } from "./zones";

const publishBoundary = (admin) =>
  publish(admin, "Washington", square(-77.1, 38.85, 0.2), { geography_type: "municipal_boundary" });

test("a share of the fleet in the whole city, at two times, is saved as it was typed and opens the same", async ({
  page,
  server,
  admin,
}) => {
  const said = page.getByLabel("In plain words");
  await page.goto("/admin/policies/new");
  await expect(page.getByRole("button", { name: /^Fleet cap/ })).toBeVisible();
  await expect(page.getByRole("button", { name: /^Equity minimum/ })).toBeHidden();
  await page.getByRole("button", { name: "More kinds" }).click();
  await page.getByRole("button", { name: /^Equity minimum/ }).click();
  await expect(page.getByLabel("Kind of service")).toBeHidden();
  await page.getByRole("checkbox", { name: "The whole city" }).check();
  await expect(page.getByText("the city's boundary is not known yet")).toBeVisible();
  await page.getByLabel("Fewest vehicles per provider").fill("20%");
  await expect(page.getByText("providers get this rule in words")).toBeVisible();
  await page.getByLabel("Hours", { exact: true }).fill("7:00 - 10:00 pm");
  await page.getByRole("button", { name: "Add another time" }).click();
  await expect(said).toContainText("Give each time its hours");

  const second = page.getByLabel("Hours of time 2");
  await second.fill("9:00-");
  await page.getByRole("button", { name: "Save draft" }).click();
  await expect(second).toBeFocused();
  await expect(second).toHaveAttribute("aria-invalid", "true");
  await second.fill("9:00-5:00");
  await page.getByRole("button", { name: /^09:00.+17:00/ }).click();
  const sentence =
    "Each provider must keep at least 20% of its fleet available in the whole area, 19:00 to 22:00 and 09:00 to 17:00.";
  await expect(said).toHaveText(sentence);
  const description = "Each provider must keep at least 20% of its fleet available in the wards of ordinance 12.";
  await page.getByLabel("Description").fill(description);
  await expectAccessible(page);

  page.once("dialog", (question) => question.dismiss());
  await page.getByRole("link", { name: "Rules", exact: true }).last().click();
  await publishBoundary(admin);
  await page.getByRole("button", { name: "Save draft" }).click();
  await page.getByRole("link", { name: "Edit", exact: true }).click();
  await expect(page.getByLabel("Fewest vehicles per provider")).toHaveValue("20%");
  await expect(page.getByRole("checkbox", { name: "The whole city" })).toBeChecked();
  await expect(page.getByLabel("Description")).toHaveValue(description);
  await expect(said).toHaveText(sentence);
  await page.getByRole("button", { name: "Review and publish" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Publish", exact: true }).click();
  await page.getByRole("button", { name: "Start a new version" }).click();
  await expect(page.getByLabel("Fewest vehicles per provider")).toHaveValue("20%");
  await expect(page.getByLabel("Takes effect: time of day")).toHaveValue("");

  const [policy] = await publishedPolicies(server);
  const messages = { en: "Each provider must keep at least 20% of its fleet available in this area." };
  expect(policy.rules).toMatchObject([
    { rule_type: "user", messages, start_time: "19:00:00", end_time: "22:00:00" },
    { rule_type: "user", messages, start_time: "09:00:00", end_time: "17:00:00" },
  ]);
  await page.goto(`/rules/${policy.policy_id}`);
  await expect(page.getByText(sentence.replace("the whole area", "Washington"))).toBeVisible();
});

test("a cap for each provider is one table, which warns of a general cap and is published at once", async ({
  page,
  server,
  admin,
}) => {
  const city = await publishBoundary(admin);
  const providers = ["Lime", "Bird", "Spin"].map((name) => ({ id: randomUUID(), name }));
  await publishRule(admin, "General cap", presetRules("fleet-cap", { zones: [city.id], limit: 900 }));
  await page.goto("/admin/settings");
  await page.getByText("Other kinds of service").click();
  await page.getByRole("checkbox", { name: "Car share" }).check();
  await page.getByRole("button", { name: "Save changes" }).click();
  await expect(page.getByText("Everything is saved.")).toBeVisible();

  // They are added while this tab is open.
  await page.goto("/admin/policies");
  await admin("PATCH", "/api/settings", { providers });
  await page.getByRole("link", { name: "New rule" }).click();
  await page.getByRole("button", { name: /^Fleet cap/ }).click();
  await expect(page.getByLabel("Kind of service").getByRole("option")).toHaveText([/bikes/, "Car share"]);
  await page.getByRole("checkbox", { name: "The whole city" }).check();
  await page.getByRole("checkbox", { name: "A cap for each provider" }).check();
  await page.getByLabel("Most vehicles for Lime").fill("1,000");
  await page.getByLabel("Most vehicles for Bird").fill("750");
  await expect(page.getByText("Lime: Its cap of 1,000 is above the cap of 900 in “General cap”")).toBeVisible();
  await expect(page.getByLabel("In plain words")).toContainText("Bird may have at most 750 vehicles");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Save draft" }).click();

  await page.getByRole("link", { name: "Edit", exact: true }).click();
  await expect(page.getByLabel("Most vehicles for Bird")).toHaveValue("750");
  await page.getByLabel("Most vehicles for Lime").fill("850");
  await page.getByRole("button", { name: "Review and publish" }).click();
  await expect(page.getByRole("dialog")).toContainText("Fleet cap (Bird)");
  await page.getByRole("dialog").getByRole("button", { name: "Publish", exact: true }).click();
  await expect(page.getByRole("button", { name: "Start a new version" })).toBeVisible();
  const caps = (await publishedPolicies(server)).map(({ provider_ids, rules: [rule] }) => [rule.maximum, provider_ids]);
  expect(caps.sort()).toEqual([
    [750, [providers[1].id]],
    [850, [providers[0].id]],
    [900, undefined],
  ]);
});
