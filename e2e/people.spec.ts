import { readFileSync } from "node:fs";
import { bearer, PASSWORD, sessionCookie } from "../testing/http";
import { downloadFrom } from "./files";
import { addPlanner, button, expect, expectAccessible, signIn, test } from "./fixtures";
import { expectNoMarkup, HOSTILE } from "./zones";

test("an admin manages people and tokens, and the activity screen has it all", async ({
  page,
  admin,
  server,
  context,
}) => {
  const dialog = page.getByRole("dialog");
  const row = (text) => page.getByRole("row").filter({ hasText: text });
  async function act(name, action) {
    await button(page, `Actions for ${name}`).click();
    await page.getByRole("menuitem", { name: action }).click();
  }
  await addPlanner(server);
  const providerId = crypto.randomUUID();
  await admin("PATCH", "/api/settings", { providers: [{ id: providerId, name: "Example Scooters" }] });
  await admin("POST", "/api/jurisdictions", { agency_key: "harbor", agency_name: "Harbor", description: "The port" });

  await test.step("the last admin stays, and a planner is disabled, enabled and reset", async () => {
    await page.goto("/admin/settings/people");
    await act("City Admin", "Disable");
    await button(dialog, "Disable").click();
    await expect(dialog.getByText("is the last admin")).toBeVisible();
    await button(dialog, "Cancel").click();
    await act("City Planner", "Disable");
    await button(dialog, "Disable").click();
    await expect(row("City Planner")).toContainText("Disabled");
    await expectAccessible(page);
    expect(await sessionCookie(server.url, "planner@example.gov")).toBeUndefined();
    await act("City Planner", "Enable");
    await expect(row("City Planner")).toContainText("Active");
    await act("City Planner", "Create a reset link");
    const link = await dialog.locator("code").innerText();
    await expectAccessible(page);

    await context.clearCookies();
    await page.goto(link);
    await page.getByLabel("New password").fill("short");
    await button(page, "Set password and sign in").click();
    await expect(page.getByText("Must be at least 10 characters")).toBeVisible();
    await expectAccessible(page);
    await page.getByLabel("New password").fill("a second password");
    await button(page, "Set password and sign in").click();
    await page.waitForURL("/admin/today");
    await page.goto(link);
    await expect(page.getByText("This link no longer works")).toBeVisible();
  });

  await test.step("the planner changes their password, and becomes an admin without signing in again", async () => {
    await page.goto("/admin/account", { waitUntil: "networkidle" });
    await page.getByLabel("Current password").fill("a second password");
    await page.getByLabel("New password").fill(PASSWORD);
    await button(page, "Change password").click();
    await expect(page.getByText("Your password is changed.")).toBeVisible();
    await expectAccessible(page);
    await page.goto("/admin/settings/tokens");
    await expect(page.getByText("This page is for admins")).toBeVisible();
    await expectAccessible(page);
    const plannerCookies = await context.cookies();

    await signIn(server, context, "admin@example.gov");
    await page.goto("/admin/settings/people");
    await act("City Planner", "Edit name and access");
    await dialog.getByRole("radio", { name: "Admin" }).check();
    await button(dialog, "Save").click();
    await expect(row("City Planner")).toContainText("Admin");
    await context.addCookies(plannerCookies);
    await page.goto("/admin/settings/tokens");
    await expect(page.getByText("No tokens yet")).toBeVisible();
  });

  await test.step("a token is shown once, used and revoked", async () => {
    await button(page, "Create a token").click();
    await dialog.getByLabel("Name").fill(`=1+1 ${HOSTILE}`);
    await dialog.getByLabel("Expires after").selectOption("30 days");
    await dialog.getByLabel("Provider").selectOption("Example Scooters");
    await dialog.getByRole("combobox", { name: "Limited to" }).click();
    await page.getByRole("option", { name: "Harbor" }).click();
    await dialog.getByLabel("Name").click();
    await dialog.getByLabel("Read draft zones").check();
    await expectAccessible(page);
    await button(dialog, "Create the token").click();
    const token = await dialog.getByText(/^eyJ/).innerText();
    await expectAccessible(page);
    const claims = JSON.parse(Buffer.from(token.split(".")[1], "base64url").toString());
    expect(claims).toMatchObject({ provider_id: providerId, jurisdictions: ["harbor"] });
    expect(Math.round((claims.exp - claims.iat) / 86_400)).toBe(30);
    await button(dialog, "I have copied it").click();
    await expect(row("Example Scooters")).toContainText("Never");

    const use = async () => (await bearer(server.url, token)("GET", "/geographies?get_unpublished=true")).status;
    expect(await use()).toBe(200);
    await page.reload();
    await expect(row("Example Scooters")).toContainText(/now|ago/i);
    expect(await page.content()).not.toContain(token);
    await expectAccessible(page);
    await page.getByRole("button", { name: /^Revoke =1/ }).click();
    await button(dialog, "Revoke the token").click();
    await expect(row("Example Scooters")).toContainText("Revoked");
    expect(await use()).toBe(401);
  });

  await test.step("the activity is filtered, and exported as it is filtered", async () => {
    await page.getByRole("button", { name: /^Account/ }).click();
    await page.getByRole("menuitem", { name: "Activity" }).click();
    await expect(row("Disabled")).toContainText(/City Admin.*City Planner/);
    await expectNoMarkup(page);
    await expectAccessible(page);
    await page.getByLabel("What").selectOption("Token");
    await expect(page.getByRole("row")).toHaveCount(3);
    const download = await downloadFrom(page.getByText("Export CSV"));
    const lines = readFileSync(await download.path(), "utf8")
      .trim()
      .split("\r\n");
    expect(lines).toHaveLength(3);
    expect(lines[1]).toMatch(/City Planner.*revoke,token,"'=1\+1/);
    await page.getByLabel("To", { exact: true }).fill("2020-01-01");
    await expect(page.getByText("No change matches")).toBeVisible();
  });
});
