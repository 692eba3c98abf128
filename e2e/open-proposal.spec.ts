import { box } from "../testing/boxes";
import { presetRules } from "../testing/policies";
import { bindingAt } from "../testing/timeline/provider";
import { approve } from "./confirming";
import { drawRectangle } from "./drawing";
import { drop } from "./files";
import { addPlanner, button, expect, expectAccessible, signIn, test } from "./fixtures";
import { draft, feed, publish, tick } from "./zones";

const FIRST = Date.parse("2036-04-01T00:00-04:00");

async function openProposal(page) {
  await page.goto("/admin/changes");
  await button(page, "New proposal").click();
  await page.getByLabel(/^Title/).fill("Spring rules");
  await page.getByLabel(/^Takes effect( \*)?$/).fill("2036-04-01");
  await page.getByLabel(/^Title/).press("Enter");
  await expect(page.getByRole("heading", { name: "Spring rules" })).toBeVisible();
}

test("a drawing, a rule, a retirement and a jurisdiction's change go into the open proposal", async ({
  page,
  admin,
}) => {
  const dialog = page.getByRole("dialog");
  const old = await publish(admin, "Old Market", box(0, 0, 200, 200));
  const north = { agency_key: "north", agency_name: "North", description: "North" };
  const { jurisdiction_id } = (await admin("POST", "/api/jurisdictions", north)).body;
  await openProposal(page);

  await test.step("a zone that is drawn is in it with no click", async () => {
    await page.goto("/admin/geographies/new");
    await expect(page.getByText("Empty means with “Spring rules”, on 1 Apr 2036")).toBeVisible();
    await expect(page.locator("[data-editor-map=ready]")).toBeVisible();
    await drawRectangle(page);
    await page.getByLabel("Name", { exact: true }).fill("New Market");
    await expect(page.getByText("It will be published with Spring rules")).toBeVisible();
    await expect(button(page, "Publish")).toHaveCount(0);
    await expectAccessible(page);
    await button(page, "Go to “Spring rules”").click();
    await expect(page.getByRole("link", { name: /New Market/ })).toBeVisible();
  });

  await test.step("so is a rule, which can be taken out and put back", async () => {
    const [zone] = (await admin("GET", "/api/geographies")).body.zones;
    await page.goto(`/admin/policies/new?zone=${zone.id}`);
    await button(page, /No parking/).click();
    await expect(page.getByText("Empty means with “Spring rules”")).toBeVisible();
    await expect(page.getByLabel("In plain words")).toContainText("New Market");
    await button(page, "Save in “Spring rules”").click();
    await expect(page.getByRole("definition").first()).toHaveText("With “Spring rules”");
    await expect(page).toHaveTitle(/No parking/);
    await expectAccessible(page);
    await button(page, "Move it…").click();
    await page.getByRole("menuitem", { name: /^Out/ }).click();
    await expect(button(page, "Publish…")).toBeVisible();
    await button(page, "Add to a proposal…").click();
    await page.getByRole("menuitem", { name: "Into “Spring rules”" }).click();
    await expect(page.getByRole("link", { name: "Go to “Spring rules”" })).toBeVisible();
  });

  await test.step("a retirement takes its date, and the zone's page says that it waits", async () => {
    await page.goto(`/admin/geographies/${old.id}`);
    await button(page, "Retire").click();
    await expect(dialog.getByLabel("With “Spring rules”, on 1 Apr 2036")).toBeChecked();
    const alone = button(dialog, "Publish it alone instead");
    const topOf = async (control) => (await control.boundingBox()).y;
    await expect
      .poll(async () => (await topOf(alone)) > (await topOf(button(dialog, "Add to “Spring rules”"))))
      .toBe(true);
    await alone.click();
    await expect(dialog.getByLabel("Now")).toBeChecked();
    await button(dialog, "Put it in “Spring rules” instead").click();
    await expect(dialog).toContainText("until the end of 31 Mar 2036");
    await expectAccessible(page);
    await button(dialog, "Add to “Spring rules”").click();
    await expect(page.getByRole("note")).toContainText("A change is being preparedSpring rules");
  });

  await test.step("a jurisdiction's change holds only the field that was edited", async () => {
    await page.goto(`/admin/jurisdictions?id=${jurisdiction_id}`);
    await button(page, "Edit").click();
    await page.getByLabel("Name", { exact: true }).fill("Northside");
    await button(page, "Review the change").click();
    await button(dialog, "Add to “Spring rules”").click();
    await expect(page.getByText("A change is being prepared")).toBeVisible();
    const meanwhile = { ...north, jurisdiction_id, description: "Across the river" };
    expect((await admin("PUT", `/api/jurisdictions/${jurisdiction_id}`, meanwhile)).status).toBe(200);
  });

  expect(await feed(page)).toMatchObject([{ name: "Old Market" }]);
  await page.getByRole("link", { name: "Back to the proposal" }).click();
  await expect(page.getByRole("heading", { name: "4 changes" })).toBeVisible();
  await approve(page);

  expect(await feed(page)).toMatchObject([{ retire_date: FIRST }, { name: "New Market", effective_date: FIRST }]);
  const { policies } = (await admin("GET", "/policies.json")).body;
  expect([bindingAt(policies, FIRST - 1).length, bindingAt(policies, FIRST).length]).toEqual([0, 1]);
  const northAt = async (at) => (await admin("GET", `/jurisdictions?effective=${at}`)).body.jurisdictions[0];
  expect(await northAt(FIRST - 1)).toMatchObject({ agency_name: "North" });
  expect(await northAt(FIRST)).toMatchObject({ agency_name: "Northside", description: "Across the river" });
});

