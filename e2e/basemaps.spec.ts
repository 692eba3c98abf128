import { once } from "node:events";
import { createServer } from "node:http";
import { loadConfig } from "../lib/config";
import { rawSql } from "../testing/database";
import { expect, test } from "./fixtures";

const PIXEL = Buffer.from("R0lGODlhAQABAIAAAMDAwAAAACwAAAAAAQABAAACAkQBADs=", "base64");

test("both maps ask a city's tile servers for the same ground, and no address breaks a page", async ({
  page,
  admin,
  server,
}) => {
  const asked = [];
  const tiles = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(200, {
      "Content-Type": "image/gif",
      "Access-Control-Allow-Origin": "*",
      "Cache-Control": "no-store",
    });
    response.end(PIXEL);
  }).listen(0, "127.0.0.1");
  await once(tiles, "listening");
  const basemapsOf = (path) => [
    { name: "City", url: `http://127.0.0.1:${tiles.address().port}${path}`, attribution: "", maxZoom: 19 },
  ];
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
    for (const address of index < 2 ? ["/admin"] : ["/admin", "/admin/geographies/new"]) {
      await page.goto("about:blank");
      asked.length = 0;
      await page.goto(address);
      await expect
        .poll(() => asked, { message: `${path} on ${address}` })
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
  tiles.closeAllConnections();
  tiles.close();
});
