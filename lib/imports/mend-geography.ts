import type { Geometry } from "geojson";
import { geographyJsonOf } from "@/lib/formats/readers/mds";
import { textOf } from "@/lib/formats/values";
import { normaliseShape } from "@/lib/geometry/normalise";
import { closeRing, collect, joinParts, type Part, partsOf, pathsOf } from "@/lib/geometry/parts";
import type { Properties, Shape } from "@/lib/geometry/types";
import { isRecord } from "@/lib/json";
import type { GeographyFields } from "@/lib/mds/geography";
import { textSchema, timestampSchema, toMdsText, uuidSchema } from "@/lib/mds/values";

// Adoption changes only what would fail the MDS 2.0 schema, and says so each time.

type Say = (message: string) => void;

const OLD_NAMES = {
  publish_date: "published_date",
  previous_geography_ids: "prev_geographies",
  prev_geography_ids: "prev_geographies",
};
const KNOWN = [
  "geography_id",
  "name",
  "description",
  "geography_type",
  "published_date",
  "effective_date",
  "retire_date",
  "prev_geographies",
  "geography_json",
  "version",
];

function mendDate(field: string, value: unknown, say: Say): number | undefined {
  if (value === undefined || value === null) return undefined;
  if (timestampSchema.safeParse(value).success) return Number(value);
  const text = textOf(value).trim();
  // Without a time zone, a date in words names no one instant.
  const number = /^\d{4}-\d\d-\d\dT.*(Z|[-+]\d\d:?\d\d)$/.test(text) ? Date.parse(text) : Number(text);
  const date = timestampSchema.safeParse(Math.round(number < 1e11 ? number * 1000 : number)).data;
  say(
    date
      ? `Its ${field} was rewritten in milliseconds.`
      : `Its ${field}, ${text}, is not a date that MDS allows, and was left out.`,
  );
  return date;
}

function mendText(field: string, value: unknown, say: Say): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (textSchema.safeParse(value).success) return String(value);
  say(`Its ${field} was put on one line of at most 255 characters.`);
  return toMdsText(textOf(value));
}

export function mendFields(given: Properties, say: Say): Partial<GeographyFields> {
  const entry = { ...given };
  for (const [old, current] of Object.entries(OLD_NAMES)) {
    if (!(old in entry)) continue;
    entry[current] ??= entry[old];
    delete entry[old];
    say(`Its ${old} is now called ${current}.`);
  }
  const extra = Object.keys(entry).filter((field) => !KNOWN.includes(field) && entry[field] !== null);
  if (extra.length > 0) say(`MDS has no place for its ${extra.join(", ")}, which was left out.`);
  const listed = [entry.prev_geographies ?? []].flat();
  const previous = listed.flatMap((id) => uuidSchema.safeParse(id).data ?? []);
  if (previous.length < listed.length) say("A predecessor that is not a UUID was left out.");
  return {
    geography_id: uuidSchema.safeParse(entry.geography_id).data,
    name: mendText("name", entry.name, say),
    description: mendText("description", entry.description, say),
    geography_type: mendText("geography_type", entry.geography_type, say),
    published_date: mendDate("published_date", entry.published_date, say),
    effective_date: mendDate("effective_date", entry.effective_date, say),
    retire_date: mendDate("retire_date", entry.retire_date, say),
    prev_geographies: [...new Set(previous)],
  };
}

const LEAST_POSITIONS = { Point: 1, LineString: 2, Polygon: 4 };

function mendGeometry(geometry: Geometry | null, say: Say): Geometry | null {
  const parts = partsOf(geometry);
  const isShort = (part: Part): boolean => pathsOf(part).some((path) => path.length < LEAST_POSITIONS[part.type]);
  if (parts.length === 0) return null;
  if (parts.some(isShort)) {
    say("A ring or line with too few positions had its first one repeated.");
    const pad = (part: Part): Part => {
      if (!isShort(part) || part.type === "Point") return part;
      if (part.type === "LineString") return { ...part, coordinates: [...part.coordinates, ...part.coordinates] };
      return { ...part, coordinates: part.coordinates.filter((ring) => ring.length > 0).map(closeRing) };
    };
    return joinParts(parts.map(pad));
  }
  if (geometry?.type !== "GeometryCollection" || geometry.geometries.every(({ type }) => type !== "GeometryCollection"))
    return geometry;
  say("A collection within a collection was flattened.");
  return collect(parts);
}

/** Its `geography_json` with every coordinate as it stands. Throws a refusal if it is not GeoJSON in degrees. */
export function mendShape(entry: Properties, say: Say): Shape {
  const given = geographyJsonOf(entry);
  const root = isRecord(given) ? given : {};
  if (root.type !== "FeatureCollection") say("Its geometry was wrapped in a FeatureCollection.");
  const feature = root.type === "Feature" ? root : { type: "Feature", properties: {}, geometry: root };
  const shape = (root.type === "FeatureCollection"
    ? root
    : { type: "FeatureCollection", features: [feature] }) as unknown as Shape;
  normaliseShape(shape);
  if (shape.features.some(({ properties }) => !properties)) say("Null properties became an empty object.");
  const features = shape.features.map(({ id, ...rest }) => ({
    ...rest,
    ...((typeof id === "string" || typeof id === "number") && { id }),
    properties: rest.properties ?? {},
    geometry: mendGeometry(rest.geometry, say) as Geometry,
  }));
  return { ...shape, features };
}
