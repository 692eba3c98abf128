import { z } from "zod";
import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Write } from "@/lib/db/write";
import { loadCatalog } from "@/lib/geographies/catalog";
import { permitAdopting } from "@/lib/lifecycle/second-person";
import { isFields } from "@/lib/mds/policy/mending";
import { policyEntries } from "@/lib/mds/policy/read";
import type { Policy } from "@/lib/mds/policy/schema";
import { nameSchema, toMdsText } from "@/lib/mds/values";
import { badField, isRefusal, parseOrRefuse } from "@/lib/refusal";
import { draftsInReach } from "./draft";
import { type ImportedPolicy, identityOf, takeEntry } from "./intake";
import { loadRegister } from "./register";

const MOST_POLICIES = 5000;

const inputSchema = z.object({
  document: z.unknown(),
  /** Takes the policies over as published, with their ids and dates. */
  adopt: z.boolean().default(false),
  dryRun: z.boolean().default(false),
  jurisdiction: nameSchema.nullish(),
});

/** Thrown to roll a dry run back, so that it reports exactly what the real one would do. */
class Rehearsal extends Error {
  constructor(readonly report: ImportedPolicy[]) {
    super("dry run");
  }
}

/** Reads a policies file of any version. Each entry is taken or refused on its own, and the report says which. */
export async function importPolicies(app: App, actor: Actor, input: unknown): Promise<ImportedPolicy[]> {
  permit(actor, "policies:write");
  const { document, adopt: adopting, dryRun, jurisdiction } = parseOrRefuse(inputSchema, input);
  if (jurisdiction) permitReach(actor, jurisdiction, "What you import");
  const entries = policyEntries(document);
  if (entries.length === 0 || entries.length > MOST_POLICIES) {
    throw badField("policies", `must hold from 1 to ${MOST_POLICIES} policies; this holds ${entries.length}`);
  }
  const work = async (write: Write): Promise<ImportedPolicy[]> => {
    if (adopting)
      await permitAdopting(write.tx, actor, "Import them as drafts, or lift that rule in Settings for the move.");
    const [register, catalog] = [await loadRegister(write.tx), await loadCatalog(write.tx, write.now)];
    const drafted = new Map((await draftsInReach(write.tx, actor)).map(({ id, policy }) => [identityOf(policy), id]));
    const intake = {
      write,
      actor,
      jurisdiction,
      catalog,
      register,
      drafted,
      published: new Map<string, Policy>(register),
    };
    const report: ImportedPolicy[] = [];
    for (const [index, entry] of entries.entries()) {
      try {
        report.push(await takeEntry(intake, entry, adopting));
      } catch (error) {
        if (!isRefusal(error)) throw error;
        const name = isFields(entry) && typeof entry.name === "string" ? toMdsText(entry.name) : "";
        report.push({
          name: name || `Policy ${index + 1}`,
          outcome: "refused",
          notes: error.details.length ? error.details : [error.message],
        });
      }
    }
    if (dryRun) throw new Rehearsal(report);
    return report;
  };
  return app.db
    .write(actor, work)
    .catch((error) => (error instanceof Rehearsal ? error.report : Promise.reject(error)));
}
