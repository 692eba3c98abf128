import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { areaOf } from "@/lib/geometry/measure";
import { collection, feature, file } from "@/testing/map-files";
import { hasOgr, ogr } from "@/testing/ogr";
import { at, centrelines, path } from "@/testing/streets";
import { testFolder } from "@/testing/temporary";
import { corridorAlong } from "./corridor";
import { prepareStreetsJob } from "./prepare";
import { labelsOfStops, stretchBetween, wholeStretch } from "./stretch";

async function coursesOf(content) {
  const { courses } = await prepareStreetsJob({ files: [file(content)], choices: {} }, () => undefined);
  return courses.map((text) => JSON.parse(text));
}

function between(course, from, to) {
  const labels = labelsOfStops(course.stops);
  return stretchBetween(course, course.stops[labels.indexOf(from)], course.stops[labels.indexOf(to)]);
}

const WIDTH = 12;
const corridorOf = (stretch) => corridorAlong(stretch, WIDTH);

/** The area of a straight corridor with round ends. */
const straight = (metres) => metres * WIDTH + Math.PI * (WIDTH / 2) ** 2;
/** The same along K Street, whose carriageways are 40 m apart. */
const dual = (metres) => straight(metres) + 40 * (metres + WIDTH);

/** The ground that is in one and not the other, as a share: our corridor, and GEOS's buffer in UTM of some lines or a ring. */
function differenceByOgr(corridor, lines) {
  const folder = testFolder();
  const isRing = lines[0].split(" ")[0] === lines[0].split(" ").at(-1);
  const wanted = {
    type: isRing ? "Polygon" : "MultiLineString",
    coordinates: lines.map((text) => path(text).map(([x, y]) => at(x, y))),
  };
  const both = collection(feature(corridor, { kind: "ours" }), feature(wanted, { kind: "lines" }));
  writeFileSync(join(folder, "degrees.geojson"), JSON.stringify(both));
  const metres = join(folder, "metres.geojson");
  ogr("ogr2ogr", "-t_srs", "EPSG:32618", "-nln", "shapes", metres, join(folder, "degrees.geojson"));
  const sql = `SELECT ST_Area(ST_SymDifference(a.geometry, ST_Buffer(b.geometry, ${WIDTH / 2}))) / ST_Area(a.geometry) AS share
    FROM shapes a, shapes b WHERE a.kind = 'ours' AND b.kind = 'lines'`;
  return Number(/share \(Real\) = (\S+)/.exec(ogr("ogrinfo", "-q", "-dialect", "sqlite", "-sql", sql, metres))[1]);
}

describe.each([
  ["whole", false],
  ["split into blocks", true],
])("in a file whose lines are %s", (_, isSplit) => {
  let courses = [];
  const street = (name) => courses.find((course) => course.name === name);
  const stopsOf = (name) => labelsOfStops(street(name).stops);
  beforeAll(async () => {
    courses = await coursesOf(centrelines(undefined, { isSplit }));
  });

  test("pieces of one name are one street, unless they are far apart", () => {
    const names = courses.map(({ name }) => name).filter((name) => name.startsWith("M"));
    expect(names).toEqual(["M ST NW", "M ST SE", "MAIN ST", "MAIN ST"]);
  });

  test("crossings are in order, with the street's ends, a near miss and a street that crosses twice", () => {
    expect(stopsOf("M ST NW")).toEqual([
      ...["The west end (1 of 2)", "17TH ST NW", "ELM CRES (1 of 2)", "ELM CRES (2 of 2)", "16TH ST NW", "OAK ST"],
      ...["15TH ST NW", "The east end (1 of 2)", "The west end (2 of 2)", "14TH ST NW", "The east end (2 of 2)"],
    ]);
  });

  test("a dual carriageway or a staggered junction is one crossing", () => {
    expect(stopsOf("K ST NW")).toEqual(["17TH ST NW", "16TH ST NW", "PARK PL", "15TH ST NW", "14TH ST NW"]);
    expect(stopsOf("16TH ST NW")).toEqual(["The south end", "M ST NW", "K ST NW", "N ST NW", "The north end"]);
  });

  test.each([
    ["M ST NW", "17TH ST NW", "15TH ST NW", straight(400), ["0,0 400,0"]],
    ["M ST NW", "OAK ST", "ELM CRES (2 of 2)", straight(140), ["160,0 300,0"]],
    ["M ST NW", "15TH ST NW", "14TH ST NW", 2 * straight(100), ["400,0 500,0", "700,0 800,0"]],
    ["K ST NW", "16TH ST NW", "14TH ST NW", dual(600), ["200,280 800,280 800,320 200,320 200,280"]],
    ["K ST NW", "17TH ST NW", "PARK PL", dual(300), ["0,280 300,280 300,320 0,320 0,280"]],
    ["N ST NW", "17TH ST NW", "15TH ST NW", straight(420), ["0,500 200,500 200,520 400,520"]],
    ["ELM CRES", "M ST NW (1 of 2)", "M ST NW (2 of 2)", straight(280), ["40,0 40,-80 160,-80 160,0"]],
  ])("the corridor of %s from %s to %s is what geodesy and GEOS say", async (name, from, to, area, lines) => {
    const corridor = await corridorOf(between(street(name), from, to));
    expect(Math.abs(areaOf(corridor) / area - 1)).toBeLessThan(0.005);
    if (hasOgr && !isSplit) expect(differenceByOgr(corridor, lines)).toBeLessThan(0.005);
  });

  test("a stretch has a name, and counts its gaps", async () => {
    const stretch = between(street("M ST NW"), "15TH ST NW", "The east end (2 of 2)");
    expect(stretch).toMatchObject({ name: "M St NW from 15th St NW to its east end", breaks: 1 });
    const whole = wholeStretch(street("M ST NW"));
    expect(whole).toMatchObject({ name: "M St NW", breaks: 1 });
    expect(areaOf(await corridorOf(whole)) / (straight(600) + straight(200))).toBeCloseTo(1, 2);
  });

  test("nothing lies between a crossing and itself, or across a gap", () => {
    expect(between(street("M ST NW"), "OAK ST", "OAK ST")).toBeUndefined();
    expect(between(street("M ST NW"), "The east end (1 of 2)", "The west end (2 of 2)")).toBeUndefined();
  });
});

