import type { App } from "@/lib/app";
import { keptForPrint, readBackdrop, readGeometries, tonesOf } from "@/lib/documents/drawing-kit";
import type { ZoneCatalog } from "@/lib/geographies/catalog";
import type { Zone } from "@/lib/geographies/zone";
import { sha256 } from "@/lib/hash";
import { zonesPhrase } from "@/lib/mds/policy/phrases";
import { geographiesOf } from "@/lib/mds/policy/schema";
import { translatedName } from "@/lib/mds/policy/translated-name";
import type { PublishedPolicy } from "@/lib/policies/catalog";
import { remembered } from "@/lib/remembered";
import { readSets } from "@/lib/sets/store";
import { type Atlas, type AtlasZone, drawAtlas } from "@/lib/sheets/atlas";
import { writtenOf } from "@/lib/timeline/written";
import { relativesOf } from "@/lib/timeline/zone-graph";
import type { Words } from "@/lib/words/messages";

/** A sentence names this many zones, and counts any more. */
const MOST_IN_SENTENCE = 4;

interface Member {
  /** Its number on the rule's maps. */
  mark: number;
  name: string;
  /** The letter of the sheet that names it, where there are sheets. */
  sheet?: string;
}

/** Where a rule applies. */
export interface Ground {
  /** Absent where none of its zones is published here, as with some adopted policies. */
  atlas?: Atlas;
  /** Each of its sets, and each list of zones that its sentences cut short, as they call it. The rest come last, with no name. */
  lists: { name?: string; members: Member[] }[];
}

interface ZoneList {
  name?: string;
  ids: string[];
}

/**
 * The record says which zones the rule's sets held, but not which set held which. The sets' members of today settle
 * that, and a zone that has left them all is put with the first set that its part of the rule names.
 */
async function setLists(app: App, policy: PublishedPolicy, zones: ZoneCatalog, words: Words): Promise<ZoneList[]> {
  const written = writtenOf(policy);
  if (!written?.sets.length) return [];
  const setIds = written.sets.map(({ id }) => id);
  const sets = await readSets(app.db.read, setIds);
  const named = geographiesOf(policy.rules);
  const namedAlone = relativesOf(zones.graph, geographiesOf(written.rules));
  const everMembers = setIds.map((id) =>
    relativesOf(zones.graph, sets.get(id)?.members.map(({ zoneId }) => zoneId) ?? []),
  );
  const strays = named.filter((id) => !namedAlone.has(id) && !everMembers.some((members) => members.has(id)));
  return written.sets.map(({ name, size }, index) => {
    const members = named.filter((id) => everMembers[index]?.has(id));
    // One that the rule names by itself may have joined the set since.
    const then = members.length > size ? members.filter((id) => !namedAlone.has(id)) : members;
    return { name: translatedName(name, words), ids: [...then, ...strays.splice(0, size - then.length)] };
  });
}

function longLists(
  policy: PublishedPolicy,
  zones: ZoneCatalog,
  nameOf: (id: string) => string,
  words: Words,
): ZoneList[] {
  const { rules } = writtenOf(policy) ?? policy;
  const named = geographiesOf(policy.rules);
  const distinct = new Map(rules.map(({ geographies }) => [geographies.join(), geographies]));
  return [...distinct.values()]
    .filter((ids) => ids.length > MOST_IN_SENTENCE)
    .map((ids) => {
      // The rules as they were written may name earlier versions of the zones.
      const own = rules === policy.rules ? new Set(ids) : relativesOf(zones.graph, ids);
      return { name: zonesPhrase(ids.map(nameOf), words), ids: named.filter((id) => own.has(id)) };
    });
}

async function makeGround(
  app: App,
  policy: PublishedPolicy,
  { zones, boundary, words }: { zones: ZoneCatalog; boundary: Zone | undefined; words: Words },
): Promise<Ground> {
  const setNames = new Map(writtenOf(policy)?.sets.map(({ id, name }) => [id, name]));
  const nameOf = (id: string): string => translatedName(zones.get(id)?.name ?? setNames.get(id) ?? id, words);
  const { compare } = new Intl.Collator(words.language, { numeric: true });
  const byName = (ids: string[]): string[] => {
    const names = new Map(ids.map((id) => [id, nameOf(id)]));
    return ids.toSorted((one, other) => compare(names.get(one) ?? "", names.get(other) ?? ""));
  };
  const named = [...(await setLists(app, policy, zones, words)), ...longLists(policy, zones, nameOf, words)];
  const listed = new Set(named.flatMap(({ ids }) => ids));
  const rest: ZoneList = { ids: geographiesOf(policy.rules).filter((id) => !listed.has(id)) };
  const lists = [...named, rest]
    .filter(({ ids }) => ids.length > 0)
    .map((list) => ({ ...list, ids: byName(list.ids) }));
  const marks = new Map([...new Set(lists.flatMap(({ ids }) => ids))].map((id, index) => [id, index + 1]));

  const known = [...marks.keys()].flatMap((id) => zones.get(id) ?? []);
  const geometries = await readGeometries(app.db.read, known);
  const tones = tonesOf([policy]);
  const drawn = known.flatMap(({ id, bounds }): AtlasZone[] => {
    const geometry = geometries.get(id);
    if (!geometry || !bounds) return [];
    return [{ geometry, bounds, tone: tones.get(id) ?? "none", name: nameOf(id), mark: String(marks.get(id)) }];
  });
  const atlas = drawn.length > 0 ? await drawAtlas(drawn, await readBackdrop(app, boundary)) : undefined;
  const sheets = new Map(atlas?.sheets.flatMap(({ letter, marks: own }) => own.map((mark) => [Number(mark), letter])));
  const memberOf = (id: string): Member => {
    const mark = marks.get(id) as number;
    return { mark, name: nameOf(id), sheet: sheets.get(mark) };
  };
  return { atlas, lists: lists.map(({ name, ids }) => ({ name, members: ids.map(memberOf) })) };
}

/** Equal for records whose maps and lists are, as when only a figure changes. The books of most dates then share them. */
const groundKeyOf = remembered((policy: PublishedPolicy): string => {
  const written = writtenOf(policy);
  const lists = [...policy.rules, ...(written?.rules ?? [])].map(({ geographies }) => geographies);
  return sha256(JSON.stringify([lists, written?.sets, [...tonesOf([policy])]]));
});

/** The maps and the lists of one record's zones. */
export function groundOf(
  app: App,
  policy: PublishedPolicy,
  context: Parameters<typeof makeGround>[2],
): Promise<Ground> {
  const { boundary, words } = context;
  const key = `ground ${groundKeyOf(policy)} ${boundary?.id} ${words.language} ${words.locale}`;
  return keptForPrint(app, key, () => makeGround(app, policy, context));
}
