import { type Actor, permit } from "@/lib/access/actor";
import { readProviders, servesAnyOf } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { isEnding } from "@/lib/mds/policy/ending";
import { geographiesOfPolicies } from "@/lib/mds/policy/schema";
import { currentPolicyCatalog, isAuthor, isVisibleTo, type PublishedPolicy } from "@/lib/policies/catalog";
import { cutOfZones } from "@/lib/policies/rule-maps";
import { Refusal } from "@/lib/refusal";
import { countUpTo } from "@/lib/rules/situations";
import { isMicromobility } from "@/lib/rules/summary";
import { currentTimeZones } from "@/lib/settings/time-zones";
import type { RulesToCheckBy } from "./check-job";
import type { ListedProvider } from "./read-subjects";

/** A check changes nothing, so a viewer may make one. */
export function permitChecking(actor: Actor): void {
  permit(actor, "policies:read");
  if (!isAuthor(actor)) throw new Refusal("forbidden", "Only the agency's staff can check positions.");
}

/** With those whose permits have ended, since a fine may be disputed long after. */
export async function providersInReach(app: App, actor: Actor): Promise<ListedProvider[]> {
  const providers = await readProviders(app.db.read);
  return providers
    .filter((provider) => servesAnyOf(provider, actor.jurisdictions))
    .map(({ id, localId, name }) => ({ id, localId, name }));
}

/** The policies that the actor may see and that bind at any of some ascending instants, with the cut of their zones. */
export async function rulesAtInstants(app: App, actor: Actor, instants: Float64Array): Promise<RulesToCheckBy> {
  // Instants are whole milliseconds.
  const bindsThen = ({ period }: PublishedPolicy): boolean =>
    countUpTo(instants, period.end - 1) > countUpTo(instants, period.start - 1);
  const policies = [...(await currentPolicyCatalog(app)).values()]
    .filter((policy) => bindsThen(policy) && isVisibleTo(actor, policy) && isMicromobility(policy) && !isEnding(policy))
    .map(({ policy_id, name, provider_ids, period, rules }) => ({ policy_id, name, provider_ids, period, rules }));
  const cut = await cutOfZones(app, geographiesOfPolicies(policies));
  return { cut, policies, timeZone: await currentTimeZones(app) };
}

/** The same words whether or not there is such a rule, so that they give nothing away. */
export function reachNote({ jurisdictions }: Actor): string | undefined {
  return jurisdictions ? `Private rules from outside ${jurisdictions.join(", ")} are not counted.` : undefined;
}
