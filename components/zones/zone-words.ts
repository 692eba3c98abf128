import type { ZonePlan } from "@/lib/geographies/plans";
import { startOf, type Zone } from "@/lib/geographies/zone";
import { geographyTypeLabel } from "@/lib/mds/geography-types";
import { takesEffect } from "@/lib/timeline/zone-graph";
import { formatDate, formatDateTime, formatEnd } from "@/lib/words/dates";
import { capitalised } from "@/lib/words/text";
import { formatArea, type Units } from "@/lib/words/units";

/** "Census tract · 68.5 sq mi" */
export function zoneSummary({ type, area, vertices }: Zone, units: Units): string {
  const size = area > 0 ? formatArea(area, units) : vertices > 0 ? "No area" : "Nothing drawn yet";
  return type ? `${geographyTypeLabel(type)} · ${size}` : size;
}

/** "From 3 Jan 2026", "3 Jan 2026 to 9 Feb 2026" */
export function zonePeriod(zone: Zone, timeZone: string): string {
  const start = startOf(zone);
  if (zone.stage !== "published" || start === null) return "Not published";
  if (zone.endsAt === null) return `From ${formatDate(start, timeZone)}`;
  if (!takesEffect({ start, end: zone.endsAt })) return `Was planned for ${formatDate(start, timeZone)}`;
  const [from, to] = [formatDate(start, timeZone), formatDate(zone.endsAt, timeZone)];
  return from === to ? `On ${from}` : `${from} to ${to}`;
}

/** "Is replaced on 3 Jan 2027, 00:00 EST" */
export function planWords({ what, at }: Pick<ZonePlan, "what" | "at">, timeZone: string): string {
  if (what === "retires") return `Retires at ${formatEnd(at, timeZone)}`;
  return `${capitalised(what)} on ${formatDateTime(at, timeZone)}`;
}

/** What happens to it next, if anything does. */
export function nextChangeOfZone(zone: Zone, timeZone: string): string | undefined {
  if (zone.status === "scheduled") return planWords({ what: "takes effect", at: startOf(zone) ?? 0 }, timeZone);
  return zone.nextChange && planWords(zone.nextChange, timeZone);
}
