import { isRecord } from "@/lib/json";
import { withoutAbsent } from "@/lib/mds/absent";
import { layerOf, tryFeature, WGS84 } from "../layers";
import { toPosition, type XY } from "../positions";
import type { RawFeature, Reader } from "../types";
import { excerpt, unreadable } from "../values";
import { isOsm, type OsmElement, type OsmPlace, readOsm } from "./osm-elements";

type Find = (type: string, id: OsmElement["id"]) => OsmElement | undefined;

/** A closed way with one of these keys is a loop and not an area, unless it says `area=yes`. */
const LINE_KEYS = ["highway", "barrier", "railway", "waterway", "route"];
const AREA_KEYS = ["amenity", "landuse", "leisure", "building", "boundary", "place"];
const NOT_IN_FILE = "in the file. Query Overpass with “out geom”";

const positionOf = ({ lon, lat }: OsmPlace): XY => toPosition([lon, lat]);
const isClosed = (path: XY[]): boolean => path.length > 3 && String(path[0]) === String(path.at(-1));
const isAreaRelation = ({ type, tags }: OsmElement): boolean =>
  type === "relation" && /^(multipolygon|boundary)$/.test(tags?.type ?? "");
const waysOf = ({ members }: OsmElement): OsmElement[] =>
  Array.isArray(members) ? members.filter((member) => member?.type === "way") : [];

function pathOf(way: OsmElement, find: Find): XY[] {
  const whole = way.geometry || way.nodes ? way : find("way", way.ref);
  const places = whole?.geometry ?? whole?.nodes?.map((id) => find("node", id));
  if (!places) throw new Error(`its way ${way.ref ?? way.id} is not drawn ${NOT_IN_FILE}`);
  return places.map((place) => {
    if (place?.lat === undefined) throw new Error(`some of its nodes are not ${NOT_IN_FILE}`);
    return positionOf(place);
  });
}

/** Joins ways end to end. They come in any order and direction. */
function ringsOf(paths: XY[][]): XY[][] {
  const left = [...paths];
  const rings: XY[][] = [];
  for (let ring = left.shift(); ring; ring = left.shift()) {
    while (!isClosed(ring)) {
      const end: string = String(ring.at(-1));
      const at = left.findIndex((path) => String(path[0]) === end || String(path.at(-1)) === end);
      const [next] = at < 0 ? [] : left.splice(at, 1);
      if (!next) throw new Error(`its outline has a gap at ${end}`);
      ring = ring.concat((String(next[0]) === end ? next : next.toReversed()).slice(1));
    }
    rings.push(ring);
  }
  return rings;
}

function geometryOf(element: OsmElement, find: Find): { type: string; coordinates: unknown } {
  const { type, tags = {} } = element;
  if (type === "node") return { type: "Point", coordinates: positionOf(element) };
  if (type === "way") {
    const path = pathOf(element, find);
    const has = (key: string): boolean => key in tags;
    const isArea = tags.area ? tags.area !== "no" : AREA_KEYS.some(has) || !LINE_KEYS.some(has);
    return isClosed(path) && isArea
      ? { type: "Polygon", coordinates: [path] }
      : { type: "LineString", coordinates: path };
  }
  const ways = waysOf(element);
  if (ways.length === 0) throw new Error(`none of its ways is ${NOT_IN_FILE}`);
  const pathsOf = (some: OsmElement[]): XY[][] => some.map((way) => pathOf(way, find));
  if (!isAreaRelation(element)) return { type: "MultiLineString", coordinates: pathsOf(ways) };
  const [outer = [], inner = []] = [false, true].map((isInner) =>
    ringsOf(pathsOf(ways.filter(({ role }) => (role === "inner") === isInner))),
  );
  // Which hole belongs to which shell is settled by nesting, when the layer is placed.
  return { type: "Polygon", coordinates: [...outer, ...inner] };
}

/** Leaves out what only serves to draw something else: bare nodes, a relation's pieces of border, and its label. */
function subjectsOf(elements: OsmElement[]): OsmElement[] {
  const parts = new Set<string>();
  for (const element of elements) {
    if (Array.isArray(element.nodes)) for (const id of element.nodes) parts.add(`node ${id}`);
    if (Array.isArray(element.members))
      for (const member of element.members) parts.add(`${member?.type} ${member?.ref}`);
  }
  return elements.filter(({ type, id, tags }) => {
    if (!parts.has(`${type} ${id}`) || type === "relation") return type !== "count" && type !== "area";
    return isRecord(tags) && "name" in tags && !("boundary" in tags) && !("place" in tags);
  });
}

export const osmReader: Reader = {
  format: "osm",
  label: "OpenStreetMap",
  recognises: isOsm,
  read(source, { note }) {
    const { elements, remark } = readOsm(source);
    if (/error/i.test(remark))
      throw unreadable(source.name, `is an answer that Overpass did not finish: “${excerpt(remark.trim(), 120)}”.`);
    // Overpass may list an element twice: once with its tags, and once with its position.
    const known = new Map<string, OsmElement>();
    for (const element of elements) {
      const key = `${element.type} ${element.id}`;
      known.set(key, { ...known.get(key), ...withoutAbsent(element) });
    }
    const find: Find = (type, id) => known.get(`${type} ${id}`);
    const kinds: Record<string, RawFeature[]> = { areas: [], lines: [], points: [] };
    let centres = 0;
    for (const element of subjectsOf([...known.values()])) {
      const { type, id, tags, center } = element;
      const label = `${type === "node" ? "Node" : type === "way" ? "Way" : "Relation"} ${id}`;
      const properties = { ...tags, osm_id: `${type}/${id}` };
      let feature = tryFeature(label, properties, () => geometryOf(element, find));
      if (feature.fault && center && ++centres)
        feature = tryFeature(label, properties, () => ({ type: "Point", coordinates: positionOf(center) }));
      const drawn = isRecord(feature.geometry) ? feature.geometry.type : "Polygon";
      kinds[drawn === "Polygon" ? "areas" : drawn === "Point" ? "points" : "lines"]?.push(feature);
    }
    if (centres > 0) {
      const message = `${source.name} holds only the centres of ${centres} of its shapes. Query Overpass with “out geom”.`;
      note({ kind: "warning", message });
    }
    return Object.entries(kinds)
      .filter(([, features]) => features.length > 0)
      .map(([kind, features], _, all) => ({
        ...layerOf(all.length > 1 ? `${source.stem} ${kind}` : source.stem, features, WGS84),
        looseRings: true,
      }));
  },
};
