import { at, box } from "../testing/boxes";
import { bindingAt } from "../testing/timeline/provider";
import { clickCounter } from "./clicks";
import { button, expect, expectAccessible, test } from "./fixtures";
import { publish } from "./zones";

const HOUR = 3_600_000;

/** Points on a grid, 150 metres apart. */
const bayFile = (count, name, change = (row) => row) => {
  const rows = Array.from({ length: count }, (_, index) => {
    const [longitude, latitude] = at((index % 20) * 150 - 1400, Math.floor(index / 20) * 150 - 1400);
    return change([`Bay ${index + 1}`, longitude, latitude, 8], index).join();
  });
  return { name, mimeType: "text/csv", buffer: Buffer.from(["name,longitude,latitude,capacity", ...rows].join("\n")) };
};

/** The zones in which a provider reads that parking is allowed, some time from now. */
async function allowedBays(admin, after = HOUR) {
  const binding = bindingAt((await admin("GET", "/policies.json")).body.policies, Date.now() + after);
  const firstRules = binding.map(({ rules }) => rules[0]);
  const [allowing, ...others] = firstRules.filter(({ maximum }) => maximum !== 0);
  expect(others).toEqual([]);
  const banned = firstRules.filter(({ maximum }) => maximum === 0).flatMap((rule) => rule.geographies);
  const { geographies } = (await admin("GET", "/geographies.json")).body;
  return geographies.filter(({ geography_id: id }) => allowing.geographies.includes(id) && !banned.includes(id));
}

test("200 bays go from a file to a published rule, and then change one at a time", async ({ page, admin }) => {
  test.slow();
  await publish(admin, "City", box(-2000, -2000, 2000, 2000), { geography_type: "municipal_boundary" });
  const dialog = page.getByRole("dialog");
  const setRow = page.getByRole("link", { name: /^Parking bays/ });

  await test.step("from a CSV to a published “Park only here” in at most 15 clicks", async () => {
    await page.goto("/admin/zones");
    const clicks = clickCounter();
    await clicks.click(page.getByRole("link", { name: "Import", exact: true }));
    // One click opens the file chooser, and one picks the file.
    clicks.count += 2;
    await page.getByLabel("Map files").setInputFiles(bayFile(200, "bays-january.csv"));
    await clicks.fill(page.getByLabel(/^Make an area this far/), "5");
    await clicks.fill(page.getByLabel("Put them in a set").first(), "Parking bays");
    await clicks.click(button(page, "Continue with 200 zones"));
    await expect(page.getByText("200 zones join the set “Parking bays”.")).toBeVisible();
    await clicks.click(button(page, "Create 200 drafts"));
    await expect(page.getByText("A set of 200 zones, with room for 1,600 vehicles")).toBeVisible();
    await expect(page.getByRole("list", { name: "Zones" }).getByRole("link").nth(1)).toHaveAccessibleName(/^Bay 2 /);
    await expectAccessible(page);
    await clicks.click(page.getByRole("link", { name: "Add a rule" }));
    await clicks.click(page.getByRole("button", { name: /^Park only here/ }));
    await expect(page.getByLabel("In plain words")).toHaveText(
      "Vehicles may not be parked anywhere except in Parking bays.",
    );
    await clicks.click(button(page, "Review and publish"));
    await expect(dialog).toContainText("And 194 others, all on the map.");
    await clicks.click(button(dialog, "Publish"));
    await expect(dialog).toBeHidden();
    expect(await allowedBays(admin)).toHaveLength(200);
    expect(clicks.count).toBeLessThanOrEqual(15);
  });

  await test.step("one more bay is added and published in at most 6", async () => {
    await page.goto("/admin/zones");
    await expect(page.getByRole("list", { name: "Zones" }).getByRole("listitem")).toHaveCount(2);
    await expect(setRow).toHaveText(/Parking allowed · .*Starts .* · Set · 200 zones.*Scheduled/);
    const clicks = clickCounter();
    await clicks.click(setRow);
    await clicks.click(button(page, "Add a bay"));
    await clicks.click(page.getByRole("application", { name: /^Map of Parking bays/ }));
    // The name has the focus once the bay is placed.
    await page.keyboard.type("Library");
    await page.keyboard.press("Tab");
    await page.keyboard.press("Tab");
    await page.keyboard.type("12");
    await expectAccessible(page);
    await clicks.click(button(page, "Save and publish…"));
    await expect(dialog).toContainText("It names “Parking bays”, and is reissued");
    await clicks.click(button(dialog, "Publish"));
    await expect(page.getByText("A set of 201 zones, with room for 1,612 vehicles")).toBeVisible();
    const added = (await allowedBays(admin)).find(({ name }) => name === "Library");
    expect(added.geography_json.features[0].properties).toEqual({ name: "Library", capacity: 12 });
    expect(clicks.count).toBeLessThanOrEqual(6);
  });

  await test.step("a bay is closed for some dates", async () => {
    await page.getByRole("checkbox", { name: "Select Bay 2", exact: true }).check();
    await button(page, "Close for some dates").click();
    await dialog.getByLabel(/^Until( \*)?$/).fill(new Date(Date.now() + 72 * HOUR).toISOString().slice(0, 10));
    await expect(dialog).toContainText("“Closed: Bay 2” applies");
    await dialog.getByRole("button", { name: "Close for these dates" }).click();
    await expect(page.getByRole("link", { name: /^Bay 2 / })).toContainText("Closed until");
    expect((await allowedBays(admin)).map(({ name }) => name)).not.toContain("Bay 2");
    expect(await allowedBays(admin, 240 * HOUR)).toHaveLength(201);
  });

  await test.step("next month's file is known as a new edition, with its buffer and its set", async () => {
    await page.goto("/admin/import");
    const moved = ([name, x, y, capacity], index) => [
      name,
      index === 4 ? x + 0.0003 : x,
      y,
      index === 5 ? 20 : capacity,
    ];
    await page.getByLabel("Map files").setInputFiles(bayFile(201, "bays-february.csv", moved));
    await expect(page.getByLabel("Put them in a set").first()).toHaveValue("Parking bays");
    await button(page, "Continue with 201 zones").click();
    await expect(page.getByRole("heading", { level: 2 })).toHaveText(["2 changed", "1 new", "198 unchanged"]);
    await button(page, "Propose this edition").click();
    await expect(page.getByText("1 bay added, 1 moved, 1 changed", { exact: true })).toBeVisible();
    await button(page, "Publish").click();
    await expect(page.getByText("Published “New edition of Parking bays”.")).toBeVisible();
    expect(await allowedBays(admin, 240 * HOUR)).toHaveLength(202);
  });
});

