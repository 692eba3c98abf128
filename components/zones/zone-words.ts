import { startOf, type Zone } from "@/lib/geographies/zone";
import { geographyTypeLabel } from "@/lib/mds/geography-types";
import { formatDate } from "@/lib/words/dates";
import { formatArea, formatCount, type Units } from "@/lib/words/units";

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
  if (zone.endsAt <= start) return "Replaced before it took effect";
  const [from, to] = [formatDate(start, timeZone), formatDate(zone.endsAt, timeZone)];
  return from === to ? `On ${from}` : `${from} to ${to}`;
}

/** “Old Town” for one, "3 drafts" for more. */
export function nameOrCount(zones: { name: string }[], noun: string): string {
  return zones.length === 1 ? `“${zones[0]?.name}”` : formatCount(zones.length, noun);
}

export const staffPath = (id: string): string => `/admin/geographies/${id}`;
export const publicPath = (id: string): string => `/zones/${id}`;
