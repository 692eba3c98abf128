import path from "node:path";
import { DomUtils, parseDocument } from "htmlparser2";
import { joinParts, type Part } from "@/lib/geometry/parts";
import type { Properties } from "@/lib/geometry/types";
import { layerOf, tryFeature, WGS84 } from "../layers";
import type { RawFeature, Reader } from "../types";
import { cutShort, excerpt, uniqueNamer, unreadable } from "../values";

// A lenient parser, because ArcGIS writes KML that strict ones refuse. It expands no entity that a file declares.
// Not togeojson, which drops damaged coordinates without a word.
type Element = ReturnType<typeof DomUtils.findAll>[number];
type Parent = Element | ReturnType<typeof parseDocument>;

const DEEPEST_ELEMENT = 100;
const WIDEST_RUN_DEGREES = 5;

const tagOf = (element: Element): string => element.name.slice(element.name.indexOf(":") + 1).toLowerCase();
const elementsOf = (parent: Parent): Element[] => parent.children.filter(DomUtils.isTag);
const childrenOf = (parent: Parent, tag: string): Element[] =>
  elementsOf(parent).filter((child) => tagOf(child) === tag);
const within = (parent: Parent, ...tags: string[]): Element[] =>
  DomUtils.findAll((element) => tags.includes(tagOf(element)), parent.children);
const textIn = (element: Element | undefined): string => (element ? DomUtils.textContent(element).trim() : "");

function positionsIn(element: Element): string[][] {
  const tracked = childrenOf(element, "coord").map((coord) => textIn(coord).split(/\s+/));
  const text = textIn(within(element, "coordinates")[0]);
  if (!text) return tracked;
  const tuples = text
    .split(",")
    .map((part) => part.trim())
    .join(",")
    .split(/\s+/);
  return tuples.flatMap((tuple) => {
    const numbers = tuple.replace(/,$/, "").split(",");
    const positions = numbers.length > 3 ? splitRun(numbers) : [numbers];
    if (!positions) throw new Error(`“${excerpt(tuple)}” is not longitude,latitude with decimal points`);
    return positions;
  });
}

/** Some programs put commas between positions too. The right width is the one that keeps them all in one region. */
function splitRun(numbers: string[]): string[][] | undefined {
  // Without any point, the commas are decimal ones.
  if (!numbers.some((number) => number.includes("."))) return undefined;
  const splits = [3, 2]
    .filter((width) => numbers.length % width === 0)
    .map((width) =>
      Array.from({ length: numbers.length / width }, (_, at) => numbers.slice(at * width, (at + 1) * width)),
    );
  const spread = (positions: string[][]): number =>
    positions.reduce(
      (most, [x, y]) => Math.max(most, Math.hypot(Number(x) - Number(numbers[0]), Number(y) - Number(numbers[1]))),
      0,
    );
  return splits.sort((a, b) => spread(a) - spread(b)).find((positions) => spread(positions) < WIDEST_RUN_DEGREES);
}

function geometriesIn(parent: Element): { type: string; coordinates: unknown }[] {
  return elementsOf(parent).flatMap((element): { type: string; coordinates: unknown }[] => {
    const tag = tagOf(element);
    if (tag === "multigeometry" || tag === "multitrack") return geometriesIn(element);
    if (tag === "point") return [{ type: "Point", coordinates: positionsIn(element)[0] ?? [] }];
    if (["linestring", "linearring", "track"].includes(tag))
      return [{ type: "LineString", coordinates: positionsIn(element) }];
    if (tag !== "polygon") return [];
    const rings = (side: string): Element[] =>
      childrenOf(element, side).flatMap((boundary) => within(boundary, "linearring"));
    if (rings("outerboundaryis").length === 0) throw new Error("its polygon has no outer boundary");
    return [
      { type: "Polygon", coordinates: [...rings("outerboundaryis"), ...rings("innerboundaryis")].map(positionsIn) },
    ];
  });
}

function geometryOf(placemark: Element): unknown {
  const all = geometriesIn(placemark);
  const shapes = all.filter(({ type }) => type !== "Point");
  // One point beside a shape only marks where its label goes.
  const geometries = shapes.length > 0 && shapes.length === all.length - 1 ? shapes : all;
  return joinParts(geometries as Part[]);
}

