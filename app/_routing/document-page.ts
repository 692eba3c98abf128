// What the rule book and the history have in common.
import type { Imprint } from "@/components/documents/imprint";
import type { App } from "@/lib/app";
import { presentTime } from "@/lib/clock";
import { queueAnonymous } from "@/lib/jobs/anonymous";
import { isRefusal } from "@/lib/refusal";
import { currentSettings } from "@/lib/settings/read";
import { currentlySample } from "@/lib/settings/sample-mark";
import { currentTimeZones } from "@/lib/settings/time-zones";
import type { Query } from "./chosen-date";
import { readerWords } from "./reader";

/** A form sends its empty fields too, and they mean nothing. One that is given twice is read as both, and so refused. */
export async function queryOf(searchParams: Promise<Query>): Promise<URLSearchParams> {
  const given = Object.entries(await searchParams).filter(([, value]) => value);
  return new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
}

/** Read this before the document, so that the document holds at least all that its ledger's head does. */
export async function readImprint(app: App, query: URLSearchParams): Promise<Imprint> {
  const { ledgerSequence, ledgerHash, writtenAt } = await app.cache.watch.current();
  const { agencyName, units, basemaps } = await currentSettings(app);
  return {
    agencyName,
    units,
    words: await readerWords(),
    timeZone: await currentTimeZones(app),
    now: presentTime(app.now(), writtenAt),
    ledger: { sequence: ledgerSequence, hash: ledgerHash },
    isSample: await currentlySample(app),
    basemap: basemaps.find(({ name }) => name === query.get("basemap")),
  };
}

/** Maps that nobody has asked for yet may take a second to make, so visitors' documents are read one at a time. Undefined if too many wait. */
export async function readInTurn<Read>(isStaff: boolean, read: () => Promise<Read>): Promise<Read | undefined> {
  if (isStaff) return read();
  try {
    return await queueAnonymous("document", undefined, read);
  } catch (error) {
    if (isRefusal(error) && error.code === "too_many_requests") return undefined;
    throw error;
  }
}
