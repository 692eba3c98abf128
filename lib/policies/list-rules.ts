import { type Actor, permit } from "@/lib/access/actor";
import { askedKey } from "@/lib/access/chosen-jurisdiction";
import type { App } from "@/lib/app";
import { currentZoneCatalog } from "@/lib/geographies/catalog";
import { currentStaffWords } from "@/lib/settings/read";
import { type RuleOutlook, ruleOutlook } from "@/lib/timeline/rule-outlook";
import { groupBySeries, isClosureBan, schedulesOf } from "@/lib/timeline/schedules";
import { currentPolicyCatalog, isVisibleTo, type PublishedPolicy } from "./catalog";
import { concernsJurisdiction } from "./in-jurisdiction";
import { describeDrafts } from "./read";
import { describePublished, type StaffPolicy } from "./staff-policy";

/** A draft, or a published rule as its present version. */
export type RuleRow = StaffPolicy & Partial<Omit<RuleOutlook, "policy">>;

/**
 * One row for each draft and for each published rule, however many versions and dates it has. Most recently changed
 * first. With a jurisdiction, only its own and those that apply on its ground.
 */
export async function listRules(app: App, actor: Actor, jurisdiction?: unknown): Promise<RuleRow[]> {
  permit(actor, "policies:read");
  const policyCatalog = await currentPolicyCatalog(app);
  const catalog = await currentZoneCatalog(app);
  const now = app.now();
  const words = await currentStaffWords(app);
  // Closed bays are listed on their set's page.
  const all = schedulesOf(policyCatalog).all.filter((schedule) => !isClosureBan(schedule));
  const published = groupBySeries(all, all).flatMap((group): RuleRow[] => {
    const { policy, ...outlook } = ruleOutlook(group, catalog.graph, now) ?? {};
    if (!policy || !isVisibleTo(actor, policy as PublishedPolicy)) return [];
    const records = group.flatMap((schedule) => schedule.records as PublishedPolicy[]);
    const updatedAt = records.reduce((latest, { record }) => Math.max(latest, record.writtenAt), 0);
    return [
      {
        ...describePublished(policy as PublishedPolicy, policyCatalog, (id) => catalog.get(id), now, words),
        ...outlook,
        updatedAt,
      },
    ];
  });
  const rows = [
    ...(await describeDrafts(app, actor)),
    ...published.sort((one, other) => other.updatedAt - one.updatedAt),
  ];
  const key = askedKey(actor, jurisdiction);
  if (key === undefined) return rows;
  const concerns = await concernsJurisdiction(app, key);
  return rows.filter(({ jurisdictionKey, policy }) => concerns({ record: { jurisdictionKey }, rules: policy.rules }));
}
