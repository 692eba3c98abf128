import { Parser } from "htmlparser2";
import { isRecord } from "@/lib/json";
import type { Source } from "../types";
import { cutShort, textOf } from "../values";

export interface OsmPlace {
  lat?: number | string;
  lon?: number | string;
}

/** An element or a relation's member, as Overpass writes them in JSON. */
export interface OsmElement extends OsmPlace {
  type: string;
  id?: number | string;
  ref?: number | string;
  role?: string;
  tags?: Record<string, string>;
  nodes?: (number | string)[];
  geometry?: (OsmPlace | null)[];
  members?: OsmElement[];
  center?: OsmPlace;
}

export interface OsmDocument {
  elements: OsmElement[];
  /** Where Overpass reports, with status 200, that it gave up. */
  remark: string;
}

const TYPES = ["node", "way", "relation"];

export function isOsm(source: Source): boolean {
  const opening = source.text()?.slice(0, 4000) ?? "";
  if (/^\s*</.test(opening)) return /<osm[\s>]/.test(opening);
  const json = source.json();
  if (!isRecord(json) || !Array.isArray(json.elements)) return false;
  return (
    "osm3s" in json ||
    json.elements.some((element) => isRecord(element) && TYPES.includes(textOf(element.type)) && "id" in element)
  );
}

function fromXml({ name, text }: Source): OsmDocument {
  const document: OsmDocument = { elements: [], remark: "" };
  const open: string[] = [];
  let element: OsmElement | undefined;
  const parser = new Parser(
    {
      onopentag(tag, { id, ref, type = "", role, lat, lon, k = "", v = "", action, visible }) {
        const parent = open.at(-1);
        open.push(tag);
        if (TYPES.includes(tag)) {
          element = { type: tag, id, lat, lon };
          // JOSM keeps what was deleted in its files.
          if (action !== "delete" && visible !== "false") document.elements.push(element);
        }
        if (!element) return;
        if (tag === "tag") element.tags = { ...element.tags, [k]: v };
        if (tag === "center") element.center = { lat, lon };
        if (tag === "member") append(element, "members", { type, ref, role, lat, lon });
        const way = parent === "member" ? element.members?.at(-1) : element;
        if (tag !== "nd" || !way) return;
        if (ref) append(way, "nodes", ref);
        if (lat || !ref) append(way, "geometry", { lat, lon });
      },
      ontext(content) {
        if (open.at(-1) === "remark") document.remark += content;
      },
      onclosetag: () => void open.pop(),
    },
    { xmlMode: true },
  );
  parser.write(text() ?? "");
  if (open.length > 0) throw cutShort(name, "XML");
  return document;
}

function append<Key extends "members" | "nodes" | "geometry">(
  element: OsmElement,
  key: Key,
  item: NonNullable<OsmElement[Key]>[number],
): void {
  element[key] ??= [];
  (element[key] as unknown[]).push(item);
}

/** The elements of OpenStreetMap XML or Overpass JSON. */
export function readOsm(source: Source): OsmDocument {
  const json = source.json();
  if (!isRecord(json)) return fromXml(source);
  return {
    elements: (json.elements as unknown[]).filter(isRecord) as unknown as OsmElement[],
    remark: textOf(json.remark),
  };
}
