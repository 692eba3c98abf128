import { gzipSync } from "node:zlib";
import * as xlsx from "@e965/xlsx";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { featuresOf, point, read, skipped } from "@/testing/map-files";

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
    ["a stray byte among UTF-8", Buffer.concat([Buffer.from("Stra\xDFen\n", "latin1"), Buffer.from(clean)])],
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
