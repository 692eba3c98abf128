import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { collection, feature, point } from "@/testing/map-files";
import { hasOgr, ogr } from "@/testing/ogr";
import { testFolder } from "@/testing/temporary";
import { readFiles } from "./read";

const TOO_MANY = { name: "Refusal", code: "too_large", message: expect.stringContaining("50,000 features") };
const places = Array.from({ length: LIMITS.featuresPerImport + 1 }, (_, index) => ({
  id: index + 1,
  lon: -77 + index / 1e6,
  lat: 38.9,
}));
const inXml = (element) => places.map(element).join("");

test.each([
  ["JSON rows", () => JSON.stringify({ results: places })],
  [
    "Overpass JSON",
    () => JSON.stringify({ elements: places.map((one) => ({ type: "node", ...one, tags: { a: "b" } })) }),
  ],
  [
    "OpenStreetMap XML",
    () =>
      `<osm version="0.6">${inXml(({ id, lon, lat }) => `<node id="${id}" lat="${lat}" lon="${lon}"><tag k="a" v="b"/></node>`)}</osm>`,
  ],
])("one feature too many is refused in %s", async (_, write) => {
  await expect(readFiles([{ name: "many", bytes: Buffer.from(write()) }])).rejects.toMatchObject(TOO_MANY);
});

test.skipIf(!hasOgr).each(["fgb", "gml", "gpx", "mif", "tab", "dxf"])(
  "one feature too many is refused in .%s",
  async (extension) => {
    const folder = testFolder();
    const source = path.join(folder, "source.json");
    writeFileSync(
      source,
      JSON.stringify(collection(...places.map(({ lon, lat }) => feature(point(lon, lat), { name: "Bay" })))),
    );
    ogr("ogr2ogr", path.join(folder, `many.${extension}`), source);
    const files = readdirSync(folder)
      .filter((name) => name.startsWith("many."))
      .map((name) => ({ name, bytes: readFileSync(path.join(folder, name)) }));
    await expect(readFiles(files)).rejects.toMatchObject(TOO_MANY);
  },
);
