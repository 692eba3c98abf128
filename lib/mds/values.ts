import { z } from "zod";

/** 2018-01-01T00:00:00Z, the earliest timestamp that the MDS schemas allow. */
const EARLIEST_TIMESTAMP = 1_514_764_800_000;
const LATEST_TIMESTAMP = Date.UTC(9999, 11, 31);

const MOST_CODE_POINTS = 255;

export const timestampSchema = z
  .int({ error: (issue) => (issue.input === undefined ? undefined : "must be an integer of milliseconds, not quoted") })
  .min(EARLIEST_TIMESTAMP, {
    error: (issue) =>
      Number(issue.input) * 1000 >= EARLIEST_TIMESTAMP && Number(issue.input) < 1e11
        ? "looks like seconds; give milliseconds since 1970"
        : "must not be before 2018-01-01",
  })
  .max(LATEST_TIMESTAMP, "must be before the year 10000");

/** Any UUID version in any letter case, lowercased. */
export const uuidSchema = z
  .guid({ error: (issue) => (issue.input === undefined ? undefined : "must be a UUID") })
  .toLowerCase();

export const uuidListSchema = z.array(uuidSchema).overwrite((ids) => [...new Set(ids)]);

export const lngLatSchema = z.tuple([z.number().min(-180).max(180), z.number().min(-90).max(90)]);

/** One line of text. PostgreSQL can store neither a NUL nor half of a surrogate pair. */
export function lineOfAtMost(most: number): z.ZodString {
  return z
    .string()
    .refine((text) => text.length <= 2 * most && [...text].length <= most, {
      error: `must be at most ${most} characters`,
    })
    .refine((text) => !/[\n\r\u2028\u2029]/.test(text), "must not contain a line break")
    .refine(
      (text) => !text.includes("\0") && !/\p{Surrogate}/u.test(text),
      "must not contain a NUL or a broken character",
    )
    .meta({ maxLength: most });
}

/** An MDS string. */
export const textSchema = lineOfAtMost(MOST_CODE_POINTS);

export const nameSchema = textSchema.trim().min(1, "must not be empty");

/** Makes any text a valid MDS string: one line, cut to the limit. */
export function toMdsText(text: string): string {
  const oneLine = text.replace(/\s*[\n\r\u2028\u2029]\s*/g, " ").replaceAll("\0", "");
  return [...oneLine.replace(/\p{Surrogate}/gu, "\uFFFD").trim()].slice(0, MOST_CODE_POINTS).join("").trimEnd();
}