test("an import, a new version and a planned closure go into it too, and an emergency does not", async ({
  page,
  admin,
}) => {
  const park = await publish(admin, "Park", box(0, 0, 200, 200));
  await openProposal(page);

  await page.goto("/admin/import");
  const feature = { type: "Feature", properties: { name: "Quay" }, geometry: box(400, 0, 600, 200) };
  const buffer = Buffer.from(JSON.stringify({ type: "FeatureCollection", features: [feature] }));
  await page.getByLabel("Map files").setInputFiles({ name: "quay.geojson", mimeType: "application/json", buffer });
  await button(page, /^Continue with/).click();
  await button(page, "Create 1 draft").click();
  await expect(page.getByText("It will be published with Spring rules")).toBeVisible();

  // The click comes before the screen has learnt which proposal is open.
  const held = [];
  const ofProposal = /\/api\/proposals\/[\da-f-]{36}$/;
  await page.route(ofProposal, (route) => held.push(route));
  await page.goto(`/admin/geographies/${park.id}`);
  await expect.poll(() => held.length).toBeGreaterThan(0);
  const started = page.waitForResponse("**/api/geographies/new-version");
  await button(page, "Start a new version").click();
  await started;
  await page.route(ofProposal, (route) => route.continue());
  for (const route of held) await route.continue();
  await expect(page.getByText("It will be published with Spring rules")).toBeVisible();

  await page.goto("/admin/policies/closure");
  await drawRectangle(page);
  await page.getByLabel("Reason").fill("Spring fair");
  await expect(button(page, "Publish the closure")).toBeVisible();
  await page.getByText("On a later date").click();
  await page.getByLabel(/^Ends( \*)?$/).fill("2036-04-02");
  await expect(page.getByText("in this area from 1 to 2 Apr 2036")).toBeVisible();
  await button(page, "Add to “Spring rules”").click();
  await page.getByRole("link", { name: "Go to “Spring rules”" }).click();
  for (const name of [/Quay/, /Park/, /Closure: Spring fair/])
    await expect(page.getByRole("link", { name }).first()).toBeVisible();
  expect(await feed(page)).toHaveLength(1);
});

