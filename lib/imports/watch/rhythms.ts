import { DAY, WEEK } from "@/lib/clock";

/** How often a source can be checked. */
export const RHYTHMS = {
  day: { label: "Daily", period: DAY },
  week: { label: "Weekly", period: WEEK },
} as const;

export type Rhythm = keyof typeof RHYTHMS;
export const RHYTHM_NAMES = Object.keys(RHYTHMS) as Rhythm[];
