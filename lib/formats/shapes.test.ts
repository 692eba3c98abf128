import { describe, expect, it } from "vitest";
import { areaOf } from "@/lib/geometry/measure";
import { box } from "@/testing/boxes";
import { collection, feature, featuresOf, kml, point, read, skipped, warnings } from "@/testing/map-files";

const SQUARE = box(0, 0, 100, 100);
const [RING] = SQUARE.coordinates;
const WKT = `POLYGON((${RING.map((position) => position.join(" ")).join(",")}))`;
const [LON, LAT] = RING[0];
const quoted = (value) => `"${(typeof value === "string" ? value : JSON.stringify(value)).replaceAll('"', '""')}"`;
const hectares = (reading) => featuresOf(reading).map(({ geometry }) => Number((areaOf(geometry) / 10_000).toFixed(2)));

/** Big-endian ISO WKB with heights. */
function wkbOfRing(ring) {
  const bytes = Buffer.alloc(13 + 24 * ring.length);
  for (const [at, value] of [1003, 1, ring.length].entries()) bytes.writeUInt32BE(value, 1 + 4 * at);
  for (const [at, value] of ring.flatMap((position) => [...position, 5]).entries())
    bytes.writeDoubleBE(value, 13 + 8 * at);
  return bytes.toString("hex");
}

describe("a record with a shape and a centre gives the shape", () => {
  it.each([
    ["WKT", WKT],
    ["hexadecimal WKB", `\\x${wkbOfRing(RING)}`],
    ["GeoJSON", SQUARE],
    ["a GeoJSON feature", feature(SQUARE)],
    ["a Python dictionary", JSON.stringify(SQUARE).replaceAll('"', "'")],
    ["Esri JSON", { rings: [RING] }],
    ["a list of positions", RING],
    ["a list of rings", [RING]],
    ["a list of named positions", RING.map(([lng, lat]) => ({ lat, lng }))],
    ["positions between spaces", RING.join(" ")],
  ])("as %s, in a CSV file, in JSON rows and in a feature's properties", async (_, shape) => {
    for (const content of [
      `name,lat,lon,area\nElm,${LAT},${LON},${quoted(shape)}`,
      [{ name: "Elm", lat: LAT, lon: LON, area: shape }],
      collection(feature(point(LON, LAT), { name: "Elm", area: shape })),
    ]) {
      const reading = await read(content);
      expect([hectares(reading), featuresOf(reading)[0].properties.name, warnings(reading)]).toEqual([[1], "Elm", []]);
    }
  });

  it("in the order that its centre shows, and never from a list of prices", async () => {
    const area = RING.map((position) => position.toReversed());
    expect(featuresOf(await read(feature(point(LON, LAT), { area })))[0].geometry).toEqual(SQUARE);
    expect(featuresOf(await read([{ lat: LAT, lon: LON, area }]))[0].geometry).toEqual(SQUARE);
    const rates = [
      [0.25, 2.5],
      [1.25, 4.75],
      [2, 6],
    ];
    expect(featuresOf(await read([{ lat: LAT, lon: LON, rates }]))[0].geometry).toEqual(point(LON, LAT));
  });

  it("though the first hundreds of rows have only a centre", async () => {
    const reading = await read(`lat,lon,shape\n${`${LAT},${LON},\n`.repeat(300)}${LAT},${LON},${quoted(WKT)}`);
    expect([hectares(reading), skipped(reading).length]).toEqual([[1], 300]);
  });

  it("in KML, and in GML whichever comes last", async () => {
    const polygon = `<Polygon><outerBoundaryIs><LinearRing><coordinates>${RING.join(" ")}</coordinates></LinearRing></outerBoundaryIs></Polygon>`;
    const centre = `<Point><coordinates>${LON},${LAT}</coordinates></Point>`;
    const inGml = (xml) => xml.replace(/<(\/?)/g, "<$1gml:").replace(/^<gml:\w+/, '$& srsName="EPSG:4326"');
    for (const content of [
      kml(`<Placemark><MultiGeometry>${centre}${polygon}</MultiGeometry></Placemark>`),
      `<c:FeatureCollection xmlns:c="urn:c" xmlns:gml="http://www.opengis.net/gml"><gml:featureMember><c:zone fid="a">
        <c:geom>${inGml(polygon)}</c:geom><c:centre>${inGml(centre)}</c:centre></c:zone></gml:featureMember></c:FeatureCollection>`,
    ])
      expect(featuresOf(await read(content))).toMatchObject([{ geometry: SQUARE }]);
  });

  it("or says that it passed over one that it cannot read", async () => {
    const oracle = `SDO_GEOMETRY(2003,4326,NULL,SDO_ORDINATE_ARRAY(${RING.flat()}))`;
    for (const content of [
      `lat,lon,outline\n${LAT},${LON},${quoted(oracle)}`,
      feature(point(LON, LAT), { outline: WKT.slice(0, 60) }),
    ])
      expect(warnings(await read(content))).toEqual([expect.stringMatching(/“outline” seems to hold shapes/)]);
    await expect(read(`name,outline\nElm,${quoted(oracle)}`)).rejects.toThrow(/holds its shapes in “outline”/);
    expect(warnings(await read(`a,b\n${quoted(WKT)},${quoted(WKT)}`))).toEqual([expect.stringMatching(/not “b”/)]);
  });
});

