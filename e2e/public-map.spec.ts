import { at, box } from "../testing/boxes";
import { presetRules } from "../testing/policies";
import { expect, expectAccessible, test } from "./fixtures";
import { oldPolicy } from "./rules";
import { draft, expectNoMarkup, HOSTILE, inkAt, mapWith, pointOn, publish } from "./zones";

const NEW_YEAR_2090 = Date.UTC(2090, 0, 1, 5);
const NEW_YEAR_2095 = Date.UTC(2095, 0, 1, 5);
const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8/5+hHgAHggJ/PchI7wAAAABJRU5ErkJggg==";

test("anyone sees what applies where and when, and no draft", { tag: "@everyday" }, async ({
  page,
  admin,
  context,
}) => {
  await context.clearCookies();
  const rows = page.getByRole("list", { name: "Zones in force" }).getByRole("link");
  const here = page.getByRole("region", { name: "Zones at this spot" }).getByRole("link");

  await test.step("with nothing published it explains itself and leads to sign-in", async () => {
    await page.goto("/");
    await expect(page.getByText("No zones are published yet")).toBeVisible();
    await expect(page.getByText("The basemap cannot be reached")).toBeVisible();
    await expectAccessible(page);
    await page.getByRole("link", { name: "Sign in to add zones" }).click();
    await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
  });

  await publish(admin, "City", box(-1000, -1000, 1000, 1000), { geography_type: "municipal_boundary" });
  const hostile = await publish(admin, HOSTILE, box(-200, -200, 200, 200), {
    description: HOSTILE,
    geography_type: HOSTILE,
  });
  const park = await publish(admin, "Park", box(400, 400, 700, 700));
  await publish(admin, "Larger park $&", box(300, 300, 800, 800), {
    prev_geographies: [park.id],
    effective_date: NEW_YEAR_2090,
    retire_date: NEW_YEAR_2095,
  });
  const secret = await draft(admin, "Secret plan", box(-100, -100, 100, 100));

  await test.step("the list and the map show the zones in force, from outlines", async () => {
    const paths = [];
    page.on("request", (request) => paths.push(new URL(request.url()).pathname));
    await page.goto("/");
    await expect(rows).toContainText([HOSTILE, "City", "Park"]);
    const map = await mapWith(page, 3);
    expect(paths.filter((path) => /geographies/.test(path))).toEqual([]);
    await expect(page.getByText("The basemap cannot be reached"), "it was said once already").toBeHidden();

    const centre = await pointOn(map, 0.5, 0.5);
    await rows.first().hover();
    await expect.poll(async () => (await inkAt(map, "hovered", centre))[3]).toBeGreaterThan(0);
    await page.mouse.move(...centre);
    await expect(page.getByRole("tooltip")).toContainText(HOSTILE);
    await expect(page.locator("[data-lit]")).toContainText(HOSTILE);
    await expectNoMarkup(page);
    await expectAccessible(page);
  });

  await test.step("a click, the Enter key and typed coordinates each say what covers a spot", async () => {
    const map = await mapWith(page, 3);
    await page.mouse.click(...(await pointOn(map, 0.5, 0.5)));
    await expect(here).toContainText([HOSTILE, "City"]);
    await page.reload();
    await expect(here).toHaveCount(2);
    await expectAccessible(page);
    await page.goBack();
    await expect(rows).toHaveCount(3);
    await map.press("Enter");
    await expect(here).toHaveCount(2);

    await page.getByRole("searchbox").fill(at(350, 350).toReversed().join(", "));
    await page.getByRole("button", { name: /See what applies at/ }).click();
    await expect(here).toHaveText([/^City/]);
  });

  await test.step("another date shows the zones of that date, on the agency's clock", async () => {
    await page.getByRole("button", { name: "As of now" }).click();
    await page.getByLabel("As of", { exact: true }).fill("2090-01-01");
    await expect(here).toContainText(["Larger park", "City"]);
    await expect(page).toHaveURL(/at=2090-01-01/);
    await expectAccessible(page);

    await page.goto("/?at=2089-12-31T23:59");
    await expect(rows).toContainText([HOSTILE, "City", /^Park/]);
    await page.goto("/?at=2095-01-01");
    await expect(rows).toHaveCount(2);
    await page.goto("/?at=2020-01-01");
    await expect(page.getByText("No zone is in force on this date")).toBeVisible();
    await page.goto("/?at=nonsense&spot=999_999&map=1_2");
    await expect(rows).toHaveCount(3);
    await expect(
      page.getByText(/“nonsense” in the address is not a date.*“999_999” in the address is not a place/),
    ).toBeVisible();
    await page.getByRole("searchbox").pressSequentially("park");
    await expect(page).toHaveURL(/q=park/);
    await expect(rows).toHaveText([/^Park/]);
  });

  await test.step("a zone's page gives its dates and leads to its successor", async () => {
    await rows.first().click();
    await expect(page.getByRole("main")).toContainText(/In force until\s*1 Jan 2090, 00:00 EST/);
    await expect(page.getByText("City Admin")).toHaveCount(0);
    await page.getByRole("list", { name: "Versions" }).getByRole("link", { name: "Larger park" }).click();
    await expect(page.getByRole("note")).toContainText("Not in force yet");
    await expect(page).toHaveTitle("Larger park $& · Example City");
    await expect(page.getByRole("list", { name: "Versions" }).getByRole("listitem")).toContainText([
      "Scheduled",
      "Live",
    ]);
    await expectAccessible(page);
  });

  await test.step("a draft and a malformed id are not found", async () => {
    for (const id of [secret.id, "nonsense"]) {
      expect((await page.goto(`/zones/${id}`)).status()).toBe(404);
      await expect(page.getByRole("heading", { name: "There is nothing at this address" })).toBeVisible();
      expect(await page.content()).not.toContain("Secret plan");
    }
    await expectAccessible(page);
  });

  await test.step("both pages fit a phone, where the basemap is credited and can be switched off", async () => {
    await page.route("https://tile.openstreetmap.org/**", (route) =>
      route.fulfill({ contentType: "image/png", body: Buffer.from(PIXEL, "base64") }),
    );
    await page.setViewportSize({ width: 320, height: 640 });
    for (const [path, zones] of [
      ["/", 3],
      [`/zones/${hostile.id}`, 1],
    ]) {
      await page.goto(path);
      await mapWith(page, zones);
      await expect(page.getByRole("link", { name: "© OpenStreetMap contributors" })).toBeVisible();
      await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
      await expectAccessible(page);
    }
    await expect(page).toHaveTitle(`${HOSTILE} · Example City`);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(HOSTILE);
    await expectNoMarkup(page);
    await page.getByRole("button", { name: "Basemap" }).click();
    await expect(page.getByRole("menuitem").first()).toHaveAttribute("aria-current", "true");
    await page.getByRole("menuitem", { name: "No basemap" }).click();
    await expect(page.locator(".leaflet-tile")).toHaveCount(0);
  });
});

