import { isRecord } from "@/lib/json";
import type { Note } from "./types";
import { textOf } from "./values";

/** What one page of a server's answer says about the rest. */
export interface Paging {
  /** How many records there are on all pages. */
  total?: number;
  /** The address of the next page. */
  next?: string;
  /** True if it says that there are other pages, with or without an address. */
  hasOthers: boolean;
  /** True if it says that it stops before the end. */
  isCut?: boolean;
  /** True for a download of ours whose server could not be asked whether it has more. */
  mayBePartial?: boolean;
}

/** A download carries its own doubt, so that it calls nothing gone by whichever way it is then imported. */
export const PARTIAL_MARK = "zonebookMayBePartial";

export const partialMark = (mayBePartial: boolean): Record<string, true> =>
  mayBePartial ? { [PARTIAL_MARK]: true } : {};

export function mayBePartialWords(name: string): string {
  return `${name} may be only part of its layer, because its server cannot be asked for a next page. Nothing is called gone. To remove zones too, import the whole layer as a file.`;
}

/** As OGC API and WFS, GeoServer, Opendatasoft, CKAN, OData and Django spell them. */
const TOTALS = [
  "numberMatched",
  "totalFeatures",
  "total_count",
  "totalCount",
  "nhits",
  "total",
  "@odata.count",
  "count",
];
const NEXTS = ["next", "@odata.nextLink", "nextLink", "next_page"];

function linkIn(links: unknown, relation: RegExp): unknown {
  if (Array.isArray(links)) {
    const related = links.filter(isRecord).filter(({ rel }) => relation.test(textOf(rel)));
    return (related.find(({ type }) => /json/.test(textOf(type))) ?? related[0])?.href;
  }
  const link = isRecord(links) ? Object.entries(links).find(([rel]) => relation.test(rel))?.[1] : undefined;
  return isRecord(link) ? link.href : link;
}

/** `holders` are the objects that wrap the records, the innermost first. */
export function pagingOf(...holders: unknown[]): Paging {
  const owners = holders
    .filter(isRecord)
    .flatMap((holder) => [holder, holder.properties, holder.meta, holder.pagination, holder.paging])
    .filter(isRecord);
  const valuesOf = (keys: string[]): unknown[] => owners.flatMap((owner) => keys.map((key) => owner[key]));
  const totals = valuesOf(TOTALS)
    .map((value) => textOf(isRecord(value) ? value.value : value))
    .filter((text) => /^\d+$/.test(text));
  const links = valuesOf(["links", "_links"]);
  const isAddress = (value: unknown): value is string => typeof value === "string" && value !== "";
  const next = [...links.map((each) => linkIn(each, /^next$/)), ...valuesOf(NEXTS)].find(isAddress);
  const previous = [...links.map((each) => linkIn(each, /^prev(ious)?$/)), ...valuesOf(["previous"])].find(isAddress);
  const isCut = valuesOf(["exceededTransferLimit", "has_more", "hasMore"]).includes(true);
  return {
    total: totals[0] === undefined ? undefined : Number(totals[0]),
    next,
    hasOthers: Boolean(next || previous || isCut),
    isCut,
    mayBePartial: valuesOf([PARTIAL_MARK]).includes(true),
  };
}

/** Warns if a file that holds `held` records is one page of more. Servers link to a next page even after the last. */
export function notePartial(
  name: string,
  held: number,
  { total, next, hasOthers, mayBePartial }: Paging,
  note: (note: Note) => void,
): void {
  if (mayBePartial) note({ kind: "warning", isPartial: true, isOnlyDoubt: true, message: mayBePartialWords(name) });
  const isShort = total !== undefined && total > held;
  if (!isShort && !(hasOthers && (total === undefined || !next))) return;
  const count = (value: number): string => value.toLocaleString("en-US");
  const holds = isShort
    ? `${count(held)} of the layer's ${count(total)} features`
    : "only some of the layer's features";
  note({
    kind: "warning",
    isPartial: true,
    message: `${name} is only one page of a server's answer: it holds ${holds}.`,
  });
}
