import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { graphOf } from "@/lib/geographies/catalog";
import { currentCatalog } from "@/lib/geographies/current-catalog";
import { type RuleOutlook, ruleOutlook } from "@/lib/timeline/rule-outlook";
import { groupBySeries, schedulesOf } from "@/lib/timeline/schedules";
import { type PolicyEntry, publishedEntry } from "./entry";
import { draftEntries } from "./read";
import { currentRegister, isVisibleTo, type Registered } from "./register";

/** A draft, or a published rule as its present version. */
export type RuleRow = PolicyEntry & Partial<Omit<RuleOutlook, "policy">>;

/** One row for each draft and for each published rule, however many versions and dates it has. Most recently changed first. */
export async function listRules(app: App, actor: Actor): Promise<RuleRow[]> {
  permit(actor, "policies:read");
  const [register, catalog, now] = [await currentRegister(app), await currentCatalog(app), app.now()];
  const { all } = schedulesOf(register);
  const published = groupBySeries(all, all).flatMap((group): RuleRow[] => {
    const { policy, ...outlook } = ruleOutlook(group, graphOf(catalog), now) ?? {};
    if (!policy || !isVisibleTo(actor, policy as Registered)) return [];
    const records = group.flatMap((schedule) => schedule.records as Registered[]);
    const updatedAt = records.reduce((latest, { record }) => Math.max(latest, record.writtenAt), 0);
    return [{ ...publishedEntry(policy as Registered, register, (id) => catalog.get(id), now), ...outlook, updatedAt }];
  });
  return [...(await draftEntries(app, actor)), ...published.sort((one, other) => other.updatedAt - one.updatedAt)];
}
