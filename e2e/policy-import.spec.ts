import { square } from "../testing/shapes";
import { jsonFile } from "./files";
import { expect, expectAccessible, test } from "./fixtures";
import { oldPolicy } from "./rules";
import { publish } from "./zones";

const PARKED = { available: [], non_operational: [], reserved: [] };

const zone = async (admin, name, shape) => (await publish(admin, name, shape)).id;

const ruleWith = (fields) => ({ name: "Rule", rule_type: "time", rule_units: "seconds", states: PARKED, ...fields });
const held = (name, ...rules) => oldPolicy(name, rules.map(ruleWith));

test("before adoption each policy is said back, drawn and warned of, with an offer of what was meant", async ({
  page,
  context,
  admin,
}) => {
  const centre = await zone(admin, "Centre", square());
  const point = { type: "Feature", properties: {}, geometry: { type: "Point", coordinates: [-77.035, 38.905] } };
  const post = await zone(admin, "Post", { type: "FeatureCollection", features: [point] });
  const count = { rule_type: "count", rule_units: "devices" };
  const policies = [
    {
      ...held("Area", { geographies: [centre], maximum: 0, states: { ...PARKED, on_trip: [], elsewhere: [] } }),
      end_date: null,
    },
    held("Bays", { ...count, geographies: [post] }, { ...count, geographies: [centre], maximum: 0 }),
  ];
  await page.goto("/admin/policies/import");
  await page.getByLabel("Map files").setInputFiles(jsonFile("policies.json", { policies }));
  await page.getByLabel("Adopt them as published").check();
  const area = page.getByRole("group", { name: "Area" });
  await expect(area).toContainText("Vehicles may not be ridden or parked in Centre");
  await expect(area).toContainText("probably meant the opposite");
  await expect(page.getByText("No riding", { exact: true })).toBeVisible();
  await expect(area.getByText(/^\d+ notes? for developers$/)).toBeVisible();
  await expect(area.getByText("end_date: was null")).toBeHidden();
  await expectAccessible(page);

  const opened = context.waitForEvent("page");
  await page.getByRole("button", { name: "Buffer “Post” in the editor" }).click();
  await expect((await opened).getByText("A point has no area")).toBeVisible();

  await area.getByLabel("Make a draft with the Operating area preset instead").check();
  await page.getByRole("button", { name: "Adopt 2 rules" }).click();
  await expect(page.getByRole("dialog")).toContainText("1 rule with warnings will bind as written");
  await page.getByRole("button", { name: "Adopt and publish" }).click();
  await expect(page).toHaveURL(/admin\/policies$/);
  expect((await admin("GET", "/policies.json")).body.policies.map(({ name }) => name)).toEqual(["Bays"]);
});

test("parking bays that an earlier release wrote are saved corrected, from the form and from the advanced view", async ({
  page,
  admin,
}) => {
  const bay = await zone(admin, "Bay", square(-77.038, 38.902, 0.001));
  const centre = await zone(admin, "Centre", square());
  const bays = (more) => held("Bays", { geographies: [bay], ...more }, { geographies: [centre], maximum: 0, ...more });
  const plain = bays();
  const advanced = bays({ propulsion_types: ["electric"] });
  await admin("POST", "/api/policies/import", { document: [plain, advanced], adopt: true });
  async function savedTypes() {
    const sent = page.waitForRequest(
      (request) => request.method() === "POST" && request.url().endsWith("/api/policies"),
    );
    await page.getByRole("button", { name: "Save draft" }).click();
    await expect(page).not.toHaveURL(/edit$/);
    return (await sent).postDataJSON().rules.map((rule) => rule.rule_type);
  }

  await page.goto(`/admin/policies/${plain.policy_id}/edit`);
  await expect(page.getByRole("heading", { name: "Park only here" })).toBeVisible();
  await expect(page.getByLabel("In plain words")).toHaveText("Vehicles may not be parked in Centre, except in Bay.");
  expect(await savedTypes()).toEqual(["count", "count"]);

  await page.goto(`/admin/policies/${advanced.policy_id}/edit`);
  await page.getByRole("button", { name: "Use the corrected rules" }).click();
  await expect(page.getByText("flags vehicles that are parked correctly")).toBeHidden();
  expect(await savedTypes()).toEqual(["count", "count"]);
});