describe("JSON in a wrapper", () => {
  const row = { name: "Elm", shape: SQUARE };
  const zones = collection(feature(SQUARE, { name: "Elm" }));
  const esri = {
    spatialReference: { wkid: 4326 },
    features: [{ attributes: { name: "Elm" }, geometry: { rings: [RING] } }],
  };
  it.each([
    ["CKAN's answer", { success: true, result: { fields: [{ id: "name" }], records: [row], total: 1 } }],
    ["CKAN's dump", { fields: [{ id: "name" }, { id: "shape" }], records: [["Elm", WKT]] }],
    ["Opendatasoft's records", { nhits: 1, records: [{ fields: row, geometry: point(LON, LAT) }] }],
    ["Opendatasoft's second version", { records: [{ links: [], record: { id: "a", fields: row } }] }],
    ["Elasticsearch", { hits: { total: { value: 1 }, hits: [{ _source: row }] } }],
    [
      "a sheet's values",
      {
        values: [
          ["name", "shape"],
          ["Elm", WKT],
        ],
      },
    ],
    ["rows with a column called geometry", [{ name: "Elm", geometry: SQUARE }]],
    ["pandas' columns", { name: { 0: "Elm" }, shape: { 0: WKT } }],
    ["one record", { name: "Elm", geometry: SQUARE }],
    ["a collection deep in an answer", { status: "ok", data: { zones } }],
    ["a list of features", { results: zones.features }],
    ["a string", JSON.stringify(JSON.stringify(zones))],
    ["a string in a member", { d: JSON.stringify([row]) }],
    ["a script's call", `show(${JSON.stringify(zones)});`],
    ["an ArcGIS tool's result", { results: [{ paramName: "out", value: esri }] }],
  ])("is read from %s", async (_, content) => {
    const reading = await read(content);
    expect([hectares(reading), featuresOf(reading)[0].properties.name, reading.notes]).toEqual([[1], "Elm", []]);
  });

  it.each([
    ["an object", [{ location: { latitude: "38.9", longitude: "-77.05" } }]],
    ["records under their ids", { a: { lat: 38.9, lng: -77.05 }, b: { lat: 38.9, lng: -77.05 } }],
    ["a list in GeoJSON's order", [{ name: "Elm", coordinates: [-77.05, 38.9] }]],
    ["Opendatasoft's list", [{ geo_point_2d: [38.9, -77.05] }]],
  ])("gives a position from %s", async (_, content) => {
    expect(featuresOf(await read(content))[0].geometry).toEqual(point(-77.05, 38.9));
  });

  it.each([
    [{ ...zones, numberMatched: 3 }, true],
    [{ ...zones, links: [{ rel: "next", href: "?offset=1" }] }, true],
    [{ ...zones, links: [{ rel: "prev", href: "?offset=0" }] }, true],
    [{ ...zones, numberMatched: 1, links: [{ rel: "next", href: "?offset=1" }] }, false],
    [{ ...zones, totalFeatures: "unknown" }, false],
    [{ ...esri, exceededTransferLimit: true }, true],
    [{ total_count: 20, results: [row] }, true],
    [{ geographies: [{ name: "Elm", geography_json: zones }], links: { next: "?page=2" } }, true],
  ])("is known to be one page of several, or not (%#)", async (content, isPartial) => {
    expect((await read(content)).notes.some((note) => note.isPartial)).toBe(isPartial);
  });

  it("is never said to hold no geometry when it may", async () => {
    await expect(read({ zones: { north: RING.flat() } })).rejects.toThrow(/may hold shapes or coordinates/);
  });

  it("follows the axis order that JSON-FG's system is registered with", async () => {
    const placed = { ...feature(null), place: point(38.9, -77), coordRefSys: "[EPSG:4269]" };
    expect(featuresOf(await read(placed))[0].geometry).toEqual(point(-77, 38.9));
  });
});

