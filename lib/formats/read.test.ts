import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { readFiles } from "@/lib/formats/read";
import { writeFeatures } from "@/lib/formats/write";
import { areaOf } from "@/lib/geometry/measure";
import { LIMITS } from "@/lib/limits";
import { box } from "@/testing/boxes";
import {
  collection,
  feature,
  featuresOf,
  file,
  kml,
  loose,
  point,
  read,
  shapefile,
  skipped,
  WASHINGTON,
} from "@/testing/map-files";
import { hasOgr, ogr } from "@/testing/ogr";
import { testFolder } from "@/testing/temporary";

describe("text formats", () => {
  const one = feature(point(-77, 38.9));
  it("reads an array, a sequence with a damaged line, and what Python writes", async () => {
    expect(featuresOf(await read([one, one]))).toHaveLength(2);
    const sequence = await read(
      [one, '{"type":"Fea', one].map((line) => (line.type ? JSON.stringify(line) : line)).join("\r\n"),
    );
    expect([featuresOf(sequence).length, skipped(sequence)]).toEqual([2, ["Line 2: It is not valid JSON."]]);
    const python = JSON.stringify(one).replace("{}", '{"a":NaN,"b":"NaN",}');
    expect(featuresOf(await read(python))[0].properties).toEqual({ a: null, b: "NaN" });
  });

  it.each(["```json\nJSON\n```\n", "// From the GIS team\nJSON", "/* Wards */ var wards = JSON;"])(
    "reads JSON wrapped as %j",
    async (wrapping) => {
      const content = wrapping.replace("JSON", JSON.stringify(feature(point(1, 2), { name: "A" })));
      expect(featuresOf(await read(content))).toMatchObject([{ properties: { name: "A" } }]);
    },
  );

  it("reads a portal's JSON rows by the column that holds areas", async () => {
    const area = box(0, 0, 100, 100);
    const reading = await read([{ name: "Lost" }, { name: "Elm", centre: point(1, 2), geo_shape: feature(area) }]);
    expect(featuresOf(reading)).toMatchObject([{ properties: { name: "Elm" }, geometry: { type: "Polygon" } }]);
    expect(skipped(reading)).toEqual(["Row 1 (Lost): It has no geometry."]);
  });

  it("says which of two pairs of coordinates it took, and when brackets are missing", async () => {
    const { notes } = await read("lat,lng,end_lat,end_lng\n1,2,3,4");
    expect(notes[0].message).toContain("“lng” and “lat” were used");
    const flat = { type: "Polygon", coordinates: box(0, 0, 1, 1).coordinates[0] };
    expect(skipped(await read([one, flat]))).toEqual([expect.stringMatching(/^Feature 2: .*fewer brackets/)]);
  });

  it("reads WKT over several lines, with its SRID, and names a damaged one", async () => {
    const reading = await read(
      "SRID=3857;POLYGON ((0 0,\n 1000 0, 1000 1000,\n 0 1000))\nPOINT (1 2x)\nLINESTRING (1 2, 3",
    );
    expect(areaOf(featuresOf(reading)[0].geometry)).toBeCloseTo(993_306, -2);
    expect(skipped(reading)).toEqual(["Line 4: Its WKT has a mistake at “x)”.", "Line 5: Its WKT is cut short."]);
  });

  it("gives each Esri hole to the smallest shell around it", async () => {
    const shell = (size) => box(-size, -size, size, size).coordinates[0].toReversed();
    const hole = (size) => box(-size, -size, size, size).coordinates[0];
    const [{ geometry, fault }] = featuresOf(
      await read({ rings: [hole(100), shell(400), hole(300), shell(200)], spatialReference: { wkid: 4326 } }),
    );
    expect([fault, areaOf(geometry) / 400_000]).toEqual([undefined, expect.closeTo(1, 3)]);
  });

  it("takes KML attributes from an HTML table, follows no link or entity, and drops no coordinate in silence", async () => {
    const table = "<![CDATA[<table><tr><td>Ward</td><td>007</td></tr><tr><td>Note<td>&lt;Null&gt;</table>]]>";
    const reading = await read(
      kml(`<NetworkLink><name>More</name><Link><href>other.kml</href></Link></NetworkLink>
        <Placemark><name>A & B &other;</name><description>${table}</description><Point><coordinates> -77, 38.9 </coordinates></Point></Placemark>
        <Placemark><LineString><coordinates>-77,38 -77,3x9 -76,38</coordinates></LineString></Placemark>`).replace(
        "<kml>",
        '<!DOCTYPE kml [<!ENTITY other SYSTEM "other.txt">]><kml>',
      ),
    );
    expect(featuresOf(reading)).toMatchObject([
      { geometry: point(-77, 38.9), properties: { Name: "A & B &other;", Ward: "007", Note: "" } },
    ]);
    expect(skipped(reading)).toEqual([
      expect.stringMatching(/^More: It is a link/),
      expect.stringMatching(/^Placemark 2: .*3x9/),
    ]);
  });
});

