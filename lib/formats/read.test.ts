import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { gzipSync } from "node:zlib";
import * as xlsx from "@e965/xlsx";
import { unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { areaOf, metresBetween } from "@/lib/geometry/measure";
import { LIMITS } from "@/lib/limits";
import { box } from "@/testing/boxes";
import { hasOgr, ogr } from "@/testing/ogr";
import { searchSystems } from "./crs/search";
import { readFiles } from "./read";
import { writeFeatures } from "./write";

const file = (content, name = "zones") => ({
  name,
  bytes:
    content instanceof Uint8Array
      ? content
      : Buffer.from(typeof content === "string" ? content : JSON.stringify(content)),
});
const read = (content, options = {}) => readFiles([file(content)], options);
const featuresOf = ({ layers }) => layers.flatMap(({ features }) => features);
const skipped = ({ notes }) =>
  notes.filter(({ kind }) => kind === "skipped").map(({ feature, message }) => `${feature}: ${message}`);
const point = (...coordinates) => ({ type: "Point", coordinates });
const feature = (geometry, properties = {}) => ({ type: "Feature", properties, geometry });
const collection = (...features) => ({ type: "FeatureCollection", features });
const kml = (body) => `<?xml version="1.0"?><kml><Document>${body}</Document></kml>`;
const shapefile = async (name = "Café") =>
  unzipSync(await writeFeatures("shapefile", [feature(box(0, 0, 100, 100), { name })], "z"));
const loose = (parts) => Object.entries(parts).map(([name, bytes]) => file(bytes, name));
const WASHINGTON = [-77.12, 38.79, -76.9, 39];

describe("a table as people save it", () => {
  const clean = "name,code,lat,lon\nCafé,007,38.9,-77.05\n";
  it.each([
    ["a byte-order mark", `\uFEFF${clean}`],
    ["UTF-16 with tabs", iconv.encode(clean.replaceAll(",", "\t"), "utf-16le", { addBOM: true })],
    ["UTF-16 with no mark", iconv.encode(clean, "utf-16be")],
    ["Windows-1252", iconv.encode(clean, "windows-1252")],
    ["semicolons and decimal commas", "name;code;LAT;Lon\r\nCafé;007;38,9;-77,05\r\n;;;\r\n"],
    [
      "a title and blank rows",
      "Latitude, longitude of racks\r\rname,code,Latitude (deg),Longitude (deg)\r\rCafé,007,38.9,-77.05",
    ],
    ["a separator line", "sep=|\nname|code|y|x\nCafé|007|38.9|-77.05"],
    ["spaces before quotes", 'name, code, lat, lon\n"Café", "007", "38,9", "\u221277,05"'],
    ["minutes and compass letters", "name,code,lat,lon\nCafé,007,38°54′N,77.05 W"],
    ["unquoted WKT between semicolons", "Racks\nshape;name;code\npoint z (-77.05 38.9 4);Café;007"],
    ["one column for both", 'name,code,Location\nCafé,007,"(38.9, -77.05)"'],
    ["GeoJSON in a cell", 'name,code,geo\nCafé,007,"{""type"":""Point"",""coordinates"":[-77.05,38.9]}"'],
    ["gzip", gzipSync(clean)],
  ])("reads the same with %s", async (_, content) => {
    expect(featuresOf(await read(content))).toMatchObject([
      { geometry: point(-77.05, 38.9), properties: { name: "Café", code: "007" } },
    ]);
  });

  it("lists each damaged row with its reason, and keeps the rest", async () => {
    const rows = [
      "name,lat,lon",
      "Ash,38.9,-77",
      '"Birch,38.9,-77',
      "Cedar,38.9x,-77",
      "Elm,,",
      "Fir,38,9,-77,1",
      "Oak,0,0",
      "Pine,38.9,-770",
      '"Yew",38.8,-77',
      "Zel,38",
    ];
    const reading = await read(rows.join("\n"));
    expect(featuresOf(reading).map(({ properties }) => properties.name)).toEqual(["Ash", "Yew"]);
    expect(skipped(reading)).toEqual([
      "Row 3: Its quotation marks do not pair up.",
      "Row 4 (Cedar): “38.9x” is not a coordinate.",
      "Row 5 (Elm): It has no geometry.",
      expect.stringMatching(/^Row 6 \(Fir\): It has 5 cells under 3 headings/),
      expect.stringMatching(/^Row 7 \(Oak\): Its position is 0, 0/),
      "Row 10 (Zel): The file ends in the middle of this row.",
      "Row 8 (Pine): The position -770, 38.9 is not on the globe.",
    ]);
  });

  it.each(["xlsx", "xls"])(
    "takes values, not rounded displays, from each %s sheet that has geometry",
    async (bookType) => {
      const book = xlsx.utils.book_new(
        xlsx.utils.aoa_to_sheet([
          ["code", "meaning"],
          [1, "x"],
        ]),
        "Lookup",
      );
      const cells = [{ t: "n", v: 7, z: "000" }, { t: "n", v: 38.912345, z: "0.00" }, -77];
      xlsx.utils.book_append_sheet(
        book,
        xlsx.utils.aoa_to_sheet([["Racks"], [], ["code", "lat", "lon"], cells]),
        "Racks",
      );
      const { layers, notes } = await read(xlsx.write(book, { type: "buffer", bookType }));
      expect(layers).toMatchObject([
        { name: "Racks", features: [{ label: "Row 4", geometry: point(-77, 38.912345), properties: { code: "007" } }] },
      ]);
      expect(notes[0].message).toContain("“Lookup” has no geometry");
    },
  );
});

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

  it("reads WKT over several lines, with its SRID, and names a damaged one", async () => {
    const reading = await read(
      "SRID=3857;POLYGON ((0 0,\n 1000 0, 1000 1000,\n 0 1000))\nPOINT (1 2x)\nLINESTRING (1 2, 3",
    );
    expect(areaOf(featuresOf(reading)[0].geometry)).toBeCloseTo(993_306, -2);
    expect(skipped(reading)).toEqual(["Line 4: Its WKT has a mistake at “x)”.", "Line 5: Its WKT is cut short."]);
  });

  it("gives each Esri hole to the smallest shell around it", async () => {
    const [shell, hole] = [
      (size) => box(-size, -size, size, size).coordinates[0].toReversed(),
      (size) => box(-size, -size, size, size).coordinates[0],
    ];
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
      const folder = mkdtempSync(path.join(tmpdir(), "zonebook-"));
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
      rmSync(folder, { recursive: true });
      const { layers, notes } = await read(zip, { area: WASHINGTON });
      expect(layers).toMatchObject([
        { name: "Plazas", format: "filegdb", features: [{ properties: { name: "Café" } }] },
      ]);
      expect(areaOf(layers[0].features[0].geometry) / (Math.PI * 100 ** 2)).toBeCloseTo(1, 3);
      expect(notes).toMatchObject([{ kind: "info", message: expect.stringContaining("“Codes” has no geometry") }]);
    },
  );
});

describe("where the data lands", () => {
  it("asks about swapped axes, and swaps only when told", async () => {
    const swapped = feature(point(38.9, -77));
    expect((await read(swapped, { area: WASHINGTON })).layers[0].question.about).toBe("axes");
    expect((await read(feature(point(34, -118)))).layers[0].question.about).toBe("axes");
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
