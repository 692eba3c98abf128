import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { decisionFinder } from "@/lib/documents/decisions";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { isVisibleTo } from "@/lib/policies/catalog";
import { concernsJurisdiction } from "@/lib/policies/in-jurisdiction";
import type { Listed } from "./read";

/** The ids of the decisions that changed a zone on a jurisdiction's ground, the jurisdiction itself or the time zone. */
async function decisionsBesideRules(app: App, key: string): Promise<Set<string | undefined>> {
  const zones = await currentZoneCatalog(app);
  const concerns = await concernsJurisdiction(app, key);
  const isHere = (id: string): boolean =>
    concerns({ record: { jurisdictionKey: zones.get(id)?.jurisdictionKey ?? null }, rules: [{ geographies: [id] }] });
  const entries = await app.db.read.ledgerEntry.findMany({
    where: { kind: { in: ["geography", "time-zone"] } },
    select: { sequence: true, kind: true, subjectId: true },
  });
  const revisions = await app.db.read.jurisdictionRevision.findMany({
    where: { agencyKey: key },
    select: { ledgerSequence: true },
  });
  const sequences = [
    ...entries
      .filter(({ kind, subjectId }) => kind === "time-zone" || isHere(subjectId ?? ""))
      .map((one) => one.sequence),
    ...revisions.map(({ ledgerSequence }) => ledgerSequence),
  ];
  const decisionAt = await decisionFinder(app);
  return new Set(sequences.map((sequence) => decisionAt(sequence)?.id));
}

/** The decisions of which any part concerns a jurisdiction. A rule that the reader may not see does not say where it is. */
export async function inJurisdiction(
  app: App,
  actor: Actor | null,
  decisions: Listed[],
  key: string,
): Promise<Listed[]> {
  const concerns = await concernsJurisdiction(app, key);
  const others = await app.cache.remember(
    `decisions in ${key}`,
    ["geographies", "jurisdictions", "settings"],
    async () => ({ value: await decisionsBesideRules(app, key) }),
  );
  return decisions.filter(
    ({ id, records }) => others.has(id) || records.some((policy) => isVisibleTo(actor, policy) && concerns(policy)),
  );
}
