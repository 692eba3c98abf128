import { sortByName } from "@/components/catalog/zone-search";

/** A set's row in a list, in place of its zones'. */
export interface FoldedSet<Member> {
  id: string;
  name: string;
  members: Member[];
}

export function isFoldedSet<Member extends object>(row: Member | FoldedSet<Member>): row is FoldedSet<Member> {
  return "members" in row;
}

/** A list's rows: the sets first, then the zones that are in none. A set that holds none of these zones has no members. */
export function foldSets<Member>(
  zones: Member[],
  sets: { id: string; name: string }[],
  setIdsOf: (zone: Member) => string[] | undefined,
): { folded: FoldedSet<Member>[]; loose: Member[] } {
  const folded = new Map(sortByName(sets).map(({ id, name }) => [id, { id, name, members: [] as Member[] }]));
  const loose: Member[] = [];
  for (const zone of zones) {
    const own = (setIdsOf(zone) ?? []).flatMap((id) => folded.get(id) ?? []);
    for (const set of own) set.members.push(zone);
    if (own.length === 0) loose.push(zone);
  }
  return { folded: [...folded.values()], loose };
}
