import { setImmediate as yieldTurn } from "node:timers/promises";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { originOf } from "@/lib/config";
import { atStaffAddress } from "@/lib/documents/cited-document";
import { BYTE_ORDER_MARK, spreadsheetRows } from "@/lib/formats/spreadsheet-rows";
import { jurisdictionNames } from "@/lib/jurisdictions/names";
import { badField } from "@/lib/refusal";
import { currentTimeZones } from "@/lib/settings/time-zones";
import { formatIso } from "@/lib/words/dates";
import { FIXED_WORDS } from "@/lib/words/messages";
import { readAcknowledgements } from "./acknowledgements";
import { headingOf } from "./heading";
import { inJurisdiction } from "./in-jurisdiction";
import { requirePeriod } from "./period";
import { listDecisions, tellDecision } from "./read";

const COLUMNS = [
  "published",
  "takes_effect",
  "called_off",
  "decision",
  "reference",
  "kind",
  "change",
  "name",
  "figures",
  "before",
  "after",
  "details",
  "private",
  "acknowledged",
  "not_acknowledged",
  "documents",
  "link",
  "ledger_sequence",
  "ledger_hash",
] as const;

type Row = Partial<Record<(typeof COLUMNS)[number], string | number | null>>;

/** The staff edition as CSV, in pieces: a row for each thing that each decision of the period changed. */
export async function exportHistory(app: App, actor: Actor, query: URLSearchParams): Promise<AsyncGenerator<Buffer>> {
  const timeZone = await currentTimeZones(app);
  const ofPeriod = await listDecisions(app, actor, requirePeriod(query, timeZone));
  const key = query.get("jurisdiction");
  if (key && !(await jurisdictionNames(app, app.now())).has(key)) {
    throw badField("jurisdiction", "must be the key of a jurisdiction");
  }
  const decisions = key ? await inJurisdiction(app, actor, ofPeriod, key) : ofPeriod;
  const acknowledgementsOf = await readAcknowledgements(app, actor, decisions);
  const origin = originOf(app.config);
  const time = (at: number | null): string | null => (at === null ? null : formatIso(at, timeZone));

  return (async function* () {
    yield Buffer.from(BYTE_ORDER_MARK + spreadsheetRows([[...COLUMNS]]));
    for (const decision of decisions) {
      await yieldTurn();
      const lines = (await tellDecision(app, decision, { actor, words: FIXED_WORDS })).map(({ line }) => line);
      const answers = acknowledgementsOf(decision);
      const last = await app.db.read.ledgerEntry.findUnique({ where: { sequence: decision.lastSequence } });
      const shared: Row = {
        published: time(decision.publishedAt),
        takes_effect: time(decision.takesEffect),
        called_off: time(decision.calledOffAt),
        decision: headingOf({ ...decision, reference: undefined }, lines, FIXED_WORDS),
        reference: decision.reference,
        acknowledged: answers
          .flatMap(({ providerName, at, by }) => (at === null ? [] : `${providerName}: ${by}, ${time(at)}`))
          .join("\n"),
        not_acknowledged: answers.flatMap(({ providerName, at }) => (at === null ? providerName : [])).join("\n"),
        documents: decision.documents
          .map((document) => (decision.isPrivate ? atStaffAddress(document) : document))
          .map(({ title, href }) => `${title}: ${new URL(href, origin)}`)
          .join("\n"),
        link: `${origin}/history?decision=${decision.id}`,
        ledger_sequence: decision.lastSequence,
        ledger_hash: last?.hash,
      };
      const rows = lines.map(
        (line): Row => ({
          ...shared,
          kind: line.kind,
          change: FIXED_WORDS.t(`verbs.${line.verb}`),
          name: line.name,
          figures: line.figures,
          before: line.before?.join("\n"),
          after: line.after?.join("\n"),
          details: line.notes.join("\n"),
          private: line.privateId ? "yes" : "no",
        }),
      );
      yield Buffer.from(
        spreadsheetRows((rows.length > 0 ? rows : [shared]).map((row) => COLUMNS.map((name) => row[name]))),
      );
    }
  })();
}