test("the map and a spot give the rule that results from all policies together", async ({ page, admin, context }) => {
  const city = await publish(admin, "City", box(-2000, -2000, 2000, 2000), { geography_type: "municipal_boundary" });
  const square = await publish(admin, "Square", box(500, 500, 1500, 1500));
  const openBay = await publish(admin, "Open bay", box(-3, -2, 3, 2));
  const closedBay = await publish(admin, "Closed bay", box(997, 998, 1003, 1002));
  const policies = [
    oldPolicy("Bays", presetRules("park-only-here", { zones: [openBay.id, closedBay.id], around: [city.id] })),
    oldPolicy("Market", presetRules("no-parking", { zones: [square.id] })),
  ];
  await admin("POST", "/api/policies/import", { document: { version: "2.0.2", policies }, adopt: true });
  await admin("POST", "/api/sets", { name: "Parking bays", zoneIds: [openBay.id, closedBay.id] });
  await context.clearCookies();
  const visit = (east, north) => page.goto(`/?spot=${at(east, north).toReversed().join("_")}`);
  const panel = page.getByRole("main");

  await test.step("a bay under another policy's ban is not listed as allowed", async () => {
    await page.goto("/");
    await page.getByText("Zones", { exact: true }).click();
    await expect(page.getByRole("link", { name: /^Parking bays/ })).toContainText("2 zones");
    await expect(page.getByRole("link", { name: /^Closed bay/ })).toHaveCount(0);
    await page.getByRole("link", { name: /^Parking bays/ }).click();
    await expect(page.getByRole("link", { name: /^Closed bay/ })).toContainText("No parking");
    await expect(page.getByRole("link", { name: /^Open bay/ })).toContainText("Parking allowed");
  });

  await test.step("a bay too small to see is a green dot, and a click on the dot asks about the bay", async () => {
    await page.goto("/");
    const map = await mapWith(page, 4);
    const [x, y] = await page.locator(".leaflet-dots-pane canvas").evaluate((canvas) => {
      const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const first = Math.floor(
        data.findIndex((value, index) => index % 4 === 0 && value === 0x15 && data[index + 3] === 255) / 4,
      );
      const frame = canvas.getBoundingClientRect();
      const scale = frame.width / width;
      return [frame.left + ((first % width) + 0.5) * scale, frame.top + (Math.floor(first / width) + 0.5) * scale];
    });
    expect(await inkAt(map, "dots", [x, y])).toEqual([0x15, 0x80, 0x3d, 255]);
    await page.mouse.click(x, y);
    await expect(page.getByRole("tooltip")).toHaveText("Open bayParking allowed");
    await expect(panel).toContainText("No ban on parking");
  });

  await test.step("the overridden bay names the policy that it gives way to", async () => {
    await visit(1000, 1000);
    await expect(panel).toContainText("It gives way to “Market”.");
    await expect(panel).not.toContainText("No ban on parking");
    await expectAccessible(page);
  });

  await test.step("where parking is banned, the nearest bay that is open is named, and not a nearer one under a ban", async () => {
    await visit(803, 802);
    await expect(panel).toContainText(/The nearest open bay is Open bay, (1\.13 km|0\.70\d mi) to the south-west\./);
  });

  await test.step("no bay is named from the map of another date", async () => {
    let release = () => undefined;
    const held = new Promise((resolve) => {
      release = resolve;
    });
    await page.route("**/map/rules.json?at=*", (route) => held.then(() => route.continue()), { times: 1 });
    await page.getByRole("button", { name: "As of now" }).click();
    await page.getByLabel("As of", { exact: true }).fill("2090-01-01");
    await page.keyboard.press("Escape");
    await expect(panel).toContainText("Rules here on 1 Jan 2090");
    await expect(panel).not.toContainText("The nearest open bay");
    release();
    await expect(panel).toContainText("The nearest open bay is Open bay");
  });

  await test.step("coordinates and Enter go to a spot, with that bay in sight", async () => {
    await page.goto("/");
    await page.getByRole("searchbox").fill(at(803, 802).toReversed().join(", "));
    await page.keyboard.press("Enter");
    await expect(panel).toContainText("The nearest open bay is Open bay");
    const typed = page.url();
    const { x, y, height } = await page.getByRole("application").boundingBox();
    await page.mouse.click(x + 8, y + height - 45);
    await expect(page).not.toHaveURL(typed);
    const [south, west] = new URL(page.url()).searchParams.get("spot").split("_").map(Number);
    expect(west).toBeLessThan(at(0, 0)[0]);
    expect(south).toBeLessThan(at(0, 0)[1]);
  });

  await test.step("a spot outside the agency gets no all-clear", async () => {
    await visit(3000, 0);
    await expect(page.getByText("This spot is outside Example City")).toBeVisible();
    await expect(panel).not.toContainText("No ban");
  });
});
