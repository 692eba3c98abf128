import { Refusal } from "@/lib/refusal";
import type { ImportChoices } from "./choices";
import { cleanName, findField } from "./group";
import type { KnownZone } from "./known-zones";
import type { Incoming } from "./prepare";

export interface Match {
  incoming: Incoming;
  /** The published zone that it is this year's edition of. */
  live?: KnownZone;
}

const folded = (text: unknown): string => cleanName(text).normalize("NFC").toLowerCase();

function attribute(attributes: Record<string, string> | undefined, field: string): string | undefined {
  const found = findField(Object.keys(attributes ?? {}), field);
  return found === undefined ? undefined : attributes?.[found];
}

export function indexBy<Item>(items: Item[], keysOf: (item: Item) => string[]): Map<string, Item[]> {
  const index = new Map<string, Item[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item))) if (!index.get(key)?.push(item)) index.set(key, [item]);
  }
  return index;
}

/** Pairs the file's geographies with published ones, by name or by a column. Refuses where that would be a guess. */
export function matchToLive(incoming: Incoming[], known: KnownZone[], { matchField, type }: ImportChoices): Match[] {
  const published = known.filter((zone) => zone.stage === "published");
  // A zone that was drawn has no columns, so the column may hold its name or, after an export, its id.
  const byKey = indexBy(published, (zone) =>
    matchField ? [folded(attribute(zone.origin?.attributes, matchField) ?? zone.name), zone.id] : [folded(zone.name)],
  );
  const keyOf = (item: Incoming): string => folded(matchField ? attribute(item.attributes, matchField) : item.name);
  const pairs = new Map<Incoming, KnownZone>();
  const taken = new Set<KnownZone>();
  const pair = (item: Incoming, zone: KnownZone): void => {
    pairs.set(item, zone);
    taken.add(zone);
  };
  const doubts: string[] = [];
  for (const [key, items] of indexBy(incoming, (item) => [keyOf(item)])) {
    // Ward 1 and Police district 1 may both be called "1", and the chosen type tells them apart.
    const zones = ((key && byKey.get(key)) || []).filter((zone) => !type || !zone.type || zone.type === type);
    const byShape = indexBy(zones, ({ shapeHash }) => [shapeHash]);
    for (const item of items) {
      const same = byShape.get(item.stored.shapeHash)?.shift();
      if (same && !taken.has(same)) pair(item, same);
    }
    const [item, ...moreItems] = items.filter((each) => !pairs.has(each));
    const [zone, ...moreZones] = zones.filter((each) => !taken.has(each));
    if (!item || !zone) continue;
    if (moreItems.length + moreZones.length === 0) pair(item, zone);
    else doubts.push(`“${key}”: ${moreItems.length + 1} in the file, ${moreZones.length + 1} published`);
  }
  if (doubts.length > 0) {
    const message = `Some zones cannot be told apart by ${matchField ? `“${matchField}”` : "name"}. Match on a column that differs for each (--match-field), or choose a type.`;
    throw new Refusal("bad_param", message, doubts.slice(0, 20));
  }
  return incoming.map((item) => ({ incoming: item, live: pairs.get(item) }));
}

/** The published zones that belong with those matched, and that the file no longer holds. */
export function goneFrom(matches: Match[], known: KnownZone[]): KnownZone[] {
  const matched = new Set(matches.flatMap(({ live }) => live ?? []));
  const families = new Set([...matched].map((zone) => zone.origin?.series ?? zone.type));
  return known.filter((zone) => {
    const family = zone.origin?.series ?? zone.type;
    return zone.stage === "published" && !matched.has(zone) && family !== null && families.has(family);
  });
}
