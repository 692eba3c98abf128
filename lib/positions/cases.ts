import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { inBatches } from "@/lib/db/batches";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import type { Rule } from "@/lib/mds/policy/schema";
import { describeRule } from "@/lib/mds/policy/sentence";
import { PROPULSION_TYPES, VEHICLE_TYPES } from "@/lib/mds/policy/vocabulary";
import { lngLatSchema, uuidSchema } from "@/lib/mds/values";
import { currentPolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { parseOrRefuse } from "@/lib/refusal";
import { currentStaffWords } from "@/lib/settings/read";
import { withWrittenDays, writtenOf } from "@/lib/timeline/written";
import type { DrawnCase } from "./cases-job";
import { MOST_SHEETS } from "./choices";
import { type Evidence, evidenceFor, type LedgerMark } from "./evidence";
import { permitChecking, providersInReach, reachNote, rulesAtInstants } from "./scope";

const positionSchema = z.object({
  place: lngLatSchema,
  at: z.int().min(Date.UTC(1899, 0)).max(Date.UTC(9999, 0)),
  providerId: uuidSchema.optional(),
  types: z.array(z.enum(VEHICLE_TYPES)).max(VEHICLE_TYPES.length).optional(),
  propulsion: z.enum(PROPULSION_TYPES).optional(),
});
const inputSchema = z.object({ positions: z.array(positionSchema).min(1).max(MOST_SHEETS) });

export interface Case extends Omit<DrawnCase, "rules"> {
  rules: (DrawnCase["rules"][number] & { sentence: string })[];
}

export interface Cases {
  /** In the order of the positions. */
  cases: Case[];
  policies: Record<string, Evidence>;
  zones: Record<string, { name: string; ledger?: LedgerMark }>;
  /** The ledger's last entry, and when it was read. */
  head: Pick<LedgerMark, "sequence" | "hash"> | null;
  at: number;
  note?: string;
}

async function zonesOf(app: App, ids: string[]): Promise<Cases["zones"]> {
  const catalog = await currentZoneCatalog(app);
  const entries = await inBatches(ids, (batch) =>
    app.db.read.ledgerEntry.findMany({
      where: { kind: "geography", subjectId: { in: batch }, action: { not: "retire" } },
      select: { subjectId: true, sequence: true, hash: true, contentHash: true },
    }),
  );
  const marks = new Map(entries.map(({ subjectId, ...mark }) => [subjectId, mark]));
  return Object.fromEntries(ids.map((id) => [id, { name: catalog.get(id)?.name ?? id, ledger: marks.get(id) }]));
}

/** All that the printed sheet of each of some positions holds. */
export async function readCases(app: App, actor: Actor, input: unknown, options?: JobOptions): Promise<Cases> {
  permitChecking(actor);
  const { positions } = parseOrRefuse(inputSchema, input);
  const select = { sequence: true, hash: true };
  const head = await app.db.read.ledgerEntry.findFirst({ orderBy: { sequence: "desc" }, select });
  const rules = await rulesAtInstants(app, actor, Float64Array.from(positions, ({ at }) => at).sort());
  const drawn = await runJob("draw-cases", { ...rules, positions }, options);

  const catalog = await currentPolicyCatalog(app);
  const words = await currentStaffWords(app);
  const sentenceOf = ({ policyId, ruleIndex }: DrawnCase["rules"][number]): string => {
    const policy = catalog.get(policyId) as PublishedPolicy;
    const wording = { zoneName: String, currency: policy.currency, onDates: writtenOf(policy)?.dates?.name, words };
    return describeRule(withWrittenDays(policy.rules[ruleIndex] as Rule, policy), wording, "here");
  };
  const cases = drawn.map((one) => ({
    ...one,
    rules: one.rules.map((rule) => ({ ...rule, sentence: sentenceOf(rule) })),
  }));
  const answers = drawn.map((one, index) => ({
    policyIds: one.rules.map(({ policyId }) => policyId),
    providerId: positions[index]?.providerId,
  }));
  return {
    cases,
    policies: await evidenceFor(app, actor, answers, await providersInReach(app, actor)),
    zones: await zonesOf(app, [...new Set(drawn.flatMap((one) => one.rules.flatMap(({ zoneIds }) => zoneIds)))]),
    head,
    at: app.now(),
    note: reachNote(actor),
  };
}
