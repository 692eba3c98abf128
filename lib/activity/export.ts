import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { BYTE_ORDER_MARK, spreadsheetRows } from "@/lib/formats/spreadsheet-rows";
import { readTimeZones } from "@/lib/settings/time-zones";
import { formatIso } from "@/lib/words/dates";
import type { TimeZone } from "@/lib/words/time-zones";
import { scanActivity } from "./read";
import { type ActivityEvent, detailWords } from "./words";

const COLUMNS: Record<string, (event: ActivityEvent, timeZone: TimeZone) => string | null> = {
  time: ({ at }, timeZone) => formatIso(at, timeZone),
  who: (event) => event.actorName,
  who_kind: (event) => event.actorKind,
  who_id: (event) => event.actorId,
  action: (event) => event.action,
  kind: (event) => event.subjectKind,
  name: (event) => event.subjectName,
  id: (event) => event.subjectId,
  jurisdiction: (event) => event.jurisdictionKey,
  details: detailWords,
};

/** Every matching event as CSV, in pieces, so that a trail of any length takes little memory. */
export function exportActivity(app: App, actor: Actor, query: URLSearchParams): AsyncGenerator<Buffer> {
  const pages = scanActivity(app, actor, query);
  return (async function* () {
    const timeZone = await readTimeZones(app.db.read);
    yield Buffer.from(BYTE_ORDER_MARK + spreadsheetRows([Object.keys(COLUMNS)]));
    for await (const events of pages) {
      const rows = events.map((event) => Object.values(COLUMNS).map((cell) => cell(event, timeZone)));
      if (rows.length > 0) yield Buffer.from(spreadsheetRows(rows));
    }
  })();
}
