import { Parser } from "htmlparser2";
import { PARTIAL_MARK, type Paging } from "./paging";

/** A stretch of the text. */
interface Span {
  start: number;
  end: number;
}

export interface GmlProperty extends Span {
  name: string;
  /** 2 for an area, 1 for a line, 0 for a point. */
  dimension: number;
}

export interface GmlFeature extends Span {
  id?: string;
  /** Its properties that hold a geometry. */
  geometries: GmlProperty[];
}

export interface GmlOutline {
  /** Absent if the text ends before the root element does. */
  root?: Span & { name: string; attributes: Record<string, string> };
  features: GmlFeature[];
  paging: Paging;
}

const MEMBER = /^(member|\w+Members?)$/;
const GEOMETRY = /^(Multi|Composite|Orientable)?(Point|LineString|Curve|Polygon|Surface|Geometry)$/;

/** On the root of a download of ours whose positions are in the registered order, though their `srsName` does not say so. */
export const AXES_MARK = "zonebookAxesAsRegistered";

export const isFromMapServer = (rootAttributes: Record<string, string>): boolean =>
  Object.values(rootAttributes).includes("http://mapserver.gis.umn.edu/mapserver");

const localName = (tag: string): string => tag.slice(tag.indexOf(":") + 1);

/** Where the features of a GML document stand, and what it says of other pages. It builds no tree. */
export function outlineGml(text: string): GmlOutline {
  const outline: GmlOutline = { features: [], paging: { hasOthers: false } };
  const open: { name: string; start: number; attributes: Record<string, string>; dimension?: number }[] = [];
  let feature: (GmlFeature & { depth: number }) | undefined;
  let isEnding = false;
  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        const local = localName(name);
        const parent = open.at(-1);
        const start = parser.startIndex;
        if (!feature && parent && MEMBER.test(localName(parent.name)) && !/Collection$/.test(local)) {
          feature = {
            id: attributes["gml:id"] ?? attributes.fid,
            start,
            end: start,
            geometries: [],
            depth: open.length,
          };
        } else if (
          feature &&
          parent &&
          GEOMETRY.test(local) &&
          !open.some(({ dimension }) => dimension !== undefined)
        ) {
          parent.dimension = /Point/.test(local) ? 0 : /Line|Curve/.test(local) ? 1 : 2;
        }
        if (local === "truncatedResponse") outline.paging.isCut = true;
        open.push({ name, start, attributes });
      },
      onclosetag() {
        const element = open.pop();
        if (!element || isEnding) return;
        const { name, start, attributes, dimension } = element;
        const end = text.indexOf(">", parser.endIndex) + 1;
        if (open.length === 0) outline.root ??= { name, attributes, start, end };
        else if (open.length === feature?.depth) {
          outline.features.push({ ...feature, end });
          feature = undefined;
        } else if (dimension !== undefined) feature?.geometries.push({ name: localName(name), dimension, start, end });
      },
    },
    { xmlMode: true },
  );
  parser.write(text);
  isEnding = true;
  parser.end();
  const { numberMatched, numberOfFeatures, next, previous, [PARTIAL_MARK]: mark } = outline.root?.attributes ?? {};
  const count = Number(numberMatched ?? numberOfFeatures);
  const total = Number.isInteger(count) ? count : undefined;
  const { isCut } = outline.paging;
  const hasOthers = Boolean(isCut || next || previous);
  return { ...outline, paging: { total, next: next || undefined, hasOthers, isCut, mayBePartial: mark === "true" } };
}
