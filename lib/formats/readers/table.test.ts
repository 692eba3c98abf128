import { gzipSync } from "node:zlib";
import * as xlsx from "@e965/xlsx";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { box } from "@/testing/boxes";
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

describe("which columns hold the coordinates", () => {
  it.each([
    "Long Term Spaces,Site Latitude,Site Longitude\n4,38.9012,-77.0512",
    "Long Term Rate,Lat,Long\n2.125,38.9012,-77.0512",
    "lat,lon,POINT_X,POINT_Y\n,,-77.0512,38.9012",
    "X,Y,gps_lat,gps_long\n395560.2,137041.9,38.9012,-77.0512",
    "Latitude,Longitude,lat,lon\n38.9012,-77.0512,38.9012,-77.0512",
    "population,colony,Ylat,Xlong\n4,2,38.9012,-77.0512",
    "名称,緯度,経度\nA,38.9012,-77.0512",
    "Breite;Länge\n38,9012;-77,0512",
    "Geogr. Laenge;Geogr. Breite\n-77,0512;38,9012",
    "Breedte;Lengte\n38,9012;-77,0512",
    "Szerokość geograficzna;Długość geograficzna\n38,9012;-77,0512",
    "Zeměpisná šířka;Zeměpisná délka\n38,9012;-77,0512",
    "Breddegrad;Længdegrad\n38,9012;-77,0512",
    "Latitudine;Longitudine\n38,9012;-77,0512",
    "Norte;Este\n38,9012;-77,0512",
    "Nord;Øst\n38,9012;-77,0512",
    "Breite;Länge;X;Y\n2,125;10,375;-77,0512;38,9012",
    "name,Position,\n,Lat,Lon\nA,38.9012,-77.0512",
    "lat,lon\n77.0512 W,38.9012 N",
    "name;Position (lon, lat)\nA;-77.0512, 38.9012",
    "lat,lon\n38:54:04.32N,77 03 04.32 W",
    "lat,lon\nN 38 54.072,W 77d 03m 04.32s",
    'name,Position (long/lat)\nA,"-77.0512, 38.9012"',
    'name,"x,y"\nA,-77.0512 38.9012',
    "name,gps\nA,77°03′04.32″W 38°54′04.32″N",
    'name,Location 1\nA,"1 Main St\n(38.9012, -77.0512)"',
  ])("is judged by values and headings: %j", async (content) => {
    expect(featuresOf(await read(content))).toMatchObject([{ geometry: point(-77.0512, 38.9012) }]);
  });

  it.each([
    ["start_lat,start_lng,end_lat,end_lng\n38.8,-77.1,38.9012,-77.0512", { x: "END_LNG", y: "end_lat" }],
    ["Long Term Spaces,Site Latitude,West\n4,38.9012,-77.0512", { x: "West", y: "Site Latitude" }],
    ["name;n;o\nElm;38,9012;-77,0512", { x: "o", y: "n" }],
    ["Elm,38.9012,-77.0512", { x: "column_3", y: "column_2" }],
    ['name,where\nElm,"38.9012, -77.0512"', { geometry: "where" }],
  ])("is asked when in doubt, and can be answered: %j", async (content, choice) => {
    expect((await read(content)).layers).toMatchObject([{ features: [], question: { about: "columns" } }]);
    expect(featuresOf(await read(content, { columns: [choice] }))).toMatchObject([
      { geometry: point(-77.0512, 38.9012) },
    ]);
  });

  it("never drops a minus sign that trails its number", async () => {
    expect(skipped(await read("lat,lon\n38.9,-77.05\n38.9,77.05-"))).toEqual(["Row 3: “77.05-” is not a coordinate."]);
  });

  it("lists the columns when one that was named is missing", async () => {
    await expect(read("name,lat,lon\nA,1,2", { columns: [{ x: "lng", y: "lat" }] })).rejects.toMatchObject({
      details: ["The columns are: name, lat, lon"],
    });
  });
});

describe("coordinates with a mark between their thousands", () => {
  const placeOf = async (cells, options = {}) =>
    featuresOf(await read(`X;Y\n${cells}`, { crs: "EPSG:25830", ...options }))[0].geometry;

  it.each([
    "440.123;4.474.456",
    "440,123;4,474,456",
    "440.123;4.474.456,0",
    "440123,000;4474456,000",
    "440 123;4'474'456.0",
  ])("are read as the other column shows: %s", async (cells) =>
    expect(await placeOf(cells)).toEqual(await placeOf("440123;4474456")),
  );

  it("are asked about where no cell shows it", async () => {
    await expect(placeOf("440.123;474.456")).rejects.toMatchObject({ data: { question: { about: "decimals" } } });
    expect(await placeOf("440.123;474.456", { decimalMark: "," })).toEqual(await placeOf("440123;474456"));
  });

  it("are not seen in degrees with three decimals", async () => {
    expect(await placeOf("-77.051;38.901", { crs: undefined })).toEqual(point(-77.051, 38.901));
  });
});

it("takes no bay's width and length for its place", async () => {
  await expect(read("Name;Breite;Länge\nA;2,5;10")).rejects.toThrow("no columns that look like latitude");
});

describe("rows that are corners", () => {
  const corners = (name, side, order) =>
    order.map((at, row) => [row === 0 ? name : "", at + 1, ...box(0, 0, side, side).coordinates[0][at]].join());

  it("are joined into an area for each name, in the order of their numbers, unless one is damaged", async () => {
    const rows = [
      ...corners("Elm", 100, [0, 2, 1, 3]),
      ...corners("Oak", 200, [0, 1, 2, 3]),
      ...corners("Ash", 50, [0, 1, 2]),
      ",4,-77,3x",
    ];
    const reading = await read(["zone,vertex,lon,lat", ...rows].join("\n"), { cornersBy: "Zone" });
    expect(featuresOf(reading).map(({ properties, geometry }) => [properties, geometry])).toEqual([
      [{ zone: "Elm" }, box(0, 0, 100, 100)],
      [{ zone: "Oak" }, box(0, 0, 200, 200)],
    ]);
    expect(skipped(reading)).toEqual([expect.stringMatching(/^Row 10 \(Ash\): One of its corners is lost \(Row 13/)]);
  });
});