describe("files that come together", () => {
  it("reads a shapefile's loose parts in any letter case, without its index", async () => {
    const { "z.shp": shp, "z.dbf": dbf, "z.prj": prj } = await shapefile();
    const reading = await readFiles(loose({ "Z.SHP": shp, "z.DBF": dbf, "z.prj": prj }));
    expect([featuresOf(reading)[0].properties.name, reading.notes]).toEqual(["Café", []]);
  });

  it("decodes a .dbf by its .cpg, then its language byte, then as Windows-1252 with a note", async () => {
    const { "z.cpg": _, ...parts } = await shapefile("Q");
    const dbf = Buffer.from(parts["z.dbf"]);
    dbf[dbf.lastIndexOf("Q")] = 0xe8;
    const nameWith = async (more) => {
      const reading = await readFiles(loose({ ...parts, "z.dbf": dbf, ...more }));
      return [featuresOf(reading)[0].properties.name, reading.notes.length];
    };
    expect(await nameWith({})).toEqual(["è", 1]);
    dbf[29] = 201;
    expect(await nameWith({})).toEqual(["и", 0]);
    expect(await nameWith({ "z.cpg": "ANSI 1250\r\n" })).toEqual(["č", 0]);
  });

  it("leaves out a damaged shape, and says that it is damaged", async () => {
    const features = ["Elm", "Oak"].map((name) => feature(box(0, 0, 100, 100), { name }));
    const parts = unzipSync(await writeFeatures("shapefile", features, "z"));
    const shp = Buffer.from(parts["z.shp"]);
    const FIRST_PART_COUNT = 144;
    shp.writeInt32LE(99_999, FIRST_PART_COUNT);
    const reading = await readFiles(loose({ ...parts, "z.shp": shp }));
    expect([featuresOf(reading).length, skipped(reading)]).toEqual([
      1,
      ["Feature 1 (Elm): Its geometry is damaged or missing."],
    ]);
  });

  it("applies the .prj beside a CSV file", async () => {
    const reading = await readFiles(
      loose({ "z.csv": "x,y\n400000,136000", "z.prj": "EPSG:26985", "z.csvt": "Real,Real" }),
    );
    expect([featuresOf(reading)[0].geometry.coordinates, reading.notes]).toEqual([
      [expect.closeTo(-77, 4), expect.closeTo(38.8918, 3)],
      [],
    ]);
  });

  it("reports a KMZ's link as left out only if it leads out of the archive", async () => {
    const link = (href) => `<NetworkLink><name>${href}</name><Link><href>${href}</href></Link></NetworkLink>`;
    const inner = kml("<Placemark><Point><coordinates>1,2</coordinates></Point></Placemark>");
    const outer = kml(link("layers/a.kml") + link("../b.kml"));
    const reading = await read(zipSync({ "doc.kml": file(outer).bytes, "layers/a.kml": file(inner).bytes }));
    expect([featuresOf(reading).length, skipped(reading)]).toEqual([
      1,
      [expect.stringMatching(/^..\/b.kml: It is a link/)],
    ]);
  });

  it("offers every layer of nested archives, and says which file it passed over", async () => {
    const inner = zipSync(await shapefile());
    const geojson = file(feature(point(1, 2))).bytes;
    const { layers, notes } = await read(
      zipSync({
        "a/inner.zip": inner,
        "b/z.json": geojson,
        "bad.json": geojson.subarray(0, 30),
        "__MACOSX/._z": geojson,
      }),
    );
    expect(layers.map(({ name, format }) => [name, format])).toEqual([
      ["z", "shapefile"],
      ["z (2)", "geojson"],
    ]);
    expect(notes).toMatchObject([{ kind: "warning", message: expect.stringMatching(/bad.json is cut short/) }]);
  });

  it.skipIf(!hasOgr)(
    "reads a zipped File Geodatabase with curves and a lookup table (skipped where there is no ogr2ogr)",
    async () => {
      const folder = testFolder();
      const gdb = path.join(folder, "city.gdb");
      writeFileSync(
        path.join(folder, "Plazas.csv"),
        'name,WKT\nCafé,"CURVEPOLYGON(CIRCULARSTRING(397000 137000,397200 137000,397000 137000))"',
      );
      writeFileSync(path.join(folder, "Codes.csv"), "a,b\n1,2");
      ogr(
        "ogr2ogr",
        "-f",
        "OpenFileGDB",
        "-a_srs",
        "EPSG:26985",
        "-nlt",
        "MULTISURFACE",
        gdb,
        path.join(folder, "Plazas.csv"),
      );
      ogr("ogr2ogr", "-update", gdb, path.join(folder, "Codes.csv"));
      const zip = zipSync(
        Object.fromEntries(
          readdirSync(gdb).map((name) => [`data/city.gdb/${name}`, readFileSync(path.join(gdb, name))]),
        ),
      );
      const { layers, notes } = await read(zip, { area: WASHINGTON });
      expect(layers).toMatchObject([
        { name: "Plazas", format: "filegdb", features: [{ properties: { name: "Café" } }] },
      ]);
      expect(areaOf(layers[0].features[0].geometry) / (Math.PI * 100 ** 2)).toBeCloseTo(1, 3);
      expect(notes).toMatchObject([{ kind: "info", message: expect.stringContaining("“Codes” has no geometry") }]);
    },
  );
});