/** ArcGIS writes attributes only as the rows of an HTML table in the description. */
function tableAttributes(html: Parent): [string, string][] {
  return within(html, "tr").flatMap((row): [string, string][] => {
    const [name, value, ...rest] = elementsOf(row);
    if (!name || !value || rest.length > 0 || within(row, "table").length > 0) return [];
    if (tagOf(value) === "th" || !textIn(name)) return [];
    return [[textIn(name).replace(/:$/, ""), textIn(value).replace(/^<Null>$/, "")]];
  });
}

/** GeoServer writes them as a list. */
function listAttributes(html: Parent): [string, string][] {
  return within(html, "li").flatMap((item): [string, string][] => {
    const [name, value] = ["atr-name", "atr-value"].map((kind) =>
      within(item, "span").find(({ attribs }) => attribs.class === kind),
    );
    return name && value ? [[textIn(name), textIn(value)]] : [];
  });
}

function propertiesOf(placemark: Element): Properties {
  const [described] = childrenOf(placemark, "description");
  const description = textIn(described);
  const html = /<(tr|li)/i.test(description) ? parseDocument(description) : described;
  const table = html ? [...tableAttributes(html), ...listAttributes(html)] : [];
  const data = within(placemark, "data", "simpledata").map((element): [string, string] => [
    element.attribs.name?.trim() ?? "",
    textIn(tagOf(element) === "data" ? childrenOf(element, "value")[0] : element),
  ]);
  const own: [string, string][] = [
    ["Name", textIn(childrenOf(placemark, "name")[0])],
    ["description", table.length > 0 ? "" : description],
  ];
  const entries = new Map<string, string>();
  const unique = uniqueNamer(undefined, { caseSensitive: true });
  for (const [name, value] of [...own.filter(([, text]) => text), ...data, ...table]) {
    if (name && entries.get(name) !== value) entries.set(unique(name), value);
  }
  return Object.fromEntries(entries);
}

export const kmlReader: Reader = {
  format: "kml",
  label: "KML",
  recognises(source) {
    const opening = source.text()?.slice(0, 20_000) ?? "";
    return /^\s*</.test(opening) && /<(\w+:)?(kml|Placemark)[\s>]/i.test(opening);
  },
  read(source, { note, siblings }) {
    const text = source.text() ?? "";
    const document = parseDocument(text.replace(/\r\n?/g, "\n"), { xmlMode: true });
    const root = elementsOf(document).findLast((element) => tagOf(element) === "kml") ?? elementsOf(document).at(-1);
    if (!root || !text.slice(-20_000).toLowerCase().includes(`</${root.name.toLowerCase()}`)) {
      throw cutShort(source.name, "KML");
    }
    const folders = new Map<Parent, { name: string; features: RawFeature[] }>();
    let count = 0;
    const visit = (parent: Parent, name: string, depth: number): void => {
      if (depth > DEEPEST_ELEMENT) throw unreadable(source.name, `is nested more than ${DEEPEST_ELEMENT} levels deep.`);
      for (const element of elementsOf(parent)) {
        const tag = tagOf(element);
        const title = textIn(childrenOf(element, "name")[0]);
        if (tag === "placemark") {
          const folder = folders.get(parent) ?? { name, features: [] };
          folders.set(parent, folder);
          folder.features.push(tryFeature(`Placemark ${++count}`, propertiesOf(element), () => geometryOf(element)));
          // One that was never closed has swallowed those after it.
          if (within(element, "placemark").length > 0)
            throw unreadable(source.name, `is damaged: placemark ${count} is not closed.`);
        } else if (tag === "networklink") {
          // A KMZ may keep each layer in a file of its own, and those are read like any other in the archive.
          const linked = path.posix.join(source.name, "..", textIn(within(element, "href")[0]));
          if (siblings.some((file) => file.name === linked)) continue;
          const message = "It is a link to another file, and links are never followed. Export the data itself.";
          note({ kind: "skipped", feature: title || "Network link", message });
        } else if (tag === "groundoverlay") {
          note({ kind: "skipped", feature: title || "Overlay", message: "It is a picture and has no geometry." });
        } else visit(element, ((tag === "folder" || tag === "document") && title) || name, depth + 1);
      }
    };
    visit(document, source.stem, 0);
    return [...folders.values()].map(({ name, features }) => layerOf(name, features, WGS84));
  },
};
