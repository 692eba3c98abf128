import { DateTime } from "luxon";
import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { narrowedTo } from "@/lib/access/chosen-jurisdiction";
import type { Provider } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse } from "@/lib/refusal";
import { readTimeZones } from "@/lib/settings/time-zones";
import { dayOf } from "@/lib/words/dates";
import { type DayCounts, joinTallies, type Tally } from "./day-counts";
import { BANNED, FLEET } from "./reading";
import { providersInSight, seesRule, seesWholeFleet } from "./sight";
import { type Subject, subjectFinder } from "./subjects";

const querySchema = z.object({
  month: z
    .string()
    .regex(/^2\d{3}-(0[1-9]|1[0-2])$/, "must be a month such as 2026-05")
    .optional(),
  provider: uuidSchema.optional(),
});

/** One figure of one provider on one day, for one version of its rule. */
export interface DayFigure {
  series: string;
  name: string;
  policyId?: string;
  sentence?: string;
  unit: "vehicles" | "percent";
  least?: number;
  most?: number;
  /** Given where the figure depends on them. */
  tolerances?: number[];
  tally: Tally;
}

interface Month {
  month: string;
  /** Each as 2026-05-01, up to today. */
  days: string[];
  /** Those that have counts in the month or are being read, each with its figures by day. */
  providers: { provider: Provider; figures: Map<string, DayFigure[]> }[];
}

function about({ policy, series, measure }: Subject, tolerances: number[]): Omit<DayFigure, "tally"> {
  const rule = { series, name: policy.name, policyId: policy.policy_id, unit: "vehicles" as const };
  if (!measure) return { ...rule, sentence: "Vehicles that stand where it bans parking.", tolerances };
  const { limit, sentence } = measure;
  if (limit.kind === "time") return { ...rule, sentence };
  return {
    ...rule,
    sentence,
    unit: limit.kind === "share" ? "percent" : "vehicles",
    least: limit.least,
    most: limit.most,
  };
}

/** A month's counts, as far as an actor may see them. */
export async function readMonth(
  app: App,
  actor: Actor,
  query: URLSearchParams,
): Promise<Month & { chosenId?: string }> {
  const reader = narrowedTo(actor, query.get("jurisdiction"));
  const inSight = await providersInSight(app, reader);
  const { read } = app.db;
  const today = dayOf(app.now(), await readTimeZones(read));
  const { month = today.slice(0, 7), provider: chosenId } = parseOrRefuse(querySchema, Object.fromEntries(query));
  const length = DateTime.fromISO(month, { zone: "utc" }).daysInMonth ?? 0;
  const dates = Array.from({ length }, (_, index) => `${month}-${String(index + 1).padStart(2, "0")}`);
  const days = dates.filter((day) => day <= today);
  const rows = await read.vehicleDay.findMany({ where: { day: { in: days } } });
  const feeds = await read.vehicleFeed.findMany({ where: { source: { not: "off" } }, select: { providerId: true } });
  const findSubject = await subjectFinder(app);

  const figuresOf = (provider: Provider, { tallies, tolerances }: DayCounts): DayFigure[] => {
    const ofRules = Object.entries(tallies).flatMap(([key, tally]) => {
      const subject = findSubject(key);
      return subject ? { subject, tally, isSeen: seesRule(reader, provider, subject.policy) } : [];
    });
    const seesEveryBan = ofRules.every(({ subject, isSeen }) => isSeen || subject.measure);
    const totals = [
      ...(seesEveryBan ? [{ series: BANNED, name: "Where parking is banned", tolerances }] : []),
      ...(seesWholeFleet(reader, provider) ? [{ series: FLEET, name: "Parked vehicles" }] : []),
    ];
    return [
      ...totals.map((total) => ({ ...total, unit: "vehicles" as const, tally: tallies[total.series] as Tally })),
      ...ofRules.filter(({ isSeen }) => isSeen).map(({ subject, tally }) => ({ ...about(subject, tolerances), tally })),
    ];
  };
  const counted = new Set([...rows, ...feeds].map(({ providerId }) => providerId));
  const providers = inSight
    .filter(({ id }) => counted.has(id))
    .map((provider) => {
      const own = rows.filter(({ providerId }) => providerId === provider.id);
      return {
        provider,
        figures: new Map(own.map(({ day, counts }) => [day, figuresOf(provider, JSON.parse(counts))])),
      };
    });
  return { month, days, providers, chosenId };
}

export interface DayPoint extends Pick<DayFigure, "least" | "most" | "tolerances"> {
  readings: number;
  mean: number;
  lowest: number;
  highest: number;
  breaches: number;
}

export function pointOf({ tally, least, most, tolerances }: DayFigure): DayPoint {
  const [readings, sum, lowest, highest, breaches] = tally;
  return {
    readings,
    mean: Math.round((100 * sum) / readings) / 100,
    lowest,
    highest,
    breaches,
    least,
    most,
    tolerances,
  };
}

export interface Series extends Pick<DayFigure, "series" | "name" | "sentence" | "unit"> {
  /** One for each of `days`. Null is no data. */
  points: (DayPoint | null)[];
}

export interface DaysOverview extends Pick<Month, "month" | "days"> {
  /** This month and each with counts, the latest first. */
  months: string[];
  providers: { id: string; name: string }[];
  /** The one that was asked for, or else the first. */
  providerId: string | null;
  series: Series[];
}

async function monthsWithCounts({ db, now }: App, shown: string): Promise<string[]> {
  const today = dayOf(now(), await readTimeZones(db.read));
  const counted = await db.read.vehicleDay.groupBy({ by: ["day"] });
  const months = [shown, today, ...counted.map(({ day }) => day)].map((day) => day.slice(0, 7));
  return [...new Set(months)].sort().reverse();
}

/** One provider's figures by day. A rule's versions are one series, with the limit of each day's latest. */
export async function readDays(app: App, actor: Actor, query = new URLSearchParams()): Promise<DaysOverview> {
  const { month, days, providers, chosenId } = await readMonth(app, actor, query);
  const chosen = providers.find(({ provider }) => provider.id === chosenId) ?? providers[0];
  const all = new Map<string, Series>();
  for (const [index, day] of days.entries()) {
    const tallies = new Map<string, Tally>();
    for (const figure of chosen?.figures.get(day) ?? []) {
      const { series, name, sentence, unit } = figure;
      const tally = joinTallies(tallies.get(series), figure.tally);
      tallies.set(series, tally);
      const points = all.get(series)?.points ?? days.map(() => null);
      points[index] = pointOf({ ...figure, tally });
      all.set(series, { series, name, sentence, unit, points });
    }
  }
  return {
    month,
    months: await monthsWithCounts(app, month),
    days,
    providers: providers.map(({ provider: { id, name } }) => ({ id, name })),
    providerId: chosen?.provider.id ?? null,
    series: [...all.values()],
  };
}
