import { client, PASSWORD } from "../testing/http";
import { polygon, square } from "../testing/shapes";
import { jsonFile } from "./files";
import { button, expect, expectAccessible, signIn, test } from "./fixtures";
import { draft, expectNoMarkup, HOSTILE, mapWith, pointOn, publish } from "./zones";

// Rough sketches, not the legal lines. The county's centre lies in Miami.
// biome-ignore format: one ring a line
const LINES = {
  county: [[-80.42, 25.6], [-80.24, 25.6], [-80.04, 25.76], [-80.04, 25.96], [-80.42, 25.96]],
  miami: [[-80.26, 25.72], [-80.19, 25.74], [-80.17, 25.85], [-80.24, 25.84], [-80.27, 25.78]],
  wider: [[-80.26, 25.72], [-80.17, 25.73], [-80.15, 25.87], [-80.24, 25.86], [-80.27, 25.78]],
  gables: [[-80.32, 25.65], [-80.27, 25.65], [-80.26, 25.72], [-80.27, 25.78], [-80.31, 25.77]],
};

test("a county and two cities share a Zonebook, and a planner is stopped at the city line", async ({
  page,
  admin,
  server,
  context,
}) => {
  const anyone = client(server.url);
  const dialog = page.getByRole("dialog");
  async function save() {
    await button(page, "Review and publish").click();
    await button(dialog, "Publish").click();
    await expect(dialog).toHaveCount(0);
  }
  const standing = async (key, more = "") =>
    (await anyone("GET", `/jurisdictions?jurisdiction=${key}${more}`)).body.jurisdictions[0];
  await admin("PATCH", "/api/settings", { agencyName: "Miami-Dade", homeView: { center: [-80.23, 25.78], zoom: 10 } });
  const county = await publish(admin, "County line", polygon(LINES.county), { geography_type: "county_boundary" });
  const miami = await publish(admin, "Miami city line", polygon(LINES.miami));
  const gables = await publish(admin, "Coral Gables city line", polygon(LINES.gables));

  await test.step("with no jurisdiction, no screen asks about one", async () => {
    for (const address of ["/", "/admin/zones", "/admin/geographies/new", "/admin/policies/new", "/admin/activity"]) {
      await page.goto(address, { waitUntil: "networkidle" });
      await expect(page.getByRole("combobox", { name: "Jurisdiction" }), address).toHaveCount(0);
    }
    await page.goto("/admin/jurisdictions");
    await expect(page.getByText("No jurisdictions yet")).toBeVisible();
    await expectAccessible(page);
  });

  await test.step("the county's boundary is chosen from the list, and Miami's on the map", async () => {
    await button(page, "Add a jurisdiction").click();
    await page.getByRole("combobox", { name: "Boundary" }).click();
    await page.getByRole("option", { name: /County line/ }).click();
    await expect(page.getByLabel("Name", { exact: true })).toHaveValue("County line");
    await page.getByLabel("Name", { exact: true }).fill("Miami-Dade County");
    await save();
    await page.getByRole("link", { name: "Jurisdictions" }).last().click();

    await button(page, "Add a jurisdiction").click();
    await page.getByLabel("Name", { exact: true }).fill("City of Miami");
    await page.mouse.click(...(await pointOn(await mapWith(page, 3), 0.5, 0.5)));
    await expect(page.getByRole("combobox", { name: "Boundary" })).toHaveValue(/Miami city line/);
    await page.getByLabel("Agency key").fill("miami-dade-county");
    await button(page, "Review and publish").click();
    await expect(page.getByText(/already|taken/i)).toBeVisible();
    await expectAccessible(page);
    await page.getByLabel("Agency key").fill("miami");
    await save();
    await expect(page.getByText("Created by City Admin")).toBeVisible();
    expect((await standing("miami-dade-county")).geography_id).toBe(county.id);
    expect((await standing("miami")).geography_id).toBe(miami.id);
  });

  await test.step("Coral Gables comes from a jurisdictions.json, and the map shows who overlaps", async () => {
    await page.goto("/admin/jurisdictions");
    await button(page, "Import a file").click();
    const entry = { agency_key: "gables", agency_name: "Coral Gables", geography_id: gables.id, timestamp: 1.6e12 };
    const jurisdictions = [entry, { agency_key: "miami" }];
    await dialog.locator("[type=file]").setInputFiles(jsonFile("j.json", { jurisdictions }));
    await expect(dialog.getByText("Left out")).toBeVisible();
    await expectAccessible(page);
    await button(dialog, "Import and publish 1 jurisdiction").click();
    await expect(dialog).toHaveCount(0);
    await page.mouse.click(...(await pointOn(await mapWith(page, 3), 0.5, 0.5)));
    await expect(page.getByText("2 jurisdictions at this spot")).toBeVisible();
    await expectAccessible(page);
    await page.goto("/admin/jurisdictions?at=2024-01-01");
    await expect(page.getByRole("region", { name: "In effect", exact: true })).toHaveText(/^Coral Gables/);
    await mapWith(page, 1);
    await expectAccessible(page);
  });

  const mile = await publish(admin, "Miracle Mile", square(-80.3, 25.73, 0.02), { jurisdiction: "gables" });
  const secret = await draft(admin, "Gables plan", square(-80.3, 25.69, 0.02), { jurisdiction: "gables" });
  await publish(admin, "Wynwood", square(-80.22, 25.79, 0.02));

  await test.step("a zone is moved to Miami, whose own map and feed then list it", async () => {
    await page.goto("/admin/zones");
    await page.getByRole("checkbox", { name: "Select Wynwood" }).check();
    await button(page, "Move").click();
    await dialog.getByLabel("To the jurisdiction").selectOption("City of Miami");
    await expectAccessible(page);
    await button(dialog, "Move").click();
    await expect(page.getByText("to City of Miami.")).toBeVisible();
    await page.goto("/");
    await mapWith(page, 5);
    await page.getByLabel("Jurisdiction").selectOption("City of Miami");
    await expect(page).toHaveURL(/jurisdiction=miami/);
    await page.reload();
    await mapWith(page, 2);
    await expectAccessible(page);
    const { geographies } = (await anyone("GET", "/geographies?jurisdiction=miami")).body;
    expect(geographies.map(({ name }) => name)).toEqual(["Miami city line", "Wynwood"]);
  });

  await test.step("Miami's planner is invited, warned at the city line and refused beyond it", async () => {
    await page.goto("/admin/jurisdictions");
    await page.getByRole("button", { name: /City of Miami/ }).click();
    await page.getByRole("link", { name: "Invite a person" }).click();
    await dialog.getByLabel("Name").fill("Miami Planner");
    await dialog.getByLabel("Email").fill("planner@example.gov");
    await dialog.getByRole("combobox", { name: "Limited to" }).click();
    await expect(page.getByRole("option", { selected: true })).toHaveText("City of Miami");
    await dialog.getByLabel("Name").click();
    await expectAccessible(page);
    await button(dialog, "Create the invitation").click();
    const link = await dialog.locator("code").innerText();
    await context.clearCookies();
    await page.goto(link);
    await page.getByLabel("New password").fill(PASSWORD);
    await button(page, "Set password and sign in").click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("Today in City of Miami");
    await expect(page.getByRole("banner")).toContainText("City of Miami");
    await page.getByRole("link", { name: "Zones", exact: true }).click();
    const zones = page.getByRole("list", { name: "Zones" }).getByRole("link");
    await expect(zones).toHaveText([/^Miami city line/, /^Wynwood/]);
    const filter = page.getByRole("combobox", { name: "Jurisdiction" });
    await filter.selectOption("All jurisdictions");
    await expect(zones).toHaveCount(5);
    for (const name of ["Rules", "Changes", "Providers", "Zones"]) {
      await page.getByRole("banner").getByRole("link", { name }).click();
      await expect(page.getByRole("heading", { level: 1 })).toHaveText(name);
      await expect(filter).toHaveValue("");
    }
    await expect(page.getByText("Miracle Mile").first()).toBeVisible();
    await expect(page.getByText("Gables plan")).toHaveCount(0);

    const planner = await signIn(server, context, "planner@example.gov");
    const across = await draft(planner, "Coconut Grove", square(-80.28, 25.73, 0.04));
    expect(across.jurisdictionKey).toBe("miami");
    await page.goto(`/admin/geographies/${across.id}`);
    await expect(page.getByText(/outside/i).first()).toBeVisible();
    await page.getByLabel("Go to a place").fill("Atlantis");
    await expect(page.getByText("Coordinates work too"), "home is the middle of Miami").toContainText(
      "25.78500, -80.22000",
    );
    await page.getByLabel("Go to a place").clear();
    await expectAccessible(page);

    await page.goto(`/admin/geographies/${mile.id}`);
    await expect(button(page, "Start a new version")).toBeDisabled();
    await expectAccessible(page);
    expect((await planner("POST", "/api/geographies/new-version", { ids: [mile.id] })).status).toBe(403);
    await page.goto(`/admin/geographies/${secret.id}`);
    await expect(page.getByRole("heading", { level: 1 })).toBeVisible();
    await expect(page.getByText("Gables plan")).toHaveCount(0);
    await expectAccessible(page);
  });

  await test.step("someone who works for both cities says whose a new zone is", async () => {
    const { people } = (await admin("GET", "/api/people")).body;
    const { id } = people.find(({ role }) => role === "planner");
    await admin("PATCH", `/api/people/${id}`, { jurisdictions: ["miami", "gables"] });
    await page.goto("/admin/geographies/new");
    const field = page.getByRole("combobox", { name: "Jurisdiction" });
    await expect(field.locator("option")).toHaveText(["Choose one", "City of Miami", "Coral Gables"]);
    await page.goto("/admin/zones?jurisdiction=miami");
    await page.getByRole("link", { name: /^Draw/ }).click();
    await expect(page.getByLabel("Name", { exact: true })).toBeVisible();
    await expect(field, "it starts in the one that the list was filtered by").toHaveValue("miami");
    await field.selectOption("Coral Gables");
    await page.getByLabel("Name", { exact: true }).fill("Shared street");
    await expect
      .poll(async () => (await admin("GET", "/api/geographies")).body.zones)
      .toContainEqual(expect.objectContaining({ name: "Shared street", jurisdictionKey: "gables" }));
  });

  await test.step("Miami grows, and follows its boundary in the same step", async () => {
    await signIn(server, context, "admin@example.gov");
    const before = Date.now();
    const wider = await draft(admin, "Miami city line, annexed", polygon(LINES.wider), {
      prev_geographies: [miami.id],
    });
    await page.goto("/admin/zones");
    await page.getByRole("checkbox", { name: "Select Miami city line, annexed" }).check();
    await page.getByRole("button", { name: /^Publish/ }).click();
    await expect(dialog.getByLabel("City of Miami (jurisdiction)")).toBeChecked();
    await dialog.getByRole("button", { name: /^Publish/ }).click();
    await expect(dialog).toHaveCount(0);
    expect((await standing("miami")).geography_id).toBe(wider.id);
    expect((await standing("miami", `&effective=${before}`)).geography_id).toBe(miami.id);
  });

  await test.step("a jurisdiction that is left on a retired boundary is flagged", async () => {
    await page.goto(`/admin/geographies/${gables.id}`);
    await button(page, "Retire").click();
    await dialog.getByLabel("Coral Gables (jurisdiction)").uncheck();
    await dialog.getByRole("button", { name: /^Retire/ }).click();
    await expect(dialog).toHaveCount(0);
    await page.goto("/admin/jurisdictions");
    await page.getByRole("button", { name: /Coral Gables.*Check boundary/ }).click();
    await expect(page.getByText("has a retirement date")).toBeVisible();
    await expectAccessible(page);
  });

  await test.step("an edit and a deletion each leave a revision", async () => {
    await page.goto("/admin/jurisdictions");
    await page.getByRole("button", { name: /City of Miami/ }).click();
    await expect(page.getByText(/Boundary: Miami city line .* → Miami city line, annexed/)).toBeVisible();
    await button(page, "Edit").click();
    await page.getByLabel("Description").fill(HOSTILE);
    await save();
    await expect(page.getByText(`Description: City of Miami → ${HOSTILE}`)).toBeVisible();
    await expectNoMarkup(page);
    await expectAccessible(page);
    await button(page, "Delete").click();
    await expectAccessible(page);
    await button(dialog, "Delete the jurisdiction").click();
    await expect(page.getByText("Deleted by City Admin")).toBeVisible();
    expect(await standing("miami")).toBeUndefined();
    await button(page, "Restore").click();
    await save();
    await expect(page.getByText("Restored by City Admin")).toBeVisible();
  });
});
