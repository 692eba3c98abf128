import { startOf } from "@/lib/geographies/zone";
import { groupBy } from "@/lib/group-by";
import { spanWords, type Telling } from "@/lib/timeline/consequences";
import { takesEffect } from "@/lib/timeline/zone-graph";
import { formatDateTime, formatEnd } from "@/lib/words/dates";
import { formatCount } from "@/lib/words/units";
import type { NoticeChange } from "./content";
import type { Publication } from "./publication";

const MOST_NAMED = 5;

type ZoneChange = Publication["zones"][number];
export type AlikeZones = [ZoneChange, ...ZoneChange[]];

/** Gathers the zones that `describeZoneChange` would say the same of, where they are too many to name. */
export function gatherAlike(zones: ZoneChange[]): AlikeZones[] {
  const alike = groupBy(zones, ({ zone, isNew }) =>
    [isNew, startOf(zone), zone.retireDate, zone.adopted, Boolean(zone.copyOf), zone.prevIds.length > 0].join(),
  );
  return [...alike.values()].flatMap((group) => (group.length > MOST_NAMED ? [group] : group.map((one) => [one])));
}

/** Tells of the first zone, and counts the others. */
export function describeZoneChange([{ zone, isNew }, ...others]: AlikeZones, { timeZone }: Telling): NoticeChange {
  const alike = others.length > 0 ? [`The same goes for ${formatCount(others.length, "more zone")}.`] : [];
  const change = (verb: string, sentence: string): NoticeChange => ({
    kind: "geography",
    headline: `${verb}: ${zone.name}`,
    sentences: [sentence, ...alike],
    path: `/zones/${zone.id}`,
  });
  const start = startOf(zone) ?? 0;
  const end = zone.retireDate ?? Infinity;
  if (!takesEffect({ start, end })) {
    return change("Zone cancelled", `It no longer takes effect on ${formatDateTime(start, timeZone)}.`);
  }
  if (!isNew) return change("Zone retired", `It is in force until ${formatEnd(end, timeZone)}.`);
  const dates = Number.isFinite(end) ? spanWords(start, end, { timeZone }) : `from ${formatDateTime(start, timeZone)}`;
  const period = `in force ${dates}.`;
  if (zone.adopted) return change("Zone carried over", `It keeps its id, and is ${period}`);
  if (zone.copyOf) return change("Zone's dates changed", `Its shape is repeated under a new id, ${period}`);
  if (zone.prevIds.length > 0) return change("Zone changed", `Its new version is ${period}`);
  return change("New zone", `It is ${period}`);
}
