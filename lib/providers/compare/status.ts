import type { Actor } from "@/lib/access/actor";
import { hasEnded, type Provider } from "@/lib/access/permits/provider";
import { covers, type Reach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import type { Comparison, Coverage, GapTotals, LaterRule } from "./comparison";
import { laterRules } from "./later-rules";
import { scopeOf } from "./scope";

// Whether the last comparison still stands is worked out at each reading, so nothing has to run when our rules change.

/** As much of a comparison as is needed to judge it, which is stored apart from its differences. */
export interface Summary extends GapTotals, Pick<Comparison, "at" | "rulesKey" | "vehicleTypes"> {
  reach: Reach;
  lacksStations: boolean;
  /** By rule: when they were laxer, if that was the last time that it was compared. */
  missedAt: Record<string, number>;
}

/** As much as a list of providers shows. */
export interface ZoneStatus {
  totals: GapTotals | null;
  /** When the last comparison was made. */
  at: number | null;
  /** Their address fails. */
  hasProblem: boolean;
  /** Their address answers, and has never had zones. */
  listsNoZones: boolean;
  /** Other rules bind them now than were compared, or an earlier release compared them. */
  isOutdated: boolean;
  hasEnded: boolean;
  /** The result tells of policies beyond the reader's jurisdictions. */
  isWithheld: boolean;
  lacksStations: boolean;
  /** The rules that do not bind now, including those published since. Empty if the result is outdated. */
  later: LaterRule[];
}

export function summaryOf(comparison: Comparison, before: Summary | undefined): Summary {
  const { totals, at, rulesKey, vehicleTypes } = comparison;
  const { rules = [], later = [], reach = null, lacksStations = false }: Partial<Coverage> = comparison.coverage ?? {};
  const missedAt: Summary["missedAt"] = {};
  for (const { ruleId } of later) {
    const time = before?.missedAt[ruleId];
    if (time !== undefined && !rules.some((rule) => rule.ruleId === ruleId)) missedAt[ruleId] = time;
  }
  for (const { ruleId, isMissed } of rules) if (isMissed) missedAt[ruleId] = at;
  return { ...totals, at, rulesKey, vehicleTypes, reach, lacksStations, missedAt };
}

/** Adds to each rule what an earlier comparison found of it. */
export function withMisses(later: LaterRule[], { at, missedAt }: Summary): LaterRule[] {
  return later.map((rule) => {
    const time = missedAt[rule.ruleId] ?? at;
    return time < at ? { ...rule, missedAt: time } : rule;
  });
}

/** Earlier releases stored only the totals apart. */
export async function readSummary(tables: Tables, providerId: string): Promise<Summary | undefined> {
  const where = { providerId };
  const row = await tables.providerFeed.findUnique({ where, select: { totals: true } });
  if (!row?.totals) return undefined;
  const stored = JSON.parse(row.totals);
  if ("at" in stored) return stored;
  const whole = await tables.providerFeed.findUnique({ where, select: { comparison: true } });
  return whole?.comparison ? summaryOf(JSON.parse(whole.comparison), undefined) : undefined;
}

/** Null for someone who does not reach all that the provider serves. */
export async function readZoneStatus(app: App, actor: Actor, provider: Provider): Promise<ZoneStatus | null> {
  if (!covers(actor.jurisdictions, provider.jurisdictions)) return null;
  const { read } = app.db;
  const row = await read.providerFeed.findUnique({
    where: { providerId: provider.id },
    select: { problem: true, failures: true },
  });
  const isOver = hasEnded(provider, app.now());
  const isUnfetched = Boolean(row?.problem) && !isOver;
  const status: ZoneStatus = {
    totals: null,
    at: null,
    hasProblem: isUnfetched && row?.failures !== 0,
    listsNoZones: isUnfetched && row?.failures === 0,
    isOutdated: false,
    hasEnded: isOver,
    isWithheld: false,
    lacksStations: false,
    later: [],
  };
  const summary = row && (await readSummary(read, provider.id));
  if (!summary) return status;
  const { at, timeZone, policies, rulesKey, reach } = await scopeOf(app, provider);
  if (![summary.reach, reach].every((needed) => covers(actor.jurisdictions, needed)))
    return { ...status, isWithheld: true };
  const { laxer, stricter, lacksStations, vehicleTypes } = summary;
  const isOutdated = summary.rulesKey !== rulesKey;
  const later = isOutdated || isOver ? [] : withMisses(laterRules(policies, vehicleTypes, at, timeZone), summary);
  return { ...status, totals: { laxer, stricter }, at: summary.at, isOutdated, lacksStations, later };
}