describe("a file that cannot be imported", () => {
  const whole = JSON.stringify(collection(feature(point(1, 2)), feature(point(3, 4))), null, 1);
  it.each(
    [
      ["", /is empty/],
      [" \r\n", /is empty/],
      [whole.slice(0, -40), /cut short/],
      [whole.slice(0, 33), /cut short/],
      [whole.replace('"features":', '"features"'), /line 3/],
      [collection(), /no features/],
      [collection(feature(null)), /no feature with a geometry/],
      [{ hello: 1 }, /holds no geometry/],
      ["%PDF-1.7\n", /a PDF/],
      ["<!DOCTYPE html><title>Sign in</title>", /a web page/],
      ['<OGRVRTDataSource><OGRVRTLayer name="a"><SrcDataSource>other.shp</SrcDataSource>', /never followed/],
      [kml("<Placemark/>").slice(0, -9), /cut short/],
      ['<ogr:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2">', /cut short/],
      ["name,street\nA,B", /no column of WKT.*name, street/],
      ['x,y\n"155,000","463,000"', /thousands or decimals/],
      [zipSync({ a: Buffer.from(whole) }).subarray(0, 90), /cut short/],
      [zipSync({ "z.dbf": Buffer.from("x") }), /without a .shp/],
      [`${"[".repeat(65)}${"]".repeat(65)}`, /64 levels/],
      [`x,y\n${"1,2\n".repeat(LIMITS.featuresPerImport + 1)}`, /50,000 features/],
      [Buffer.alloc(LIMITS.uploadBytes + 1), /100 MB/],
    ].map(([content, cause]) => [cause, content]),
  )("is refused with %s", async (cause, content) => {
    await expect(read(content)).rejects.toMatchObject({ name: "Refusal", message: expect.stringMatching(cause) });
  });

  it("is refused when a shapefile or GeoPackage is cut short", async () => {
    const parts = await shapefile();
    for (const name of ["z.shp", "z.dbf"]) {
      await expect(readFiles(loose({ ...parts, [name]: parts[name].subarray(0, -20) }))).rejects.toThrow(/cut short/);
    }
    await expect(
      read((await writeFeatures("geopackage", [feature(point(1, 2))], "z")).subarray(0, 50_000)),
    ).rejects.toThrow(/cut short/);
  });

  it("is refused when a zip states too large a size, or holds more than it states", async () => {
    const stating = (size) => {
      const zip = Buffer.from(zipSync({ a: new Uint8Array(100_000) }));
      zip.writeUInt32LE(size, zip.indexOf("PK\x01\x02") + 24);
      return zip;
    };
    await expect(read(stating(LIMITS.unzippedBytes + 1))).rejects.toThrow(/more than 500 MB/);
    await expect(read(stating(10))).rejects.toThrow(/damaged/);
  });
});
