import { box } from "../testing/boxes";
import { startReceiver } from "../testing/receiver";
import { button, expect, expectAccessible, test } from "./fixtures";
import { publish } from "./zones";

const PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mN8+/btfwAJYwPH/e1vXgAAAABJRU5ErkJggg==";

test("the agency and its maps are set, and both maps load the new tiles", async ({ page, admin }) => {
  const tiles = await startReceiver((response, request) => {
    const isTile = request.url.startsWith("/tiles/");
    response.writeHead(200, { "Access-Control-Allow-Origin": "*", "Cache-Control": "no-store", Connection: "close" });
    response.end(isTile ? Buffer.from(PIXEL, "base64") : '{"type":"FeatureCollection","features":[]}');
  });
  tiles.server.unref();
  const host = tiles.url;
  const settings = async () => (await admin("PATCH", "/api/settings", {})).body;
  async function save() {
    await button(page, "Save changes").click();
    await expect(page.getByText("Everything is saved.")).toBeVisible();
  }
  const limits = await publish(admin, "City limits", box(-1000, -600, 1000, 600));

  await page.goto("/admin/settings");
  await page.getByLabel("Agency name").fill("Harbor City");
  await page.getByRole("combobox", { name: "Boundary" }).click();
  await page.getByRole("option", { name: /City limits/ }).click();
  await expectAccessible(page);
  await page.getByRole("textbox", { name: "Home view" }).fill("38.91, -77.02");
  await button(page, "Go").click();
  await expect(page.getByText(/Maps open at 38\.9[01]\d+, -77\.0[12]/)).toBeVisible();
  await page.getByRole("switch", { name: "Require a second person to publish" }).check();
  await page.getByLabel("Counted in").selectOption("working days");
  await page.getByLabel("Days of notice").fill("5");
  await page.getByText("How providers read the feeds").click();
  await page.getByLabel("Ask providers to poll every").fill("300");
  await expect(page.getByRole("combobox", { name: "List a replaced rule for" })).toHaveValue("90 days");
  await page.getByRole("combobox", { name: "List a replaced rule for" }).click();
  await page.getByRole("option", { name: "As long as its successor" }).click();
  await save();
  await expectAccessible(page);
  await page.getByLabel("Days of notice").fill("abc");
  await expect(page.getByText("You have changes that are not saved.")).toBeVisible();
  await page.getByLabel("Days of notice").fill("5");
  await expect(page.getByText("Everything is saved.")).toBeVisible();

  await page.getByRole("link", { name: "Maps and search" }).click();
  await button(page, "Add a basemap").click();
  await page.getByLabel("Name").last().fill("Aerial");
  await page.getByLabel("Tile address").last().fill(`${host}/tiles/{z}/{x}/{y}.png`);
  await button(page, "Show this first").click();
  await page.getByLabel("Geocoder address").fill(host);
  await expectAccessible(page);
  await Promise.all([page.waitForEvent("load"), button(page, "Save changes").click()]);
  expect(await settings()).toMatchObject({
    agencyName: "Harbor City",
    boundaryId: limits.id,
    requireSecondPerson: true,
    pollSeconds: 300,
    replacedPolicyDays: null,
    homeView: { center: [expect.closeTo(-77.02), expect.closeTo(38.91)] },
    noticePeriod: { days: 5, workingDays: true },
    basemaps: [{ name: "Aerial" }, {}],
    geocoderUrl: host,
  });

  for (const address of ["/", "/admin/geographies/new"]) {
    await page.goto("about:blank");
    tiles.requests.length = 0;
    const headers = (await page.goto(address)).headers();
    expect(headers["content-security-policy"]).toMatch(
      new RegExp(`'nonce-.*img-src[^;]*${host}.*frame-ancestors 'none'`),
    );
    expect(headers).toMatchObject({
      "x-content-type-options": "nosniff",
      "x-frame-options": "DENY",
      "referrer-policy": "strict-origin-when-cross-origin",
    });
    await expect.poll(() => tiles.requests.some(({ url }) => url.startsWith("/tiles/")), address).toBe(true);
  }
  tiles.stop();
});
