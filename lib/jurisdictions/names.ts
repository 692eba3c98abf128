import type { App } from "@/lib/app";
import { jurisdictionsAt } from "@/lib/db/revisions";
import { jurisdictionName } from "@/lib/mds/jurisdiction";

/** By agency key. One that has been removed since still has a book for the dates on which it stood. */
export async function jurisdictionNames({ db }: App, at: number): Promise<Map<string, string>> {
  const known = [...(await jurisdictionsAt(db.read, at)), ...(await jurisdictionsAt(db.read))];
  return new Map(known.map((one) => [one.agency_key, jurisdictionName(one)]));
}
