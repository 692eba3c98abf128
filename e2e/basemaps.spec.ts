import { loadConfig } from "../lib/config";
import { rawSql } from "../testing/database";
import { startReceiver } from "../testing/receiver";
import { expect, expectAccessible, test } from "./fixtures";

const PIXEL = Buffer.from("R0lGODlhAQABAIAAAMDAwAAAACwAAAAAAQABAAACAkQBADs=", "base64");

test("both maps ask a city's tile servers for the same ground, and no address breaks a page", async ({
  page,
  admin,
  server,
}) => {
  const tiles = await startReceiver((response) => {
    response.writeHead(200, {
      "Content-Type": "image/gif",
      "Access-Control-Allow-Origin": "*",
      "Cache-Control": "no-store",
    });
    response.end(PIXEL);
  });
  const basemapsOf = (path) => [{ name: "City", url: tiles.url + path, attribution: "", maxZoom: 19 }];
  // The tile of zoom 14 that holds the home view's centre is column 4686 of row 6267, which is row 10116 from the south.
  const forms = [
    ["/rest/Aerial/MapServer", /MapServer\/tile\/14\/6267\/4686$/],
    ["/wmts/{TileMatrix}/{TileRow}/{TileCol}.png", /wmts\/14\/6267\/4686\.png$/],
    ["/tms/{z}/{x}/{-y}.png", /tms\/14\/4686\/10116\.png$/],
    [
      "/wms?LAYERS=aerial",
      /layers=aerial.*bbox=-85756\d\d\.\d+,47060\d\d\.\d+,-85731\d\d\.\d+,47085\d\d\.\d+&crs=EPSG%3A3857/,
    ],
  ];
  for (const [index, [path, expected]] of forms.entries()) {
    expect((await admin("PATCH", "/api/settings", { basemaps: basemapsOf(path) })).status).toBe(200);
    // The first two differ from a plain template only in what both maps are given.
    for (const address of index < 2 ? ["/admin/zones"] : ["/admin/zones", "/admin/geographies/new"]) {
      await page.goto("about:blank");
      tiles.requests.length = 0;
      await page.goto(address);
      await expect
        .poll(() => tiles.requests.map(({ url }) => url), { message: `${path} on ${address}` })
        .toContainEqual(expect.stringMatching(expected));
    }
  }

  const keyed = basemapsOf("/{z}/{x}/{y}.png?key={apikey}");
  expect((await admin("PATCH", "/api/settings", { basemaps: keyed })).body.error_description).toContain(
    "holds {apikey}",
  );
  await rawSql(
    loadConfig(server.env).database,
    `UPDATE "Setting" SET "value" = '${JSON.stringify(keyed)}' WHERE "key" = 'basemaps'`,
  );
  await admin("PATCH", "/api/settings", { pollSeconds: 61 });
  await page.goto("/admin/settings");
  await expect(page.getByRole("application", { name: "The home view" })).toBeVisible();
  await expect(page.getByText(/time zone data/)).toBeVisible();
  tiles.stop();
});

test.describe("trying a basemap and a geocoder", () => {
  test.use({ expectedErrors: /^Failed to load resource|blocked by CORS policy/ });

  test("Settings previews each basemap, and says when CORS or the answer is the trouble", async ({ page, admin }) => {
    const elsewhere = await startReceiver((response, { url }) => {
      if (!url.startsWith("/closed")) response.setHeader("Access-Control-Allow-Origin", "*");
      if (url.startsWith("/missing")) response.writeHead(404).end();
      else if (url.startsWith("/wms")) response.end("<ServiceExceptionReport/>");
      else if (url.includes("q=")) response.end('{"features": []}');
      else response.writeHead(200, { "Content-Type": "image/gif" }).end(PIXEL);
    });
    const origin = elsewhere.url;
    const attribution =
      '&copy; <a href="https://gis.example.gov/terms" onclick="alert(1)">City GIS</a>, <a href="javascript:alert(1)">others</a><img src=x onerror="alert(1)">';
    const basemaps = Object.entries({
      Open: "/open/{z}/{x}/{-y}.png",
      Closed: "/closed/{z}/{x}/{y}.png",
      Missing: "/missing/{z}/{x}/{y}.png",
      Faulty: "/wms?LAYERS=none",
    }).map(([name, path]) => ({ name, url: origin + path, attribution, maxZoom: 14 }));
    await admin("PATCH", "/api/settings", {
      basemaps,
      geocoderUrl: `${origin}/closed`,
      homeView: { center: [-77.03, 38.9], zoom: 16 },
    });

    await page.goto("/admin/settings/maps");
    const basemap = (name) => page.getByRole("group", { name });
    const preview = basemap("Open").getByRole("figure", { name: "Preview" });
    await expect(preview).toHaveText("© City GIS, others");
    await expect(preview.getByRole("link")).toHaveAttribute("href", "https://gis.example.gov/terms");
    expect(elsewhere.requests.map(({ url }) => url)).toContain("/open/14/4686/10116.png");
    await expect(basemap("Open").getByRole("alert")).toBeHidden();
    await expect(basemap("Closed").getByRole("alert")).toContainText(/The editor cannot show these tiles.*\(CORS\)/);
    await expect(basemap("Missing").getByRole("alert")).toContainText("answered 404");
    await expect(basemap("Faulty").getByRole("alert")).toContainText("did not answer with a picture");
    await page.getByRole("button", { name: "Try a search" }).click();
    await expect(page.getByRole("alert").filter({ hasText: "(CORS)" })).toHaveCount(2);
    await expectAccessible(page);

    await page.getByLabel("Geocoder address").fill(origin);
    await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Save changes" }).click()]);
    await page.getByRole("button", { name: "Try a search" }).click();
    await expect(page.getByText("It works, and found 0 places")).toBeVisible();

    await page.goto("/");
    await expect(page.getByRole("link", { name: "City GIS" })).toBeVisible();
    elsewhere.stop();
  });
});
