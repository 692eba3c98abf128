import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { readFiles } from "@/lib/formats/read";
import { areaOf, boundsOf, metresBetween } from "@/lib/geometry/measure";
import { LIMITS } from "@/lib/limits";
import { box } from "@/testing/boxes";
import { collection, feature, featuresOf, file, loose, read, skipped, warnings } from "@/testing/map-files";
import { hasOgr, ogr } from "@/testing/ogr";
import { testFolder } from "@/testing/temporary";

const SQUARE = box(0, 0, 100, 100);

/** The files that desktop GDAL writes for two zones in Maryland's State Plane. */
function written(name, ...flags) {
  const folder = testFolder();
  const zones = collection(
    feature(SQUARE, { name: "Café", code: "007" }),
    feature(box(200, 0, 300, 100), { name: "Oak", code: "008" }),
  );
  writeFileSync(path.join(folder, "in.json"), JSON.stringify(zones));
  ogr("ogr2ogr", "-t_srs", "EPSG:26985", ...flags, path.join(folder, name), path.join(folder, "in.json"));
  const files = readdirSync(folder)
    .filter((each) => each !== "in.json")
    .map((each) => file(readFileSync(path.join(folder, each)), each));
  return files;
}

describe.skipIf(!hasOgr)("what desktop GDAL writes (skipped where there is no ogr2ogr)", () => {
  it.each([
    ["z.gml", "gml", []],
    ["z.gml", "gml", ["-dsco", "FORMAT=GML2"]],
    ["z.tab", "mapinfo", ["-f", "MapInfo File", "-lco", "ENCODING=CP1252"]],
    ["z.mif", "mapinfo", ["-f", "MapInfo File"]],
    ["z.fgb", "flatgeobuf", ["-lco", "SPATIAL_INDEX=NO"]],
  ])("%s is read whole, and refused when it is cut short", async (name, format, flags) => {
    const files = written(name, ...flags);
    const reading = await readFiles(files);
    const [first] = featuresOf(reading);
    expect([reading.layers[0].format, featuresOf(reading).length, reading.notes]).toEqual([format, 2, []]);
    expect(first.properties).toMatchObject({ name: "Café", code: "007" });
    expect(metresBetween(boundsOf(first.geometry).slice(0, 2), SQUARE.coordinates[0][0])).toBeLessThan(0.05);

    const largest = files.find((each) => /\.(gml|map|mif|fgb)$/.test(each.name));
    largest.bytes = largest.bytes.subarray(0, name === "z.tab" ? 1100 : -70);
    const outcome = await readFiles(files).then(
      (cut) => skipped(cut).join(),
      (error) => error.message + error.details,
    );
    expect(outcome).toMatch(/cut short|damaged/);
  });

  it("a DXF drawing asks for its system", async () => {
    const files = written("z.dxf");
    expect((await readFiles(files)).layers[0].question.about).toBe("crs");
    const areas = featuresOf(await readFiles(files, { crs: "EPSG:26985" })).map(({ geometry }) => areaOf(geometry));
    expect(areas).toEqual([expect.closeTo(10_000, -1), expect.closeTo(10_000, -1)]);
  });
});

it("refuses a MapInfo table that lacks a part, or that points at others", async () => {
  const tab =
    '!table\n!version 300\nDefinition Table\n  Type NATIVE Charset "Neutral"\n  Fields 1\n    name Char (9) ;';
  await expect(readFiles(loose({ "z.tab": tab, "z.dat": "x" }))).rejects.toThrow(/without its .map and .id/);
  await expect(read('!Table\n!Version 100\nOpen Table "other" Hide\nCreate View z As')).rejects.toThrow(
    /never followed/,
  );
});

it("reads GPX without repeating each vertex as a point, and holds it to the limit", async () => {
  const gpx = (body) =>
    `<?xml version="1.0"?><gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">${body}</gpx>`;
  const track = '<trk><name>Parade</name><trkseg><trkpt lat="1" lon="2"/><trkpt lat="1.1" lon="2"/></trkseg></trk>';
  expect(featuresOf(await read(gpx(track)))).toMatchObject([
    {
      properties: { name: "Parade" },
      geometry: {
        coordinates: [
          [
            [2, 1],
            [2, 1.1],
          ],
        ],
      },
    },
  ]);
  await expect(read(gpx('<wpt lat="1" lon="2"/>'.repeat(LIMITS.featuresPerImport + 1)))).rejects.toThrow(
    /50,000 features/,
  );
});

describe("OpenStreetMap", () => {
  const corners = [box(0, 0, 300, 300), box(100, 100, 200, 200)].flatMap(({ coordinates }) =>
    coordinates[0].slice(0, 4),
  );
  const nodes = corners.map(([lon, lat], at) => `<node id="${-at - 1}" lat="${lat}" lon="${lon}"/>`).join("");
  const way = (id, refs, tags = "") =>
    `<way id="${id}">${refs.map((ref) => `<nd ref="${-ref}"/>`).join("")}${tags}</way>`;
  const relation = (id, members) =>
    `<relation id="${id}">${members.map(([ref, role]) => `<member type="way" ref="${ref}" role="${role}"/>`).join("")}
     <tag k="type" v="multipolygon"/><tag k="name" v="Park ${id}"/></relation>`;

  it("joins a relation's ways in any direction, and lists one that is not whole", async () => {
    const ways = way(1, [1, 2, 3]) + way(2, [1, 4, 3]) + way(3, [5, 6, 7, 8, 5]);
    const loop = way(4, [5, 6, 7, 5], '<tag k="highway" v="service"/>');
    const relations =
      relation(1, [
        [3, "inner"],
        [1, "outer"],
        [2, "outer"],
      ]) +
      relation(2, [[1, "outer"]]) +
      relation(3, [[9, "outer"]]);
    const reading = await read(`<?xml version="1.0"?><osm version="0.6">${relations}${ways}${loop}${nodes}</osm>`);
    expect(
      reading.layers.map(({ name, features }) => [name, features.map(({ geometry }) => areaOf(geometry))]),
    ).toEqual([
      ["zones areas", [expect.closeTo(80_000, -1)]],
      ["zones lines", [0]],
    ]);
    expect(skipped(reading)).toEqual([
      expect.stringMatching(/^Relation 2 \(Park 2\): .*a gap/),
      expect.stringMatching(/^Relation 3 .*way 9/),
    ]);
  });

  it("says when Overpass gave only centres, or gave up", async () => {
    const elements = [{ type: "way", id: 1, nodes: [1, 2], center: { lat: 1, lon: 2 }, tags: { name: "Elm" } }];
    expect(warnings(await read({ elements }))).toEqual([expect.stringMatching(/only the centres/)]);
    await expect(read({ elements, remark: "runtime error: Query timed out" })).rejects.toThrow(
      /did not finish.*timed out/,
    );
  });
});
