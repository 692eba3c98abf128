import { type Actor, permit } from "@/lib/access/actor";
import { findProvider } from "@/lib/access/permits/provider";
import { permitCovering, type Reach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { jurisdictionsAt } from "@/lib/db/revisions";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { geographiesOfPolicies } from "@/lib/mds/policy/schema";
import { toMdsText, uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";
import { restrictsRides } from "@/lib/rules/verdict";
import { type Comparison, type Coverage, compareChoicesSchema, totalsOf } from "./comparison";
import type { ProviderFiles } from "./download-zones";
import { laterRules, namedRuleOf } from "./later-rules";
import { reachesBeyondArea, type Subject, scopeOf } from "./scope";

const inputSchema = compareChoicesSchema.extend({ providerId: uuidSchema.optional() });

/** A comparison covers all that a provider serves, and names private policies. */
export function permitComparing(actor: Actor, served: Reach): void {
  permit(actor, "policies:write");
  permitCovering(actor, served, "This comparison");
}

async function namesOf(app: App, keys: Reach): Promise<string[] | null> {
  const all = await jurisdictionsAt(app.db.read);
  return keys?.map((key) => all.find(({ agency_key }) => agency_key === key)?.agency_name ?? key) ?? null;
}

/** Compares a provider's zones with the rules that bind them now. Without a provider, with those that bind all. */
export async function compareZones(
  app: App,
  actor: Actor,
  { file, others = [], notes = [], source }: ProviderFiles,
  input: unknown,
  options?: JobOptions,
): Promise<Comparison & { coverage: Coverage }> {
  permit(actor, "policies:write");
  const { providerId, ...choices } = parseOrRefuse(inputSchema, input);
  const provider = providerId ? await findProvider(app.db.read, providerId) : undefined;
  const subject: Subject = provider ?? { id: providerId, jurisdictions: null };
  permitComparing(actor, subject.jurisdictions);

  const { at, timeZone, policies: all, inForce, areaIds, rulesKey, reach } = await scopeOf(app, subject);
  const policies = inForce.map((policy) => {
    const { policy_id, name, rules } = policy;
    return { policy_id, name, rules, reachesBeyondArea: reachesBeyondArea(subject, policy) };
  });
  const catalog = await currentZoneCatalog(app);
  const zoneIds = new Set([...geographiesOfPolicies(policies), ...areaIds]);
  const shapes = await shapeTexts(
    app.db.read,
    [...zoneIds].filter((id) => catalog.has(id)),
  );
  const job = { ...choices, file, others, policies, shapes, areaIds, at };
  const { gaps, vehicleTypes, notes: remarks, ...theirs } = await runJob("compare-zones", job, options);

  const laxer = gaps.filter(({ difference }) => difference === "laxer");
  const missedIds = new Set(laxer.flatMap((gap) => gap.policies.map(({ id }) => id)));
  const rules = inForce
    .filter((policy) => policy.rules.some(restrictsRides))
    .map((policy) => ({ ...namedRuleOf(policy), isMissed: missedIds.has(policy.policy_id) }));
  const later = laterRules(all, vehicleTypes, at, timeZone);
  return {
    gaps,
    vehicleTypes,
    totals: totalsOf(gaps),
    at,
    source: source ?? toMdsText([file, ...others].map(({ name }) => name).join(", ")),
    toleranceMetres: choices.toleranceMetres,
    rulesKey,
    notes: [...notes, ...remarks],
    coverage: { ...theirs, rules, later, reach, served: await namesOf(app, subject.jurisdictions) },
  };
}
