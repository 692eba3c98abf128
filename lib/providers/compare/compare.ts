import { type Actor, permit, permitReach } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { restrictsRides } from "@/lib/gbfs/zones";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { sha256 } from "@/lib/hash";
import { type JobOptions, runJob } from "@/lib/jobs/run-job";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { isEnding } from "@/lib/mds/policy/ending";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { uuidSchema } from "@/lib/mds/values";
import { currentPolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { everywhereFor } from "@/lib/policies/zones";
import { parseOrRefuse } from "@/lib/refusal";
import { rulesInForce } from "@/lib/rules/in-force";
import { isMicromobility } from "@/lib/rules/summary";
import { readSettings } from "@/lib/settings/read";
import { type Comparison, compareChoicesSchema, totalsOf } from "./comparison";
import type { ProviderFiles } from "./download-zones";

const inputSchema = compareChoicesSchema.extend({ providerId: uuidSchema.optional() });

/** A comparison covers the whole agency's area, and names private policies. */
export function permitComparing(actor: Actor): void {
  permit(actor, "policies:write");
  permitReach(actor, null, "A comparison");
}

/** The policies that ever bind a provider, private ones too, and that GBFS can say something of. */
export async function ridePoliciesOf(app: App, providerId: string | undefined): Promise<PublishedPolicy[]> {
  return [...(await currentPolicyCatalog(app)).values()].filter(
    (policy) =>
      isMicromobility(policy) &&
      !isEnding(policy) &&
      policy.rules.some(restrictsRides) &&
      (policy.provider_ids?.some((id) => id === providerId) ?? true),
  );
}

/** Compares a provider's zones with the rules that bind them now. Without a provider, with those that bind all. */
export async function compareZones(
  app: App,
  actor: Actor,
  { file, listed = [], notes = [] }: ProviderFiles,
  input: unknown,
  options?: JobOptions,
): Promise<Comparison> {
  permitComparing(actor);
  const { providerId, ...choices } = parseOrRefuse(inputSchema, input);
  const [at, catalog, { timeZone }] = [app.now(), await currentZoneCatalog(app), await readSettings(app.db.read)];
  const inForce = rulesInForce(await ridePoliciesOf(app, providerId), at, timeZone);
  const policies = inForce.map(({ policy_id, name, rules }) => ({ policy_id, name, rules }));
  const areaIds = await everywhereFor(app.db.read, catalog, null, at);
  const zoneIds = new Set([...geographiesOf(policies.flatMap(({ rules }) => rules)), ...areaIds]);
  const shapes = await shapeTexts(
    app.db.read,
    [...zoneIds].filter((id) => catalog.has(id)),
  );
  const found = await runJob("compare-zones", { ...choices, file, listed, policies, shapes, areaIds, at }, options);
  return {
    ...found,
    totals: totalsOf(found.gaps),
    at,
    source: file.name,
    toleranceMetres: choices.toleranceMetres,
    rulesKey: sha256(JSON.stringify(policies)),
    notes: [...notes, ...found.notes],
  };
}
