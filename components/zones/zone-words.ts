import { formatArea, formatDate, formatDateTime, formatEnd, staffWords } from "@/components/ui/formats";
import type { ZonePlan } from "@/lib/geographies/plans";
import { startOf, type Zone } from "@/lib/geographies/zone";
import { geographyTypeLabel } from "@/lib/mds/geography-types";
import { takesEffect } from "@/lib/timeline/zone-graph";
import { capitalised } from "@/lib/words/text";
import type { TimeZone } from "@/lib/words/time-zones";
import type { Units } from "@/lib/words/units";

/** "Census tract · 68.5 sq mi" */
export function zoneSummary({ type, area, vertices }: Zone, units: Units, words = staffWords()): string {
  const size = area > 0 ? formatArea(area, units, words) : vertices > 0 ? words.t("zone.noArea") : "Nothing drawn yet";
  return type ? `${geographyTypeLabel(type, words)} · ${size}` : size;
}

/** "From 3 Jan 2026", "3 Jan 2026 to 9 Feb 2026" */
export function zonePeriod(zone: Zone, timeZone: TimeZone, words = staffWords()): string {
  const start = startOf(zone);
  if (zone.stage !== "published" || start === null) return "Not published";
  const from = formatDate(start, timeZone, words);
  if (zone.endsAt === null) return capitalised(words.t("dates.from", { date: from }));
  if (!takesEffect({ start, end: zone.endsAt })) return words.t("zone.plannedFor", { date: from });
  const until = formatDate(zone.endsAt, timeZone, words);
  return from === until
    ? words.t("zone.onDay", { date: from })
    : capitalised(words.t("dates.between", { from, until }));
}

/** "Is replaced on 3 Jan 2027, 00:00 EST" */
export function planWords({ what, at }: Pick<ZonePlan, "what" | "at">, timeZone: TimeZone): string {
  if (what === "retires") return `Retires at ${formatEnd(at, timeZone)}`;
  return `${capitalised(what)} on ${formatDateTime(at, timeZone)}`;
}

/** What happens to it next, if anything does. */
export function nextChangeOfZone(zone: Zone, timeZone: TimeZone): string | undefined {
  if (zone.status === "scheduled") return planWords({ what: "takes effect", at: startOf(zone) ?? 0 }, timeZone);
  return zone.nextChange && planWords(zone.nextChange, timeZone);
}