test("zones join a set by a box on the map, and “Park only here” opens without a warning", async ({ page, admin }) => {
  await publish(admin, "City", box(-2000, -2000, 2000, 2000), { geography_type: "municipal_boundary" });
  await publish(admin, "West school", box(-1500, -100, -1300, 100));
  await publish(admin, "Middle school", box(-700, -100, -500, 100));
  await publish(admin, "East park", box(1300, -100, 1500, 100));

  await page.goto("/admin/zones");
  await page.getByRole("button", { name: "Select with a box" }).click();
  const { x, y, width, height } = await page.getByRole("application").boundingBox();
  await page.mouse.move(x + 10, y + height * 0.4);
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height * 0.6, { steps: 4 });
  await page.mouse.up();
  await page.getByRole("button", { name: "Add to a set" }).click();
  await page.getByLabel("Name of the set").fill("School zones");
  await page.getByRole("button", { name: "Make the set" }).click();
  await expect(page.getByRole("heading", { name: "School zones" })).toBeVisible();
  await expect(page.getByRole("list", { name: "Zones" }).getByRole("link")).toHaveText([
    /^Middle school/,
    /^West school/,
  ]);
  await expect(page.getByRole("button", { name: "Add a bay" })).toHaveCount(0);

  const checks = [];
  page.on("request", (request) => request.url().endsWith("/api/policies/check") && checks.push(request.postDataJSON()));
  await page.goto("/admin/policies/new");
  await page.getByRole("button", { name: /^Park only here/ }).click();
  await page.getByLabel("Allowed in").first().fill("School z");
  // Longer than the form waits before it checks what has been written.
  await page.waitForTimeout(600);
  const checked = page.waitForResponse("**/api/policies/check");
  await page.getByRole("option", { name: "School zones (set of 2)" }).click();
  expect((await (await checked).json()).findings).toEqual([]);
  expect(checks).toHaveLength(1);
  await expect(page.getByRole("note")).toHaveCount(0);
});
