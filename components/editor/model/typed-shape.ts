import type { Geometry } from "geojson";
import { withGeos } from "@/lib/geometry/geos";
import { normaliseShape } from "@/lib/geometry/normalise";
import { collect, joinParts } from "@/lib/geometry/parts";
import type { LngLat, Shape } from "@/lib/geometry/types";
import { isRefusal, Refusal } from "@/lib/refusal";
import { type AxisOrder, parsePlace } from "@/lib/words/place";

const refuse = (message: string): Refusal => new Refusal("bad_param", message);

/** Reads GeoJSON, well-known text, or one vertex a line with an empty line before each hole. */
export async function readTypedShape(text: string, order: AxisOrder): Promise<Shape> {
  const start = text.trimStart();
  const input = start.startsWith("{")
    ? readJson(start)
    : /^[a-z]/i.test(start)
      ? await readWkt(start)
      : readLines(text, order);
  const shape = normaliseShape(input);
  if (shape.features.length === 0) throw refuse("There is no shape in this text.");
  return shape;
}

function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw refuse(`This is not valid GeoJSON: ${(error as Error).message}`);
  }
}

async function readWkt(text: string): Promise<Geometry> {
  try {
    return await withGeos((scope) => {
      const bytes = new TextEncoder().encode(`${text.replace(/^SRID=4326;/i, "")}\0`);
      const address = scope.allocate(bytes.length);
      scope.geos.Module.HEAPU8.set(bytes, address);
      return joinParts(scope.parts(scope.own(scope.geos.GEOSGeomFromWKT(address)))) ?? collect([]);
    });
  } catch (error) {
    throw isRefusal(error) ? refuse("This is not a list of coordinates, GeoJSON or well-known text in WGS84.") : error;
  }
}

function readLines(text: string, order: AxisOrder): Geometry {
  const paths: LngLat[][] = [[]];
  for (const [index, line] of text.split(/\r?\n/).entries()) {
    const place = parsePlace(line, order);
    if (place) paths.at(-1)?.push(place);
    else if (line.trim() === "") paths.push([]);
    else
      throw refuse(
        `Line ${index + 1} is not a ${order === "lat-lng" ? "latitude and longitude" : "longitude and latitude"} in degrees.`,
      );
  }
  const rings = paths.filter((path) => path.length > 0);
  if (rings.some((ring) => ring.length < 3)) throw refuse("An area needs at least three corners, one on each line.");
  return { type: "Polygon", coordinates: rings };
}
