import type { App } from "@/lib/app";
import { jurisdictionsAt } from "@/lib/db/revisions";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { readOutlines } from "@/lib/geographies/read-outlines";
import { holdsBox, polygonMeetsBox } from "@/lib/geometry/holds-box";
import { polygonsOf } from "@/lib/geometry/parts";
import { geographiesOf, geographiesOfPolicies, type Rule } from "@/lib/mds/policy/schema";
import type { PublishedPolicy } from "./catalog";

interface Owned {
  record: { jurisdictionKey: string | null };
  rules: Pick<Rule, "geographies">[];
}

export async function boundaryIdOf(app: App, key: string): Promise<string | undefined> {
  return (await jurisdictionsAt(app.db.read)).find(({ agency_key }) => agency_key === key)?.geography_id ?? undefined;
}

/**
 * What tells whether a policy matters to the residents of a jurisdiction: its own do, the whole agency's where they
 * reach its ground, and another's where they have a zone inside it. A neighbour's zone that only spills over does not.
 */
export async function concernsJurisdiction(app: App, key: string): Promise<(policy: Owned) => boolean> {
  const zones = await currentZoneCatalog(app);
  const boundaryId = await boundaryIdOf(app, key);
  const ground = polygonsOf(boundaryId ? (await readOutlines(app.db.read, [boundaryId])).get(boundaryId) : null);
  return ({ record: { jurisdictionKey }, rules }) => {
    if (jurisdictionKey === key) return true;
    const isAgencys = jurisdictionKey === null;
    return geographiesOf(rules).some((id) => {
      const { bounds, jurisdictionKey: owner = null } = zones.get(id) ?? {};
      // With no boundary, only a zone's owner says where it is.
      if (ground.length === 0) return isAgencys && (owner ?? key) === key;
      return bounds && ground.some((polygon) => (isAgencys ? polygonMeetsBox : holdsBox)(polygon, bounds));
    });
  };
}

/**
 * What a jurisdiction's rule map is made of: all that binds within its boundary and its own zones, which are its
 * `groundIds`. With no boundary there is no ground to keep to, so it has the policies that concern it.
 */
export async function mapOfJurisdiction(
  app: App,
  key: string,
  inForce: PublishedPolicy[],
): Promise<{ policies: PublishedPolicy[]; groundIds?: string[] }> {
  const zones = await currentZoneCatalog(app);
  const boundary = zones.get((await boundaryIdOf(app, key)) ?? "");
  if (!boundary?.area) return { policies: inForce.filter(await concernsJurisdiction(app, key)) };
  const named = geographiesOfPolicies(inForce);
  const ownIds = named.filter((id) => zones.get(id)?.jurisdictionKey === key);
  return { policies: inForce, groundIds: [boundary.id, ...ownIds] };
}
