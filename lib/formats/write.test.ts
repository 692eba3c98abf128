import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import Papa from "papaparse";
import { afterAll, describe, expect, it } from "vitest";
import { areaOf } from "@/lib/geometry/measure";
import { at, box } from "@/testing/boxes";
import { hasOgr, ogr } from "@/testing/ogr";
import { EXPORT_FORMAT_NAMES, EXPORT_FORMATS, fileStem } from "./export-formats";
import { readFiles } from "./read";
import { writeFeatures } from "./write";

const names = ['=HYPERLINK("x")', 'Café <b>&"Żoliborz"]]>; 007', "2024-01-02"];
const holed = {
  type: "Polygon",
  coordinates: [box(0, 0, 300, 300).coordinates[0], box(100, 100, 200, 200).coordinates[0].toReversed()],
};
const twoParts = {
  type: "MultiPolygon",
  coordinates: [box(400, 0, 500, 100).coordinates, box(600, 0, 700, 100).coordinates],
};
const features = [
  { geometry: holed, properties: { name: names[0], fid: "x", NAME: "other", rules: [{ a: 1 }], count: -3 } },
  { geometry: twoParts, properties: { name: names[1], fid: "x", geom: "y", count: 4 } },
  { geometry: { type: "Point", coordinates: at(0, 0) }, properties: { name: names[2] } },
];
const folder = mkdtempSync(path.join(tmpdir(), "zonebook-"));
afterAll(() => rmSync(folder, { recursive: true }));

describe.each(EXPORT_FORMAT_NAMES)("a %s export", (format) => {
  it("is read back by our own reader with the same names and area", async () => {
    const bytes = await writeFeatures(format, features, "../Zones <&>");
    const read = (await readFiles([{ name: "export", bytes }])).layers.flatMap((layer) => layer.features);
    const expected = format === "csv" ? [`'${names[0]}`, ...names.slice(1)] : names;
    expect(read.map(({ properties }) => properties.name ?? properties.Name).sort()).toEqual(expected.toSorted());
    expect(read.reduce((sum, { geometry }) => sum + areaOf(geometry), 0)).toBeCloseTo(
      areaOf(holed) + areaOf(twoParts),
      3,
    );
  });

  it("can be written with nothing in it", async () => {
    expect((await writeFeatures(format, [], "Zones")).length).toBeGreaterThan(0);
  });

  it.skipIf(!hasOgr)(
    "is read by ogrinfo with the same count and area (skipped where there is no ogrinfo)",
    async () => {
      const file = path.join(folder, `zones.${EXPORT_FORMATS[format].extension}`);
      writeFileSync(file, await writeFeatures(format, features, "Zones"));
      const source = format === "shapefile" ? `/vsizip/${file}` : file;
      const layers = [...ogr("ogrinfo", "-ro", "-al", "-so", source).matchAll(/^Layer name: (.*)/gm)].map(
        (match) => match[1],
      );
      const rows = layers
        .map((layer) =>
          ogr("ogrinfo", "-ro", "-dialect", "OGRSQL", "-sql", `SELECT OGR_GEOM_AREA AS a, * FROM "${layer}"`, source),
        )
        .join("");
      const squareDegrees = [...rows.matchAll(/^ {2}a \(Real\) = (.*)/gm)].map((match) => Number(match[1]));
      expect(squareDegrees).toHaveLength(3);
      expect((squareDegrees.reduce((a, b) => a + b) * 86_748.3 * 111_013.6) / 100_000).toBeCloseTo(1, 3);
      expect(rows).toContain(names[1]);
    },
  );
});

it("leaves no formula in a CSV cell or heading, whichever separator opens it", async () => {
  const properties = { "=1+1": "@SUM(A1)\nx", b: " +1", c: "a;=2", d: -5 };
  const text = Buffer.from(await writeFeatures("csv", [{ geometry: holed, properties }], "")).toString();
  const [headings, cells] = Papa.parse(text).data;
  expect([headings[0], ...cells.slice(0, 4)]).toEqual(["'=1+1", "'@SUM(A1)\nx", "' +1", "a;=2", "-5"]);
  expect(text).toContain('"a;=2"');
});

it("keeps control characters out of KML, and paths and line breaks out of file names", async () => {
  const kml = await writeFeatures("kml", [{ geometry: holed, properties: { name: "a\x01b" } }], "");
  expect(Buffer.from(kml).toString()).toContain("<name>ab</name>");
  expect(fileStem('../Éa "b"\r\nSet-Cookie: c')).toBe("éa-b-set-cookie-c");
});
