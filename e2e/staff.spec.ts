import { client, PASSWORD } from "../testing/http";
import { square } from "../testing/shapes";
import { expect, expectAccessible, signIn, test } from "./fixtures";

test("a stale dialog restores no role, and the viewer that is left only reads, and signs out for good", async ({
  page,
  admin,
  server,
  context,
}) => {
  const dialog = page.getByRole("dialog");
  const row = page.getByRole("row").filter({ hasText: "ann@example.gov" });
  await server.run(["user", "add", "ann@example.gov", "--role", "admin", "--name", "Ann"], PASSWORD);
  const ann = (await admin("GET", "/api/people")).body.people.find(({ name }) => name === "Ann");
  const draft = (await admin("POST", "/api/geographies", { name: "Plaza", geography_json: square() })).body;

  await page.goto("/admin/settings/people");
  await page.getByRole("button", { name: "Actions for Ann" }).click();
  await page.getByRole("menuitem", { name: "Edit name and access" }).click();
  await dialog.getByLabel("Name", { exact: true }).fill("Ann Lee");
  await admin("PATCH", `/api/people/${ann.id}`, { role: "viewer" });
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(dialog.getByText("the role is now “viewer”")).toBeVisible();
  await expect(dialog.getByRole("radio", { name: "Viewer" })).toBeChecked();
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(row).toContainText(/Ann Lee.*Viewer/);

  await signIn(server, context, "ann@example.gov");
  await page.goto(`/admin/geographies/${draft.id}`);
  await expect(page.getByRole("heading", { name: "Plaza" })).toBeVisible();
  await expectAccessible(page);
  await page.goto("/admin/zones");
  await page.getByLabel("Select Plaza").check();
  await expect(page.getByText("1 selected")).toBeVisible();
  await expect(page.getByText(/^(Draw a zone|Import|Submit for review|Delete)$/)).toHaveCount(0);

  const cookie = (await context.cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
  const copy = () => client(server.url, { cookie })("GET", "/api/geographies");
  expect((await copy()).status).toBe(200);
  await page.getByRole("button", { name: "Account: Ann Lee" }).click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await page.waitForURL("/sign-in");
  expect((await copy()).status).toBe(401);
});
