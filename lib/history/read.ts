import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { describeEntry } from "@/lib/changes/read-history";
import { inBatches } from "@/lib/db/batches";
import { currentDecisions, type Decision, decisionFinder } from "@/lib/documents/decisions";
import { keptForPrint } from "@/lib/documents/drawing-kit";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { groupBy } from "@/lib/group-by";
import { currentPolicyCatalog, isVisibleTo, type PublishedPolicy } from "@/lib/policies/catalog";
import { describer } from "@/lib/policies/overview";
import { ruleNamer } from "@/lib/policies/rule-names";
import { currentTimeZones } from "@/lib/settings/time-zones";
import { formatDateTime, formatTimeZoneChange } from "@/lib/words/dates";
import type { Words } from "@/lib/words/messages";
import { drawSides, type Sides } from "./draw-sides";
import type { Line, Telling, Told, Verb } from "./line";
import type { Period } from "./period";
import { tellRules } from "./tell-rules";
import { tellZones } from "./tell-zones";

const OTHER_VERBS: Record<string, Verb> = { Added: "added", Removed: "removed", Cancelled: "cancelled" };

/** Who reads. Null is the public. */
export interface Reader {
  actor: Actor | null;
  words: Words;
}

/** A decision without what its reader may not know. */
export interface Listed extends Decision {
  /** Its records that are policies. */
  records: PublishedPolicy[];
  /** Its PDFs have no public address. */
  isPrivate: boolean;
}

export interface Entry extends Omit<Listed, "records"> {
  lines: Line[];
  /** It also changed rules that this reader may not see. */
  hasHiddenRules: boolean;
  sides?: Sides;
}

/** Even the date on which a private rule starts is private. */
function withoutWords({ id, publishedAt, firstSequence, lastSequence }: Decision): Decision {
  const blank = { documents: [], takesEffect: publishedAt, calledOffAt: null, isEmergency: false };
  return { id, publishedAt, firstSequence, lastSequence, ...blank };
}

/** The decisions that were published in a period or take effect in it, newest first. */
export async function listDecisions(app: App, actor: Actor | null, period: Period = {}): Promise<Listed[]> {
  if (actor) permit(actor, "policies:read");
  const { from = -Infinity, until = Infinity } = period;
  const decisions = await currentDecisions(app);
  const decisionAt = await decisionFinder(app);
  const recordsById = groupBy(
    (await currentPolicyCatalog(app)).values(),
    (policy) => decisionAt(policy.record.sequence)?.id,
  );
  // A move has the words of the decision that it moves.
  const isHiddenFrom = (reader: Actor | null, { id, amends }: Decision): boolean =>
    (amends ? [id, amends.id] : [id]).some((one) =>
      recordsById.get(one)?.every((policy) => !isVisibleTo(reader, policy)),
    );
  const isWithin = (date: number): boolean => from <= date && date < until;
  return decisions
    .map((decision) => ({
      ...(isHiddenFrom(actor, decision) ? withoutWords(decision) : decision),
      records: recordsById.get(decision.id) ?? [],
      isPrivate: isHiddenFrom(null, decision),
    }))
    .filter(
      ({ publishedAt, takesEffect, calledOffAt }) => isWithin(publishedAt) || (!calledOffAt && isWithin(takesEffect)),
    )
    .reverse();
}

/** Rules first, then zones, then the rest. */
export async function tellDecision(app: App, decision: Listed, { actor, words }: Reader): Promise<Told[]> {
  const { records, publishedAt: at, firstSequence, lastSequence } = decision;
  const zones = await currentZoneCatalog(app);
  const telling: Telling = { words, timeZone: await currentTimeZones(app) };
  const entries = await app.db.read.ledgerEntry.findMany({
    where: {
      sequence: { gte: firstSequence, lte: lastSequence },
      kind: { in: ["geography", "jurisdiction", "time-zone"] },
    },
    orderBy: { sequence: "asc" },
  });
  const rules = tellRules(records, {
    ...telling,
    at,
    firstSequence,
    zones,
    policyCatalog: await currentPolicyCatalog(app),
    isVisible: (policy) => isVisibleTo(actor, policy),
    describe: await describer(app, words),
    nameOf: await ruleNamer(app, words),
  });
  const others: Told[] = [];
  for (const entry of entries.filter(({ kind }) => kind !== "geography")) {
    const { kind, verb, name, path, takesEffect } = await describeEntry(app, entry);
    const format = kind === "time zone" ? formatTimeZoneChange : formatDateTime;
    const date = takesEffect && format(takesEffect, telling.timeZone, words);
    const notes = date ? [words.t("history.fromDate", { date })] : [];
    others.push({ line: { kind: kind as Line["kind"], verb: OTHER_VERBS[verb] ?? "changed", name, path, notes } });
  }
  const aboutZones = entries.filter(({ kind }) => kind === "geography");
  const copyIds = aboutZones.flatMap(({ subjectId }) => (subjectId && zones.get(subjectId)?.copyOf ? subjectId : []));
  const retirements = await inBatches(copyIds, (ids) =>
    app.db.read.ledgerEntry.findMany({
      where: { kind: "geography", action: "retire", subjectId: { in: ids }, sequence: { gt: lastSequence } },
    }),
  );
  const retiredLater = new Set(retirements.map(({ subjectId }) => subjectId));
  const all = [
    ...rules,
    ...tellZones(aboutZones, { ...telling, zones, hasRules: rules.length > 0, retiredLater }),
    ...others,
  ];
  const changes = all.filter(({ line }) => line.verb !== "restated");
  return changes.length > 0 ? changes : all;
}

/** A decision in words and on a map. It is told as things stood then, so nothing that is published later changes it. */
export async function readEntry(app: App, decision: Listed, reader: Reader): Promise<Entry> {
  const { actor, words } = reader;
  const { records, ...heading } = decision;
  const sight = actor ? actor.jurisdictions : "public";
  const key = JSON.stringify(["entry", decision.id, sight, words.language, words.locale, await currentTimeZones(app)]);
  const content = await keptForPrint(app, key, async () => {
    const told = await tellDecision(app, decision, reader);
    const sides = await drawSides(app, told, await currentZoneCatalog(app), words);
    return { lines: told.map(({ line }) => line), sides };
  });
  return { ...heading, ...content, hasHiddenRules: records.some((policy) => !isVisibleTo(actor, policy)) };
}
