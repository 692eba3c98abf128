import { z } from "zod";
import { DAYS } from "@/lib/mds/policy/vocabulary";
import { textSchema } from "@/lib/mds/values";
import { MOST_SPANS, tidySpans } from "@/lib/timeline/named-dates";

const daySchema = z.iso
  .date({ error: "must be a date such as 2027-04-03" })
  .refine((day) => day >= "2000" && day < "2200", "must lie between the years 2000 and 2199");

const spansSchema = z
  .array(
    z
      .object({ first: daySchema, last: daySchema, label: textSchema.optional() })
      .refine(({ first, last }) => first <= last, "must not end before it starts"),
  )
  .max(MOST_SPANS, `must hold at most ${MOST_SPANS} entries`)
  .overwrite(tidySpans);

const weekdaysSchema = z.array(z.enum(DAYS)).overwrite((days) => DAYS.filter((day) => days.includes(day)));

const someSpansSchema = z.strictObject({ terms: spansSchema, holidays: spansSchema, singles: spansSchema }).partial();

export const DAY_LIST_FIELDS = {
  weekdays: weekdaysSchema.default(DAYS.slice(0, 5)),
  terms: spansSchema.default([]),
  holidays: spansSchema.default([]),
  singles: spansSchema.default([]),
};

export const DAY_LIST_CHANGE_FIELDS = {
  weekdays: weekdaysSchema.optional(),
  add: someSpansSchema.optional(),
  remove: someSpansSchema.optional(),
};
