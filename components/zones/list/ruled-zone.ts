// How the list of zones and its map tell a zone's rules.

import { type EffectStyle, effectLegend, NO_EFFECT, toneStyle } from "@/components/catalog/effects";
import type { LegendItem, MapZone } from "@/components/map/zone-map";
import { formatDate, formatDateTime, formatNumber } from "@/components/ui/formats";
import { STATUSES } from "@/components/ui/status";
import { DAY } from "@/lib/clock";
import type { Zone } from "@/lib/geographies/zone";
import { groupBy } from "@/lib/group-by";
import type { Status } from "@/lib/lifecycle/status";
import type { ZonePolicies } from "@/lib/policies/of-zone";
import type { ZoneRuling } from "@/lib/policies/rules-by-zone";
import type { TimeZone } from "@/lib/words/time-zones";

/** By zone. */
export type Rulings = ReadonlyMap<string, ZoneRuling>;

/** A zone's status, where one that is in force is "live" only while a rule is too. */
export type Standing = Status | "unruled";

export function standingOf({ id, status }: Pick<Zone, "id" | "status">, rulings: Rulings): Standing {
  if (status !== "live") return status;
  const ruling = rulings.get(id);
  if (!ruling) return "unruled";
  return ruling.startsAt === undefined ? "live" : "scheduled";
}

/** The same on a zone's own page. */
export function standingOnPage(
  { status }: Pick<Zone, "status">,
  { inForce, overridden, coming }: ZonePolicies,
): Standing {
  if (status !== "live" || inForce.length + overridden.length > 0) return status;
  return coming.length > 0 ? "scheduled" : "unruled";
}

/** It has no fill of its own, so that a map of thousands can draw it more lightly. */
const UNRULED: EffectStyle = { label: NO_EFFECT.label, color: NO_EFFECT.color };

const LATER_STYLES = new Map<EffectStyle, EffectStyle>();

/** A rule's colour, with the line of all that is scheduled. */
function laterStyle(style: EffectStyle): EffectStyle {
  const { label, color } = style;
  const later = { label: `${label} (scheduled)`, color, dash: STATUSES.scheduled.dash, fillOpacity: 0.04 };
  if (!LATER_STYLES.has(style)) LATER_STYLES.set(style, later);
  return LATER_STYLES.get(style) ?? later;
}

/** That of its rules. A zone with none that is not in force has its status's. */
export function styleOfZone({ id, status }: Pick<Zone, "id" | "status">, rulings: Rulings): EffectStyle {
  const ruling = rulings.get(id);
  if (!ruling) return status === "live" ? UNRULED : STATUSES[status];
  return ruling.startsAt === undefined ? toneStyle(ruling.tone) : laterStyle(toneStyle(ruling.tone));
}

/** The rules in force first, strictest first. */
export function ruledLegend(zones: MapZone[]): LegendItem[] {
  const present = new Set(zones.map(({ style }) => style));
  const others = [...LATER_STYLES.values(), UNRULED, ...Object.values(STATUSES)].filter((style) => present.has(style));
  return [...effectLegend(zones), ...others.map((style) => ({ label: style.label, style }))];
}

/** The time of day takes room, and matters only once it is near. */
export function startWords(at: number, timeZone: TimeZone): string {
  return `Starts ${(at - Date.now() < DAY ? formatDateTime : formatDate)(at, timeZone)}`;
}

/** "Slow zone · Market Street", "No riding: Quay". A name that says what the rule does is enough. */
export function rulingWords({ names, tone }: Pick<ZoneRuling, "names" | "tone">): string {
  const { label } = toneStyle(tone);
  const isSaid = names.some((name) => name.toLowerCase().startsWith(label.toLowerCase()));
  return (isSaid ? names : [label, ...names]).join(" · ");
}

/** What a set's row shows: the rules of its published zones, with those that most of them have first. */
export function rulingOfSet(
  members: Pick<Zone, "id" | "status" | "stage">[],
  rulings: Rulings,
): { words: string; startsAt?: number; color: string; standing: Standing } | undefined {
  const published = members.filter(({ stage }) => stage === "published");
  if (published.length === 0) return undefined;
  const all = published.flatMap(({ id }) => rulings.get(id) ?? []);
  const from = all.reduce((first, { startsAt = 0 }) => Math.min(first, startsAt), Infinity);
  const first = all.filter(({ startsAt = 0 }) => startsAt === from);
  const [usual] = commonestFirst(first.map(({ tone }) => tone));
  if (!usual) return { words: UNRULED.label, color: UNRULED.color, standing: "unruled" };
  const names = commonestFirst(first.flatMap((ruling) => ruling.names)).map(({ value, count }) =>
    count < published.length ? `${value} (in ${formatNumber(count)})` : value,
  );
  return {
    words: rulingWords({ names, tone: usual.value }),
    startsAt: from || undefined,
    color: toneStyle(usual.value).color,
    standing: from ? "scheduled" : "live",
  };
}

function commonestFirst<Value>(values: Value[]): { value: Value; count: number }[] {
  const counted = [...groupBy(values, (value) => value)].map(([value, { length }]) => ({ value, count: length }));
  return counted.sort((one, other) => other.count - one.count);
}
