import type { App } from "@/lib/app";
import type { LedgerEntryRow, Prisma } from "@/lib/db/rows";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { groupBy } from "@/lib/group-by";
import { type Jurisdiction, jurisdictionName } from "@/lib/mds/jurisdiction";
import { isEnding } from "@/lib/mds/policy/ending";
import type { Policy } from "@/lib/mds/policy/schema";
import { currentPolicyCatalog } from "@/lib/policies/catalog";
import { readTimeZones } from "@/lib/settings/time-zones";
import type { StepNote } from "@/lib/timeline/schedules";
import { timeZoneAt, timeZonesUpTo } from "@/lib/words/time-zones";

const WRITES_PER_PAGE = 30;
const CHANGES_PER_WRITE = 8;
const CHANGES_ON_OWN_PAGE = 1000;

export type Verb =
  | "Published"
  | "Replaced"
  | "Carried over"
  | "Reissued"
  | "Cancelled"
  | "Retired"
  | "Ended"
  | "Added"
  | "Changed"
  | "Removed";

export interface Change {
  sequence: number;
  hash: string;
  kind: "zone" | "policy" | "jurisdiction" | "time zone";
  verb: Verb;
  name: string;
  /** Where it can be read. A private policy has nowhere. */
  path?: string;
  /** Where that is later than the change itself. */
  takesEffect?: number;
}

/** What one transaction did. */
export interface HistoryItem {
  at: number;
  changes: Change[];
  /** How many further changes it made. */
  more: number;
}

/** The ledger in words, newest first. `older` is the `before` that gives the next page. */
export async function readHistory(app: App, before?: number): Promise<{ items: HistoryItem[]; older?: number }> {
  const { ledgerEntry } = app.db.read;
  const newest = (where: Prisma.LedgerEntryWhereInput): Promise<LedgerEntryRow | null> =>
    ledgerEntry.findFirst({ where, orderBy: { sequence: "desc" } });
  // The order is the ledger's, since the clock may have gone back. A `before` that names no write is only a date.
  const [named] = before === undefined ? [] : await entriesAt(app, before, 1);
  let next = await newest(named ? { sequence: { lt: named.sequence } } : { at: { lt: before } });
  const items: HistoryItem[] = [];
  while (next && items.length < WRITES_PER_PAGE) {
    const { at, sequence } = next;
    const count = await ledgerEntry.count({ where: { at } });
    items.push(await itemOf(app, at, await entriesAt(app, at, CHANGES_PER_WRITE), count));
    next = await newest({ sequence: { lte: sequence - count } });
  }
  return { items, older: next ? items.at(-1)?.at : undefined };
}

/** One transaction, as far as a page can hold it. */
export async function readWrite(app: App, at: number): Promise<{ items: HistoryItem[]; older?: undefined }> {
  const count = await app.db.read.ledgerEntry.count({ where: { at } });
  return { items: count > 0 ? [await itemOf(app, at, await entriesAt(app, at, CHANGES_ON_OWN_PAGE), count)] : [] };
}

function entriesAt(app: App, at: number, take: number): Promise<LedgerEntryRow[]> {
  return app.db.read.ledgerEntry.findMany({ where: { at }, orderBy: { sequence: "asc" }, take });
}

/** The first page of history that these entries, oldest first, would make by themselves. */
export function historyOf(app: App, entries: LedgerEntryRow[]): Promise<HistoryItem[]> {
  const writes = [...groupBy(entries, ({ at }) => at)].slice(-WRITES_PER_PAGE).reverse();
  return Promise.all(writes.map(([at, own]) => itemOf(app, at, own.slice(0, CHANGES_PER_WRITE), own.length)));
}

async function itemOf(app: App, at: number, shown: LedgerEntryRow[], count: number): Promise<HistoryItem> {
  const changes: Change[] = [];
  for (const entry of shown) {
    const { takesEffect, ...words } = await describeEntry(app, entry);
    changes.push({
      sequence: entry.sequence,
      hash: entry.hash,
      ...words,
      ...((takesEffect ?? 0) > at && { takesEffect }),
    });
  }
  return { at, changes, more: count - shown.length };
}

/** An ending is called after what it stops. It cancels that if it starts no later. */
async function describeEnding(app: App, ending: Policy): Promise<Pick<Change, "verb" | "name">> {
  const catalog = await currentPolicyCatalog(app);
  const named = (ending.prev_policies ?? []).flatMap((id) => catalog.get(id) ?? []);
  const stopped = named.filter((policy) => !isEnding(policy) && !policy.record.private);
  const begun = stopped.findLast(({ start_date }) => start_date < ending.start_date);
  const subject = begun ?? stopped[0];
  return { verb: begun || !subject ? "Ended" : "Cancelled", name: (subject ?? ending).name };
}

export async function describeEntry(app: App, entry: LedgerEntryRow): Promise<Omit<Change, "sequence" | "hash">> {
  const { action, subjectId: id, sequence: ledgerSequence } = entry;
  const published = (replaces: boolean): Verb =>
    action === "adopt" ? "Carried over" : replaces ? "Replaced" : "Published";
  if (id === null) return { kind: "policy", verb: "Published", name: "A private policy, for certain providers only" };

  if (entry.kind === "time-zone") {
    const timeZones = await readTimeZones(app.db.read);
    const { timestamp, timeZone } = await app.db.read.timeZoneRevision.findUniqueOrThrow({ where: { ledgerSequence } });
    const planned = timeZoneAt(timeZonesUpTo(timeZones, ledgerSequence - 1), timestamp);
    const isUndoing = timeZone === timeZoneAt(timeZonesUpTo(timeZones, ledgerSequence), timestamp - 1);
    return isUndoing && planned !== timeZone
      ? { kind: "time zone", verb: "Cancelled", name: planned }
      : { kind: "time zone", verb: "Changed", name: timeZone, takesEffect: timestamp };
  }
  if (entry.kind === "geography") {
    const zone = (await currentZoneCatalog(app)).get(id);
    const subject = { kind: "zone", name: zone?.name ?? id, path: `/zones/${id}` } as const;
    if (action === "retire") return { ...subject, verb: "Retired", takesEffect: zone?.retireDate ?? undefined };
    return {
      ...subject,
      verb: zone?.copyOf && action !== "adopt" ? "Reissued" : published(Boolean(zone?.prevIds.length)),
      takesEffect: zone?.effectiveDate ?? undefined,
    };
  }
  if (entry.kind === "policy") {
    const row = await app.db.read.policy.findUniqueOrThrow({ where: { ledgerSequence } });
    const policy: Policy = JSON.parse(row.body);
    const subject = { kind: "policy", path: `/rules/${id}`, takesEffect: policy.start_date } as const;
    if (isEnding(policy)) return { ...subject, ...(await describeEnding(app, policy)) };
    const { step = id }: Partial<StepNote> = JSON.parse(row.timeline ?? "{}");
    const verb = step === id ? published(Boolean(policy.prev_policies?.length)) : "Reissued";
    return { ...subject, verb, name: policy.name };
  }
  const { body, timestamp } = await app.db.read.jurisdictionRevision.findUniqueOrThrow({ where: { ledgerSequence } });
  const jurisdiction: Jurisdiction = JSON.parse(body);
  return {
    kind: "jurisdiction",
    verb: action === "create" ? "Added" : action === "delete" ? "Removed" : "Changed",
    name: jurisdictionName(jurisdiction),
    path: action === "delete" ? undefined : `/?${new URLSearchParams({ jurisdiction: jurisdiction.agency_key })}`,
    takesEffect: timestamp,
  };
}
