import { type Provider, serves } from "@/lib/access/permits/provider";
import type { Reach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { currentZoneCatalog, type ZoneCatalog } from "@/lib/geographies/catalog";
import { boundsMeet } from "@/lib/geometry/measure";
import { sha256 } from "@/lib/hash";
import { isEnding } from "@/lib/mds/policy/ending";
import { isForProvider } from "@/lib/mds/policy/schema";
import { currentPolicyCatalog, type PublishedPolicy } from "@/lib/policies/catalog";
import { everywhereFor } from "@/lib/policies/zones";
import { rulesInForce } from "@/lib/rules/in-force";
import { isMicromobility } from "@/lib/rules/summary";
import { restrictsRides } from "@/lib/rules/verdict";
import { readTimeZones } from "@/lib/settings/time-zones";
import type { TimeZone } from "@/lib/words/time-zones";

/** Whom a comparison is for. Without an id, it is any provider. */
export type Subject = Pick<Provider, "jurisdictions"> & { id?: string };

/** Our side of a comparison at one instant. */
export interface Scope {
  at: number;
  timeZone: TimeZone;
  /** Those that bind the provider at any time. */
  policies: PublishedPolicy[];
  /** Cut down to the rules whose hours include the instant. */
  inForce: PublishedPolicy[];
  /** The boundaries of what the provider serves. */
  areaIds: string[];
  /** Equal for as long as the same rules bind on the same ground. */
  rulesKey: string;
  /** What someone must reach to be told of these policies. */
  reach: Reach;
}

/** The policies that ever bind a provider, private ones too, and that GBFS can say something of. */
async function ridePoliciesOf(app: App, providerId: string | undefined): Promise<PublishedPolicy[]> {
  return [...(await currentPolicyCatalog(app)).values()].filter(
    (policy) =>
      isMicromobility(policy) &&
      !isEnding(policy) &&
      policy.rules.some(restrictsRides) &&
      isForProvider(policy, providerId),
  );
}

/** A county's own rule concerns a provider of one city only in that city. Any other counts wherever its zones lie. */
export function reachesBeyondArea({ jurisdictions }: Subject, { record }: PublishedPolicy): boolean {
  return jurisdictions === null || record.jurisdictionKey !== null;
}

function mayMeetArea({ rules }: PublishedPolicy, areaIds: string[], catalog: ZoneCatalog): boolean {
  const areas = areaIds.flatMap((id) => [catalog.get(id)?.bounds].filter((bounds) => bounds != null));
  const meetsArea = (id: string): boolean => {
    const bounds = catalog.get(id)?.bounds;
    return !bounds || areas.some((area) => boundsMeet(area, bounds));
  };
  return areas.length === 0 || rules.some(({ geographies }) => geographies.some(meetsArea));
}

export async function scopeOf(app: App, subject: Subject): Promise<Scope> {
  const { read } = app.db;
  const at = app.now();
  const catalog = await currentZoneCatalog(app);
  const timeZone = await readTimeZones(read);
  const boundaries: string[] = [];
  for (const key of subject.jurisdictions ?? [null]) boundaries.push(...(await everywhereFor(read, catalog, key, at)));
  const areaIds = [...new Set(boundaries)].sort();
  const policies = (await ridePoliciesOf(app, subject.id))
    .filter(({ record }) => serves(subject, record.jurisdictionKey))
    .filter((policy) => reachesBeyondArea(subject, policy) || mayMeetArea(policy, areaIds, catalog));
  const inForce = rulesInForce(policies, at, timeZone);
  // A published policy never changes, so its id and those of its rules say it all.
  const ruleIds = inForce.map(({ policy_id, rules }) => [policy_id, rules.map(({ rule_id }) => rule_id)]);
  const rulesKey = sha256(JSON.stringify([ruleIds, areaIds, subject.jurisdictions]));
  const isAgencySecret = ({ record, period }: PublishedPolicy): boolean =>
    record.private && record.jurisdictionKey === null && period.end > at;
  const reach = policies.some(isAgencySecret) ? null : subject.jurisdictions;
  return { at, timeZone, policies, inForce, areaIds, rulesKey, reach };
}
