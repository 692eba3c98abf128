import type { Paging } from "@/lib/formats/paging";
import { textOf } from "@/lib/formats/values";
import { isRefusal, type Refusal } from "@/lib/refusal";
import { type Client, ifSupported, serverFault } from "./client";

// The rule for every kind of server: a full page is never the last. Any page may be full, since a server may send fewer
// than it was asked for without saying so. The next one is therefore always asked for, until an empty one comes.

export interface Page {
  url: URL;
  records: unknown[];
  paging: Paging;
}

/** Asks for the page that starts after so many records. */
export type AskForPage = (offset: number) => Promise<Page>;

/** How one server is asked for more. */
export interface Pager {
  /** The way to a page's `next` link, or undefined if that is not to be followed. */
  follow?(page: Page, link: string): AskForPage | undefined;
  /** Tried in turn where there is no link, or it leads nowhere. Empty for a protocol that pages only by links. */
  byOffset: AskForPage[];
  /** What a request of its own counted, where the server may have stopped counting at its page size. */
  hits?: number;
  /** What tells a record from the others. By default all of it, since an id may repeat within a layer. */
  keyOf?(record: unknown): string;
}

export interface Gathered {
  records: unknown[];
  /** True if nothing says that there are more, and nothing shows that there are not. */
  mayBePartial: boolean;
}

/** GeoServer makes up new ids for each answer where a table has no key. */
const MADE_UP_ID = /fid-+[\da-f]+_[\da-f]+_-?[\da-f]+/g;

export const contentOf = (record: unknown): string => textOf(record).replace(MADE_UP_ID, "");

/** The pages of one layer so far. */
class Pages {
  readonly records = new Map<string, unknown>();
  /** With those that came twice. */
  sent = 0;
  total: number | undefined;
  last: Page;
  /** True if the last page held fewer than the one before it. */
  endsShort = false;
  /** True if the server has shown that it links to a next page where there is one. */
  hasLinked = false;

  constructor(
    readonly first: Page,
    private readonly keyOf: (record: unknown) => string,
  ) {
    this.last = first;
    this.merge(first);
    this.sent = first.records.length;
  }

  /** Takes in the records that are not here yet, and says whether there were any. Twins within a page are both kept. */
  merge({ records, paging }: Page): boolean {
    const before = this.records.size;
    const repeats = new Map<string, number>();
    for (const record of records) {
      const key = this.keyOf(record);
      const repeat = (repeats.get(key) ?? 0) + 1;
      repeats.set(key, repeat);
      this.records.set(`${repeat} ${key}`, record);
    }
    if (paging.total !== undefined) this.total = Math.max(this.total ?? 0, paging.total);
    return this.records.size > before;
  }

  /** Goes on to a page, unless it only repeats what is here, as from a server that ignores the offset. */
  turnTo(page: Page): boolean {
    if (!this.merge(page)) return false;
    this.sent += page.records.length;
    this.endsShort = page.records.length < this.last.records.length;
    this.hasLinked ||= this.last.paging.next !== undefined;
    this.last = page;
    return true;
  }

  get saysMore(): boolean {
    return this.last.paging.next !== undefined || this.last.paging.isCut === true;
  }

  get isCounted(): boolean {
    return this.total === this.records.size;
  }

  /** Pages that overlap have passed over as many records as they repeat. */
  get overlap(): boolean {
    return this.sent > this.records.size;
  }
}

function shortAnswer(pages: Pages, total: number | undefined, failure: Refusal | undefined): Refusal {
  const count = (value: number): string => value.toLocaleString("en-US");
  const held = count(pages.records.size);
  const sent =
    total === undefined
      ? `has more than the ${held} features that it sent`
      : `counts ${count(total)} features and sent ${held}`;
  const advice = "so nothing was imported. Try again, or ask its owner for the layer as a file.";
  const refusal = serverFault(pages.first.url, `${sent}, ${advice}`);
  if (failure) refusal.details.push(failure.message);
  return refusal;
}

type Turn = { outcome: "turned" | "ended" } | { outcome: "stuck"; failure?: Refusal };

/** Tries each way to the next page. The one that works moves to the front of `byOffset`. */
async function turnPage(pages: Pages, { follow, byOffset }: Pager): Promise<Turn> {
  const link = pages.last.paging.next;
  const byLink = link === undefined ? undefined : follow?.(pages.last, link);
  let failure: Refusal | undefined;
  for (const ask of byLink ? [byLink, ...byOffset] : [...byOffset]) {
    try {
      const page = await ask(pages.sent);
      if (page.records.length === 0) return { outcome: "ended" };
      if (!pages.turnTo(page)) continue;
      if (ask !== byLink) byOffset.unshift(...byOffset.splice(byOffset.indexOf(ask), 1));
      return { outcome: "turned" };
    } catch (error) {
      if (!isRefusal(error)) throw error;
      // A server that ignores the offset sends a whole layer a second time, which may pass the limit of size.
      const isRepeatTooLarge = error.code === "too_large" && pages.isCounted && !pages.saysMore;
      if (error.code !== "failed_dependency" && !isRepeatTooLarge) throw error;
      failure ??= error;
    }
  }
  return { outcome: "stuck", failure };
}

/** All the records of a layer, from its first page on. It refuses where the server has more than it will send. */
export async function gatherPages(client: Client, first: Page, pager: Pager): Promise<Gathered> {
  const { hits, byOffset, keyOf = contentOf } = pager;
  const pages = new Pages(first, keyOf);
  // A count that is no more than one page may have been cut off with it.
  if (hits !== undefined && hits > first.records.length) pages.total = Math.max(pages.total ?? 0, hits);

  let turn: Turn = { outcome: first.records.length > 0 || pages.saysMore ? "turned" : "ended" };
  while (turn.outcome === "turned") {
    client.count(pages.records.size, pages.total);
    const isPlainlyLast = pages.endsShort && pages.isCounted;
    turn = isPlainlyLast ? { outcome: "ended" } : await turnPage(pages, pager);
  }
  // Some servers sort only when they are given an offset, so their first page was not the start of that order.
  const [askAgain] = byOffset;
  if (pages.overlap && !pages.isCounted && askAgain) {
    const again = await ifSupported(askAgain(0));
    if (again) pages.merge(again);
  }

  const failure = turn.outcome === "stuck" ? turn.failure : undefined;
  const isStuck = turn.outcome === "stuck";
  if (pages.records.size < (pages.total ?? 0)) throw shortAnswer(pages, pages.total, failure);
  if (isStuck && pages.saysMore && !pages.isCounted) throw shortAnswer(pages, undefined, failure);
  // Servers link to a next page even after the last, so a link outweighs only a count that one page could have cut off.
  const countShowsEnd = pages.isCounted && !(isStuck && pages.saysMore && pages.last === first);
  const pagesShowEnd = !isStuck || (!pages.saysMore && (pages.endsShort || pages.hasLinked || byOffset.length === 0));
  return { records: [...pages.records.values()], mayBePartial: !countShowsEnd && (!pagesShowEnd || pages.overlap) };
}
