import { describe, expect, it } from "vitest";
import { parsePlace, spellPlace } from "@/lib/words/place";
import { inPlainWords } from "@/lib/words/plain-words";
import { readTypedShape } from "./typed-shape";

const triangle = { type: "Polygon", coordinates: JSON.parse("[[[-77,38],[-76,38],[-76,39.5],[-77,38]]]") };

describe("typed shapes", () => {
  it.each([
    ["38, -77\r\n38 -76\n(39.5; −76)\n", "lat-lng"],
    ["-77,38\n-76,38\n-76,39.5", "lng-lat"],
    [`38°N 77°W\n76 W, 38 N\n39°30'00"N 76°00'W`, "lng-lat"],
    [JSON.stringify(triangle), "lat-lng"],
    ["SRID=4326;POLYGON Z ((-77 38 5, -76 38 5, -76 39.5 5, -77 38 5))", "lat-lng"],
  ])("reads %s", async (text, order) => {
    expect((await readTypedShape(text, order)).features.map(({ geometry }) => geometry)).toEqual([triangle]);
  });

  it.each([
    ["38, -77\n138, -76\n39, -76", "Line 2 is not a latitude and longitude in degrees."],
    ["38, -77\n38, -76", "An area needs at least three corners"],
    ["{oops", "This is not valid GeoJSON"],
    ["POLYGON EMPTY", "There is no shape in this text."],
    ["the park", "This is not a list of coordinates"],
    ["CIRCULARSTRING (0 0, 1 1, 2 0)", "This is not a list of coordinates"],
    ["POINT (400000 130000)", "Longitude 400000 is not between -180 and 180."],
  ])("says what is wrong with %s", async (text, message) => {
    expect(await readTypedShape(text, "lat-lng").catch(inPlainWords)).toContain(message);
  });

  it("spells a place so that it reads back exactly", () => {
    for (const place of JSON.parse("[[-77.0353123,38.8895001],[1e-7,0],[100,-10]]")) {
      expect(parsePlace(spellPlace(place))).toEqual(place);
    }
  });
});
