import type { App } from "@/lib/app";
import { hashJson } from "@/lib/db/ledger";
import { shapeTexts } from "@/lib/geographies/columns";
import { currentCatalog } from "@/lib/geographies/current-catalog";
import { runJob } from "@/lib/jobs/run-job";
import { geofencingText } from "@/lib/mds/gbfs/envelope";
import { restrictsRides } from "@/lib/mds/gbfs/verdict";
import { lastRuleChange, nextRuleChange, rulesInForce } from "@/lib/mds/policy/applies";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { uuidSchema } from "@/lib/mds/values";
import { currentRegister, type Registered } from "@/lib/policies/register";
import { parseOrRefuse } from "@/lib/refusal";
import { readSettings } from "@/lib/settings/read";
import { latestOf } from "./change-times";
import { filterKey, holdsPolicy, type JurisdictionFilter, jurisdictionParameter } from "./jurisdiction-filter";
import type { Feed, FeedContent, Moment } from "./types";

/** The public micromobility policies that GBFS can say something of. */
function ridePolicies(app: App): Promise<Registered[]> {
  return app.feeds.remember("ride policies", ["policies"], async () => ({
    value: [...(await currentRegister(app)).values()].filter(
      ({ record, mode_id, rules }) => !record.private && mode_id === "micromobility" && rules.some(restrictsRides),
    ),
  }));
}

/** Cutting the zones is slow, and most changes of the clock or the database leave them as they were. */
async function zonesText(app: App, audience: string, inForce: Registered[]): Promise<string> {
  const catalog = await currentCatalog(app);
  const policies = inForce.map(({ rules }) => rules);
  const ids = geographiesOf(policies.flat()).filter((id) => catalog.has(id));
  const inputHash = hashJson([policies, ids]);
  const last = await app.feeds.remember(`geofencing ${audience}`, [], async () => ({
    value: { inputHash: "", text: "[]" },
  }));
  if (ids.length === 0) return "[]";
  if (last.inputHash !== inputHash) {
    const text = await runJob("geofencing", { policies, shapes: await shapeTexts(app.db.read, ids) });
    Object.assign(last, { inputHash, text });
  }
  return last.text;
}

async function build(
  { app, head }: Moment,
  providerId: string,
  filter: JurisdictionFilter | undefined,
  now: number,
): Promise<FeedContent> {
  const { createdAt, geographiesAt, settingsAt } = head;
  const { timeZone, pollSeconds } = await readSettings(app.db.read);
  const register = await currentRegister(app);
  const policies = (await ridePolicies(app)).filter(
    (policy) => (policy.provider_ids?.includes(providerId) ?? true) && holdsPolicy(filter, policy, register),
  );
  const nextChange = nextRuleChange(policies, now, timeZone);
  const ttl = Math.min(pollSeconds, Math.floor((nextChange - now) / 1000));
  const zones = await zonesText(app, `${providerId} ${filterKey(filter)}`, rulesInForce(policies, now, timeZone));
  const published = policies.map(({ record }) => record.writtenAt);
  const changeTimes = [createdAt, geographiesAt, settingsAt, lastRuleChange(policies, now, timeZone), ...published];
  return {
    // Readers may wait until `last_updated` plus the ttl, so it must never be in the future.
    texts: [geofencingText(zones, Math.min(latestOf(changeTimes), now), ttl)],
    changeTimes,
    // Within one polling interval of a change, the ttl counts down to it.
    expiresAt: ttl === 0 ? nextChange : nextChange - ttl * 1000 + 1,
  };
}

export const GEOFENCING_FEED: Feed = {
  path: /^\/gbfs\/geofencing_zones\.json$/,
  contentType: "application/json",
  async plan({ app, head, query }) {
    const asked = parseOrRefuse(uuidSchema.nullable(), query.get("provider_id"), "provider_id");
    // Only a provider that some policy names has a feed of its own, so that strangers cannot fill the cache.
    const isNamed = asked && (await ridePolicies(app)).some(({ provider_ids }) => provider_ids?.includes(asked));
    const providerId = isNamed ? asked : "";
    const filter = await jurisdictionParameter(app, query);
    return {
      key: `geofencing ${providerId} ${filterKey(filter)}`,
      topics: ["policies", "geographies", "settings"],
      build: (now) => build({ app, head }, providerId, filter, now),
    };
  },
};