const firstOf = async (rows, options = undefined) => (await coursesOf(centrelines(rows, options)))[0];

test("a ring's crossings are listed round it", async () => {
  const ring = await firstOf([
    ["A RING RD", "0,0 600,0 600,600 0,600 0,0"],
    ...["100,0 100,-99", "500,0 500,-99", "600,300 699,300", "500,600 500,699", "100,600 100,699", "0,300 -99,300"].map(
      (line, index) => [`SPOKE ${index} ST`, line],
    ),
  ]);
  const order = ring.stops.map(({ name }) => name.split(" ")[1]).join("");
  expect(order).toHaveLength(6);
  expect("012345012345 543210543210").toContain(order);
});

test("a road that parts round an island keeps both sides and the island, and leaves a spur of its name out", async () => {
  const road = await firstOf([
    ["A ST", "0,0 100,0 120,15 280,15 300,0 400,0"],
    ["A ST", "100,0 120,-15 280,-15 300,0"],
    ["A ST", "50,0 50,40"],
    ["B ST", "0,-50 0,50"],
    ["C ST", "400,-50 400,50"],
  ]);
  const lines = ["0,0 100,0 120,15 280,15 300,0 400,0", "100,0 120,-15 280,-15 300,0"];
  const stretch = between(road, "B ST", "C ST");
  const vertices = (coordinates) => new Set(coordinates.flat().map(String));
  const expected = lines.map((text) => path(text).map(([x, y]) => at(x, y)));
  expect(vertices(stretch.line.coordinates)).toEqual(vertices([...expected, [at(50, 0)]]));
  expect(await corridorOf(stretch)).toEqual({ type: "Polygon", coordinates: [expect.any(Array)] });
});

test("the far leg of a street that doubles back round a block is no carriageway", async () => {
  const road = await firstOf([
    ["A LOOP", "0,0 300,0 300,65 0,65"],
    ["B ST", "100,-50 100,20"],
    ["C ST", "200,-50 200,20"],
    ["D ST", "120,50 120,99"],
    ["E ST", "180,50 180,99"],
  ]);
  expect(areaOf(await corridorOf(between(road, "B ST", "C ST"))) / straight(100)).toBeCloseTo(1, 2);
});

test("a road that is in the file under two names meets its other name only where they join and part", async () => {
  const rows = [
    ["A ST", "0,0 400,0"],
    ["US HWY 1", "100,-100 100,0 300,0 300,100"],
  ];
  expect(labelsOfStops((await firstOf(rows, { isSplit: true })).stops).slice(1, -1)).toEqual([
    "US HWY 1 (1 of 2)",
    "US HWY 1 (2 of 2)",
  ]);
});