test("so do a merger, a split, a bay, a sheet of rules and a file of policies", async ({ page, admin }) => {
  const dialog = page.getByRole("dialog");
  const islands = {
    type: "MultiPolygon",
    coordinates: [box(0, 400, 200, 600), box(400, 400, 600, 600)].map((part) => part.coordinates),
  };
  const west = await publish(admin, "West", box(0, 0, 200, 200));
  await publish(admin, "East", box(200, 0, 400, 200));
  const whole = await publish(admin, "Islands", islands, { geography_type: "stop" });
  const { id: setId } = (await admin("POST", "/api/sets", { name: "Bays", zoneIds: [whole.id] })).body;
  await openProposal(page);
  const [{ id }] = (await admin("GET", "/api/proposals")).body.proposals;
  const names = async () => (await admin("GET", `/api/proposals/${id}/preview`)).body.changes.map(({ name }) => name);
  const expectToHold = (...wanted) => expect.poll(names).toEqual(expect.arrayContaining(wanted));
  const open = async (address) => {
    await page.goto(address);
    await expect(page.getByRole("region", { name: "Open proposal" })).toBeVisible();
  };

  await open("/admin/zones");
  for (const name of ["East", "West"]) await tick(page, name);
  await button(page, "Merge").click();
  await button(dialog, "Start the merged draft").click();
  await expectToHold("East + West");

  await open(`/admin/geographies/${whole.id}`);
  await button(page, "Split").click();
  await dialog.getByLabel("Into its separate parts").check();
  await button(dialog, "Split into drafts").click();
  await expectToHold("Islands (1)", "Islands (2)");

  await open(`/admin/sets/${setId}`);
  await button(page, "Add a bay").click();
  await page.getByRole("application", { name: /^Map of Bays/ }).click();
  await page.getByLabel(/^Name/).fill("Library");
  await page.getByLabel(/^Name/).press("Enter");
  await expectToHold("Library");

  await open("/admin/import");
  const sheet = 'name,rule,wkt\nQuay,no parking,"POLYGON((-77 38.9,-76.99 38.9,-76.99 38.91,-77 38.9))"';
  await drop(page, "rules.csv", sheet);
  await button(page, /^Continue with/).click();
  await button(page, "Create the drafts").click();
  await expectToHold("Quay", "No parking in Quay");

  await open("/admin/import");
  const rules = presetRules("no-riding", { zones: [west.id] });
  const policies = [{ name: "Held", description: "From a file", rules }];
  await drop(page, "policies.json", JSON.stringify({ policies }));
  await button(page, "Import 1 rule").click();
  await expectToHold("Held");
  await expect(page.getByText("From its proposal's date")).toHaveCount(2);
});

test("a planner asks for a retirement on the 1st, which means the start of that day", async ({
  page,
  context,
  server,
  admin,
}) => {
  const zone = await publish(admin, "Old Market", box(0, 0, 200, 200));
  await addPlanner(server);
  await signIn(server, context, "planner@example.gov");
  await page.goto(`/admin/geographies/${zone.id}`);
  await button(page, "Retire").click();
  await page.getByLabel("On a later date").check();
  await page.getByLabel("Retires on", { exact: true }).fill("2036-04-01");
  await expect(page.getByText("It stops applying at the end of 31 Mar 2036")).toBeVisible();
  await page.getByLabel("Note for the reviewer").fill("The market has moved");
  await button(page, "Submit for review").click();
  await expect(page.getByText("A change waits for review")).toBeVisible();
  expect((await feed(page))[0].retire_date).toBeUndefined();

  await signIn(server, context, "admin@example.gov");
  await page.reload();
  await page.getByRole("note").getByRole("link").click();
  await expect(page.getByText("The market has moved")).toBeVisible();
  await approve(page);
  expect((await feed(page))[0].retire_date).toBe(FIRST);
});

test("a draft that changes behind the confirmation is shown again, and not published", async ({ page, admin }) => {
  const shape = box(0, 0, 200, 200);
  const { id } = await draft(admin, "Market", shape);
  const dialog = page.getByRole("dialog");
  await page.goto(`/admin/zones?selected=${id}`);
  await button(page, "Publish").click();
  await expect(button(dialog, "Publish")).toBeEnabled();
  await admin("PUT", `/api/geographies/${id}`, { name: "Market", description: "Slipped in", geography_json: shape });
  await button(dialog, "Publish").click();
  await expect(dialog).toContainText("Nothing was published");
  await expect(dialog).toContainText("Slipped in");
  expect(await feed(page)).toEqual([]);
  await button(dialog, "Publish").click();
  await expect(dialog).toBeHidden();
  expect(await feed(page)).toMatchObject([{ description: "Slipped in" }]);
});
