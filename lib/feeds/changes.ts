import type { App } from "@/lib/app";
import { DAY } from "@/lib/clock";
import type { HeadRow } from "@/lib/db/rows";
import { ledgerFields } from "@/lib/ledger/chain";
import { ledgerPages } from "@/lib/ledger/entries";
import { badField, Refusal } from "@/lib/refusal";
import { ledgerTimes } from "./change-times";
import type { Feed } from "./types";

const MOST_CHANGES = 10_000;
const MOST_CHEAP_CHANGES = 100;

async function* bodyOf(app: App, { ledgerSequence, ledgerHash }: HeadRow, since: number): AsyncGenerator<string> {
  const last = Math.min(since + MOST_CHANGES, ledgerSequence);
  const opening = { head: { sequence: ledgerSequence, hash: ledgerHash }, more: last < ledgerSequence };
  yield `${JSON.stringify(opening).slice(0, -1)},"changes":[`;
  let separator = "";
  for await (const page of ledgerPages(app.db.read, since, last)) {
    for (const entry of page) {
      yield separator + JSON.stringify({ ...ledgerFields(entry), hash: entry.hash });
      separator = ",";
    }
  }
  yield "]}";
}

/** The head row is read afresh, because the caller may have its sequence from another instance a moment ago. */
async function requireInLedger(app: App, since: number): Promise<void> {
  const { ledgerSequence } = await app.db.read.head.findUniqueOrThrow({ where: { id: 1 } });
  if (since <= ledgerSequence) return;
  throw new Refusal(
    "conflict",
    `since: the ledger ends at ${ledgerSequence}. If you were given more, an older backup has been restored: read it again from 0.`,
  );
}

/** A poller has read to the end of a write, and the next one is recent, however large it is. */
async function isPoll(app: App, since: number): Promise<boolean> {
  const where = { sequence: { in: [since, since + 1] } };
  const entries = await app.db.read.ledgerEntry.findMany({
    where,
    select: { at: true },
    orderBy: { sequence: "desc" },
  });
  const [next, last] = entries.map(({ at }) => at);
  return next !== undefined && next !== last && next > app.now() - DAY;
}

/** The ledger after `?since=<sequence>`. */
export const CHANGES_FEED: Feed = {
  path: /^\/changes$/,
  contentType: "application/json",
  async plan({ app, head, query }) {
    // A zone that is moved to a jurisdiction would bring entries that its readers' `since` has passed.
    if (query.has("jurisdiction"))
      throw badField("jurisdiction", "cannot filter the ledger, which is one chain; use /history.atom");
    const given = query.get("since") ?? "0";
    if (!/^\d+$/.test(given)) throw badField("since", "must be the sequence number of a change, or 0");
    if (Number(given) > head.ledgerSequence) await requireInLedger(app, Number(given));
    const since = Math.min(Number(given), head.ledgerSequence);
    return {
      key: `changes ${since}`,
      topics: ["geographies", "jurisdictions", "policies"],
      minor: true,
      queue: head.ledgerSequence - since > MOST_CHEAP_CHANGES && !(await isPoll(app, since)) ? "history" : undefined,
      build: async () => ({ texts: bodyOf(app, head, since), changeTimes: await ledgerTimes({ app, head }) }),
    };
  },
};
