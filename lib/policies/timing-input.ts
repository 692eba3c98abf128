import { z } from "zod";
import { withoutAbsent } from "@/lib/mds/absent";
import type { PolicyDraft } from "@/lib/mds/policy/schema";
import { timestampSchema, uuidSchema } from "@/lib/mds/values";
import { badField, parseOrRefuse } from "@/lib/refusal";
import { MAX_DATES, MOST_HOURS_AROUND } from "@/lib/words/schedule";
import type { DraftTiming } from "./draft";

export const datesSchema = z
  .array(z.object({ start_date: timestampSchema, end_date: timestampSchema }))
  .min(1, "must hold at least one date")
  .max(MAX_DATES, `must hold at most ${MAX_DATES} dates`)
  .overwrite((dates) => dates.toSorted((one, other) => one.start_date - other.start_date))
  .refine((dates) => dates.every(({ start_date, end_date }) => start_date < end_date), "each must end after it starts")
  .refine(
    (dates) => dates.every(({ start_date }, index) => start_date >= (dates[index - 1]?.end_date ?? 0)),
    "must not overlap",
  );

const dayOrNone = z.iso.date().or(z.literal(""));
const timeOrNone = z.iso.time().or(z.literal(""));
const hoursAround = z.number().min(0).max(MOST_HOURS_AROUND);

export const typedDatesSchema = z.object({
  kind: z.enum(["several", "repeat"]),
  picked: z.array(z.object({ start: timestampSchema, end: timestampSchema, hasTime: z.boolean() })).max(10 * MAX_DATES),
  repeat: z.object({
    every: z.enum(["week", "year"]),
    first: dayOrNone,
    until: dayOrNone,
    days: z.int().min(1).max(365),
    skipped: z.array(z.int()).max(10 * MAX_DATES),
  }),
  hours: z.object({
    kind: z.enum(["whole-day", "same", "listed"]),
    from: timeOrNone,
    until: timeOrNone,
    before: hoursAround,
    after: hoursAround,
  }),
});

const timingSchema = z.object({
  dates: datesSchema.nullish(),
  typed_dates: typedDatesSchema.nullish(),
  named_dates: uuidSchema.nullish(),
  all_dates: z.boolean().nullish(),
  instead: z.boolean().nullish(),
});

type Fields = Record<string, unknown>;

/** Parts what a request says of a draft's timing from its MDS fields, which get the first of several dates. */
export function splitTiming(body: Fields): { timing: DraftTiming; fields: Fields } {
  const { dates, typed_dates, named_dates, all_dates, instead } = parseOrRefuse(timingSchema, body);
  const others = Object.entries(body).filter(([field]) => !Object.hasOwn(timingSchema.shape, field));
  const timing = withoutAbsent({
    dates: dates && dates.length > 1 ? dates : undefined,
    typedDates: (dates && typed_dates) || undefined,
    datesId: named_dates ?? undefined,
    allDates: all_dates || undefined,
    instead: instead || undefined,
  });
  return { timing, fields: { ...Object.fromEntries(others), ...dates?.[0] } };
}

export function requireTimingFits({ datesId, allDates }: DraftTiming, policy: PolicyDraft, hasDates: boolean): void {
  const replaced = policy.prev_policies?.length ?? 0;
  if (hasDates && replaced > 0) throw badField("dates", "a new version has one start and one end");
  if (datesId && (hasDates || allDates)) throw badField("named_dates", "cannot be given with dates or all_dates");
  if (datesId && policy.rules.length === 0) throw badField("named_dates", "needs a rule to apply on them");
  if (!allDates) return;
  if (replaced !== 1 || policy.rules.length === 0)
    throw badField("all_dates", "needs rules, and one of the dates that it changes in prev_policies");
  if (policy.end_date !== undefined)
    throw badField("end_date", "cannot be given with all_dates: each date keeps its own");
}