describe("curves", () => {
  const at = (east, north) => [400_000 + east, 136_000 + north];
  const text = (...positions) => positions.map((position) => at(...position).join(" ")).join(",");
  const esri = (...steps) => ({ curveRings: [steps], spatialReference: { wkid: 26985 } });
  it.each([
    ["a whole circle", `SRID=26985;CURVEPOLYGON(CIRCULARSTRING(${text([0, 0], [200, 0], [0, 0])}))`, Math.PI],
    [
      "a half circle over several lines",
      `SRID=26985;MULTISURFACE(\nCURVEPOLYGON(COMPOUNDCURVE(\nCIRCULARSTRING(${text([0, 0], [100, 100], [200, 0])}),(${text([200, 0], [0, 0])}))))`,
      Math.PI / 2,
    ],
    [
      "Esri's arc about a centre",
      esri(at(100, 0), { a: [at(0, 100), at(0, 0), 0, 1] }, at(0, 0), at(100, 0)),
      0.75 * Math.PI,
    ],
    ["Esri's ellipse", esri(at(0, 200), { a: [at(0, 200), at(0, 0), 0, 1, Math.PI / 2, 200, 0.5] }), 2 * Math.PI],
    ["Esri's Bézier", esri(at(0, 0), { b: [at(100, 0), at(0, 100), at(100, 100)] }, at(0, 0)), 0.6],
  ])("are drawn as segments: %s", async (_, content, area) => {
    const [{ geometry, fault }] = featuresOf(await read(content));
    expect([fault, areaOf(geometry) / 10_000]).toEqual([undefined, expect.closeTo(area, 2)]);
  });

  it("and shapes that are damaged are listed", async () => {
    const cells = [wkbOfRing(RING), wkbOfRing(RING).slice(0, -8), "CIRCULARSTRING(1 2,3 4)", "[[1.5,2],[3"];
    expect(skipped(await read(`shape\n${cells.map(quoted).join("\n")}`))).toEqual([
      "Row 3: Its WKB is cut short.",
      "Row 4: One of its arcs lacks a position.",
      "Row 5: Its shape is cut short.",
    ]);
  });
});

it("tells Esri's holes from shells by nesting, whichever way they are wound, with no repair", async () => {
  const rings = [box(0, 0, 300, 300), box(100, 100, 200, 200)].map(({ coordinates }) => coordinates[0]);
  for (const wound of [rings, rings.map((ring) => ring.toReversed()), [rings[1].toReversed(), rings[0]]]) {
    const reading = await read({ rings: wound, spatialReference: { wkid: 4326 } });
    expect([hectares(reading), featuresOf(reading)[0].fault]).toEqual([[8], undefined]);
  }
});

it("splits KML positions that only commas set apart, and still refuses decimal commas", async () => {
  const line = (text) => `<Placemark><LineString><coordinates>${text}</coordinates></LineString></Placemark>`;
  const reading = await read(kml(line(RING.slice(0, 3).join()) + line("-77,1,38,9 -77,2,38,9")));
  expect(featuresOf(reading)).toMatchObject([{ geometry: { coordinates: RING.slice(0, 3) } }]);
  expect(skipped(reading)).toEqual([expect.stringMatching(/^Placemark 2: .*decimal points/)]);
});
