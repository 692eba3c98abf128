import { type Actor, reaches } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { loadZoneCatalog } from "@/lib/geographies/catalog";
import { idsOf } from "@/lib/group-by";
import { loadPolicyCatalog } from "@/lib/policies/catalog";
import { schedulesNaming } from "@/lib/policies/sets";
import { insertSet } from "@/lib/sets/create";
import { joinSet, readSets } from "@/lib/sets/store";
import { memberVersions, type ZoneSet } from "@/lib/timeline/sets";
import type { ZoneGraph } from "@/lib/timeline/zone-graph";
import type { ImportChoices } from "./choices";
import type { ImportReport } from "./report";
import type { Step } from "./steps";

interface Joining {
  /** Undefined for a set that is yet to be made. */
  set?: ZoneSet;
  zoneIds: string[];
  report: NonNullable<ImportReport["set"]>;
}

/** The jurisdiction's own set of that name, or else the whole agency's. */
async function findSet(
  tables: Tables,
  actor: Actor,
  name: string,
  jurisdiction?: string,
): Promise<ZoneSet | undefined> {
  const named = [...(await readSets(tables)).values()].filter(
    (set) => set.name.toLowerCase() === name.toLowerCase() && reaches(actor, set.jurisdictionKey),
  );
  const ownedBy = (key: string | null | undefined): ZoneSet | undefined =>
    named.find((set) => set.jurisdictionKey === key);
  return ownedBy(jurisdiction) ?? ownedBy(null);
}

/** The ids of a set's members, and of all their versions. */
function idsIn(graph: ZoneGraph, set: ZoneSet): Set<string> {
  const versionIds = memberVersions(graph, set).map(({ zone }) => zone.id);
  return new Set([...set.members.map(({ zoneId }) => zoneId), ...versionIds]);
}

/** Which of an import's zones join the chosen set. A published one would change the set's published policies at once, so it does not. */
export async function planJoining(
  { tx, now, memory }: Pick<Write, "tx" | "now" | "memory">,
  actor: Actor,
  steps: Step[],
  { set: name, jurisdiction }: ImportChoices,
): Promise<Joining | undefined> {
  if (!name) return undefined;
  const set = await findSet(tx, actor, name, jurisdiction);
  const { graph } = await loadZoneCatalog(tx, now, memory);
  const held = set ? idsIn(graph, set) : new Set<string>();
  const outside = steps.filter(({ id }) => !held.has(id));
  const isInUse = set && schedulesNaming(await loadPolicyCatalog(tx, memory), set.id, now).length > 0;
  const joining = outside.filter(({ twin }) => !isInUse || twin?.stage !== "published");
  // A zone that gets a new version is in the set until that takes over.
  const replacedIds = isInUse ? [] : steps.flatMap(({ replaces }) => idsOf(replaces)).filter((id) => !held.has(id));
  return {
    set,
    zoneIds: [...new Set([...joining.map(({ id }) => id), ...replacedIds])],
    report: {
      id: set?.id,
      name: set?.name ?? name,
      joining: joining.filter(({ replaces }) => !replaces.some(({ id }) => held.has(id))).length,
      leftOut: outside.length - joining.length,
    },
  };
}

/** Returns the set's id. */
export async function storeJoining(
  write: Write,
  actor: Actor,
  { set, zoneIds, report }: Joining,
  jurisdiction?: string,
): Promise<string> {
  if (!set) return (await insertSet(write, actor, { name: report.name, jurisdiction, zoneIds })).id;
  await joinSet(write, actor, set, zoneIds);
  return set.id;
}

/** Gives the name of the set, within the actor's reach, that holds most of some zones. */
export async function setFinder({ db, now }: App, actor: Actor): Promise<(zoneIds: string[]) => string | undefined> {
  const sets = [...(await readSets(db.read)).values()].filter((set) => reaches(actor, set.jurisdictionKey));
  const { graph } = await loadZoneCatalog(db.read, now(), db.memory);
  const members = sets.map((set) => ({ name: set.name, ids: idsIn(graph, set) }));
  return (zoneIds) => {
    const counted = members.map(({ name, ids }) => ({ name, count: zoneIds.filter((id) => ids.has(id)).length }));
    const [fullest] = counted.sort((one, other) => other.count - one.count);
    return fullest && fullest.count > zoneIds.length / 2 ? fullest.name : undefined;
  };
}
