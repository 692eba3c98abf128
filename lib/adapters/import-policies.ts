import { z } from "zod";
import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { adoptRecords } from "@/lib/changes/gate";
import type { Write } from "@/lib/db/write";
import { loadZoneCatalog } from "@/lib/geographies/catalog";
import { isRecord } from "@/lib/json";
import { suggestedRules } from "@/lib/mds/policy/corrections";
import { policiesInDocument, type ReadPolicy, readPolicy } from "@/lib/mds/policy/read";
import type { Policy } from "@/lib/mds/policy/schema";
import { nameSchema, toMdsText } from "@/lib/mds/values";
import { loadPolicyCatalog } from "@/lib/policies/catalog";
import { draftsInReach } from "@/lib/policies/draft";
import { type AdoptPolicy, type ImportOutcome, identityOf, importOnePolicy } from "@/lib/policies/import-one";
import { type Inspection, inspectPolicies } from "@/lib/policies/inspect-import";
import { badField, isRefusal, parseOrRefuse, type Refusal } from "@/lib/refusal";

const MOST_POLICIES = 5000;

const inputSchema = z.object({
  document: z.unknown(),
  /** Takes the policies over as published, with their ids and dates. */
  adopt: z.boolean().default(false),
  dryRun: z.boolean().default(false),
  jurisdiction: nameSchema.nullish(),
  /** The policies, by their place in the file from 0, that become drafts of their `suggestion` instead. */
  useSuggestions: z.array(z.int().min(0)).max(MOST_POLICIES).default([]),
});

export type ImportedPolicy = ImportOutcome & Inspection;

const NOT_INSPECTED: Inspection = { sentences: [], rules: [], warnings: [] };

function readOrRefusal(given: unknown, adopting: boolean): ReadPolicy | Refusal {
  try {
    return readPolicy(given, adopting ? "adoption" : "file");
  } catch (error) {
    if (isRefusal(error)) return error;
    throw error;
  }
}

/** The draft has an id of its own, because providers may hold the file's id with the file's rules. */
function withSuggestedRules({ policy: { policy_id: _id, ...policy }, notes }: ReadPolicy): ReadPolicy {
  const suggestion = suggestedRules(policy.rules);
  if (!suggestion) throw badField("useSuggestions", "names this policy, which has no suggestion");
  // Read again, since an adopted policy's hours are not yet split at midnight.
  const read = readPolicy({ ...policy, rules: suggestion.rules }, "file");
  return { ...read, notes: [...notes, `rules: were replaced with ${suggestion.label}, in a draft with a new id`] };
}

function refusedPolicy(given: unknown, index: number, { details, message }: Refusal): ImportedPolicy {
  const name = isRecord(given) && typeof given.name === "string" ? toMdsText(given.name) : "";
  const notes = details.length ? details : [message];
  return { name: name || `Rule ${index + 1}`, outcome: "refused", notes, ...NOT_INSPECTED };
}

/** Thrown to roll a dry run back, so that it reports exactly what the real one would do. */
class Rehearsal extends Error {
  constructor(readonly report: ImportedPolicy[]) {
    super("dry run");
  }
}

/** Reads a policies file of any version. Each policy is described, checked, and taken or refused on its own. */
export async function importPolicies(app: App, actor: Actor, input: unknown): Promise<ImportedPolicy[]> {
  permit(actor, "policies:write");
  const { document, adopt: adopting, dryRun, jurisdiction, useSuggestions } = parseOrRefuse(inputSchema, input);
  if (jurisdiction) permitReach(actor, jurisdiction, "What you import");
  const entries = policiesInDocument(document);
  if (entries.length === 0 || entries.length > MOST_POLICIES) {
    throw badField("policies", `must hold from 1 to ${MOST_POLICIES} entries; this holds ${entries.length}`);
  }
  const reads = entries.map((given) => readOrRefusal(given, adopting));
  const readable = reads.filter((read): read is ReadPolicy => !isRefusal(read));
  const inspections = await inspectPolicies(app, actor, readable, jurisdiction ?? actor.jurisdictions?.[0] ?? null);

  const work = async (write: Write, adopt?: AdoptPolicy): Promise<ImportedPolicy[]> => {
    const policyCatalog = await loadPolicyCatalog(write.tx, write.memory);
    const catalog = await loadZoneCatalog(write.tx, write.now, write.memory);
    const drafted = new Map((await draftsInReach(write.tx, actor)).map(({ id, policy }) => [identityOf(policy), id]));
    const context = {
      write,
      actor,
      jurisdiction,
      catalog,
      policyCatalog,
      drafted,
      published: new Map<string, Policy>(policyCatalog),
    };
    const report: ImportedPolicy[] = [];
    for (const [index, read] of reads.entries()) {
      try {
        if (isRefusal(read)) throw read;
        const inspection = inspections.get(read) ?? NOT_INSPECTED;
        const taken = useSuggestions.includes(index)
          ? await importOnePolicy(context, withSuggestedRules(read), [])
          : await importOnePolicy(context, read, inspection.warnings, adopt);
        report.push({ ...taken, ...inspection });
      } catch (error) {
        if (!isRefusal(error)) throw error;
        report.push(refusedPolicy(entries[index], index, error));
      }
    }
    if (dryRun) throw new Rehearsal(report);
    return report;
  };
  const otherWay = "Import them as drafts, or lift that rule in Settings for the move.";
  return app.db
    .write(actor, (write) =>
      adopting ? adoptRecords(write, actor, otherWay, (adopt) => work(write, adopt.policy)) : work(write),
    )
    .catch((error) => (error instanceof Rehearsal ? error.report : Promise.reject(error)));
}
