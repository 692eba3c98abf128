import Papa from "papaparse";
import { partialMark } from "@/lib/formats/paging";
import type { Properties } from "@/lib/geometry/types";
import { type Answer, type Client, type Fetched, fileOf, parameterOf, serverFault, withQuery } from "./client";
import { recordsIn } from "./linked-pages";
import { gatherPages, type Page } from "./pages";

const RESOURCE = /\/(?:resource|api\/id)\/(\w{4}-\w{4})(?:\.(json|geojson|csv))?$/;
/** The most that an endpoint of version 2.0 takes. */
const LARGEST_PAGE = 50_000;
/** Like `$limit`, these are dropped: the portal's sample queries stop at 10 or 100 rows. */
const OWN_PAGING = /(\s*\b(LIMIT|OFFSET)\s+\d+)+\s*$/i;
/** Rows that were grouped have no `:id`, and a query may have one order only. */
const OWN_ORDER = /\b(ORDER|GROUP)\s+BY\b|\bDISTINCT\b/i;

export const isSocrata = (url: URL): boolean => RESOURCE.test(url.pathname);

/** Socrata refuses `$limit` and its like beside `$query`, so there they go into the query. */
function pageAddress(url: URL, offset: number | undefined, isSorted: boolean): URL {
  const query = parameterOf(url, /^\$query$/i)?.replace(OWN_PAGING, "");
  if (query === undefined) {
    const needsOrder = isSorted && !parameterOf(url, /^\$(order|group)$/i);
    return withQuery(url, { $limit: LARGEST_PAGE, $offset: offset, ...(needsOrder && { $order: ":id" }) });
  }
  const order = isSorted && !OWN_ORDER.test(query) ? " ORDER BY :id" : "";
  const start = offset === undefined ? "" : ` OFFSET ${offset}`;
  return withQuery(url, {
    $query: `${query}${order} LIMIT ${LARGEST_PAGE}${start}`,
    $limit: undefined,
    $offset: undefined,
  });
}

function rowsIn({ text, json }: Answer, isCsv: boolean): unknown[] | undefined {
  if (Array.isArray(json)) return json;
  if (!isCsv || json !== undefined || /^\s*</.test(text)) return recordsIn(json)?.records;
  return Papa.parse(text, { header: true, delimiter: ",", skipEmptyLines: true }).data;
}

/** All the rows of a dataset, or of a query on it. Left to itself, Socrata stops at 1,000 without a word. */
export async function fetchSocrata(client: Client, url: URL): Promise<Fetched> {
  const [, id = "", format = "json"] = RESOURCE.exec(url.pathname) ?? [];
  const pageOf = (answer: Answer): Page => {
    const records = rowsIn(answer, format === "csv");
    if (!records) throw serverFault(url, "sent a page that is damaged or holds no rows.");
    return { url, records, paging: { hasOthers: false } };
  };
  const first = await client.get(pageAddress(url, undefined, false));
  const { records, mayBePartial } = await gatherPages(client, pageOf(first), {
    byOffset: [true, false].map(
      (isSorted) => async (offset) => pageOf(await client.get(pageAddress(url, offset, isSorted))),
    ),
  });

  const mark = partialMark(mayBePartial);
  if (recordsIn(first.json)) {
    const { type, crs } = first.json as Properties;
    return { file: fileOf(id, format, JSON.stringify({ type, crs, ...mark, features: records })), mayBePartial };
  }
  // Neither a list nor a CSV file has a place for the mark.
  if (mayBePartial) return { file: fileOf(id, "json", JSON.stringify({ ...mark, rows: records })), mayBePartial };
  return { file: fileOf(id, format, format === "csv" ? Papa.unparse(records) : JSON.stringify(records)) };
}
