import { describe, expect, it } from "vitest";
import { searchSystems } from "@/lib/formats/crs/search";
import { readFiles } from "@/lib/formats/read";
import { metresBetween } from "@/lib/geometry/measure";
import { collection, feature, featuresOf, loose, point, read, WASHINGTON, warnings } from "@/testing/map-files";

describe("where the data lands", () => {
  it("asks about swapped axes, and swaps only when told", async () => {
    const swapped = feature(point(38.9, -77));
    expect((await read(swapped, { area: WASHINGTON })).layers[0].question.about).toBe("axes");
    expect((await read(feature(point(34, -118)))).layers[0].question.about).toBe("axes");
    expect((await read(swapped)).layers[0].question.message).toMatch(/swapped.*Antarctic/);
    expect(featuresOf(await read(swapped, { area: WASHINGTON, swapAxes: true }))[0].geometry).toEqual(point(-77, 38.9));
    expect((await read(swapped, { area: WASHINGTON, swapAxes: false })).notes[0].message).toMatch(
      /far from the agency/,
    );
  });

  it("asks when the stated system is impossible or only a link, and lets it be overridden", async () => {
    for (const crs of [{ properties: { name: "EPSG:4326" } }, { type: "link", properties: { href: "data.crs" } }]) {
      const content = { ...collection(feature(point(400_000, 136_000))), crs };
      expect((await read(content)).layers[0].question.about).toBe("crs");
      const [{ geometry }] = featuresOf(await read(content, { crs: "26985" }));
      expect(metresBetween(geometry.coordinates, [-77, 38.8918])).toBeLessThan(20);
    }
    await expect(read(feature(point(1, 2)), { crs: "/usr/share/proj/nad83" })).rejects.toThrow(
      /not a known coordinate system/,
    );
  });

  it("gives a chosen system to the layers that lack one, and to all only where all name one", async () => {
    const inMetres = feature(point(400_000, 136_000));
    const inFeet = { ...feature(point(1_312_333, 446_193)), crs: "EPSG:2248" };
    const longitudes = async (files) =>
      featuresOf(await readFiles(loose(files), { crs: "EPSG:26985" })).map(({ geometry }) =>
        Math.round(geometry.coordinates[0]),
      );
    expect(await longitudes({ a: inMetres, b: inFeet, c: feature(point(-77, 38.9)) })).toEqual([-77, -77, -77]);
    expect(await longitudes({ a: { ...inMetres, crs: "EPSG:2248" }, b: { ...inMetres, crs: "EPSG:3857" } })).toEqual([
      -77, -77,
    ]);
  });

  it("knows the web's Mercator by its old names and by its sphere, and doubts one with neither", async () => {
    const mercator = (name) =>
      `PROJCS["${name}",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Mercator_1SP"],PARAMETER["central_meridian",0],PARAMETER["scale_factor",1],UNIT["metre",1]]`;
    const placed = (crs) => read(point(0, 5_621_521.49), { crs });
    for (const crs of [
      mercator("Google Mercator"),
      mercator("WGS84 / Spherical Mercator"),
      "+proj=merc +a=6378137 +b=6378137 +towgs84=0,0,0",
    ])
      expect(featuresOf(await placed(crs))[0].geometry).toEqual(point(0, 45));
    for (const crs of [mercator("World_Mercator"), "EPSG:3395"]) {
      const reading = await placed(crs);
      expect([featuresOf(reading)[0].geometry.coordinates[1], reading.notes]).toEqual([expect.closeTo(45.19, 2), []]);
    }
    expect(warnings(await placed(mercator("Mercator")))).toEqual([expect.stringContaining("EPSG:3857")]);
  });

  it("names a row that lies far from the rest, or from the agency", async () => {
    const rows = "name,lat,lon\nElm,38.9,-77.03\nOak,38.9,77.03\nAsh,38.91,-77.02";
    expect((await read(rows)).notes).toMatchObject([
      { message: expect.stringMatching(/^Far from.*: Row 3 \(Oak\).$/) },
    ]);
    expect((await read(rows, { area: WASHINGTON })).notes).toMatchObject([
      { message: "More than 100 km from the agency's area: Row 3 (Oak)." },
    ]);
  });

  it("warns of a shape across the 180th meridian", async () => {
    const { notes } = await read("POLYGON ((179.9 -17, -179.9 -17, -179.9 -16, 179.9 -17))");
    expect(notes).toMatchObject([{ kind: "warning", message: expect.stringMatching(/180th meridian: Line 1/) }]);
  });

  it("takes the horizontal part of a compound system", async () => {
    const { layers } = await read(point(400_000, 136_000), { crs: "urn:ogc:def:crs,crs:EPSG::26985,crs:EPSG::5703" });
    expect(layers[0].system).toBe("NAD83 / Maryland (EPSG:26985)");
  });

  it("warns when no datum shift is known", async () => {
    const crs =
      'GEOGCS["x",DATUM["Old town",SPHEROID["Bessel",6377397.155,299.1528128]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]';
    expect((await read(feature(point(5, 52)), { crs })).notes[0].message).toMatch(/No datum shift/);
  });

  it("finds systems by everyday words, those that fit first", async () => {
    const [first] = await searchSystems({
      text: "maryland state plane feet",
      sample: [1_312_000, 446_000],
      area: WASHINGTON,
    });
    expect(first).toMatchObject({ code: "EPSG:2248", fits: true });
  });
});
