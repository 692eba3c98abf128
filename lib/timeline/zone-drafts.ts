import { addTo, idsOf } from "@/lib/group-by";
import type { Swaps, ZoneChanges, ZoneDraft } from "./zone-changes";
import { type DatedZone, nextVersions, runOf, takesEffect, type ZoneGraph } from "./zone-graph";

/** A predecessor that a draft cannot replace, because something else does. */
export interface TakenPredecessor {
  draftId: string;
  named: DatedZone;
  /** The published records that the draft could replace instead. */
  byIds: string[];
}

interface Reading {
  /** The MDS API takes ids as they are written. The screens mean the zone, whichever record stands for it. */
  isLiteral: boolean;
  now: number;
}

/** Adds drafts, all at once, so that several that name one zone are the parts of a split. */
export function addDrafts(changes: ZoneChanges, drafts: ZoneDraft[], reading: Reading): TakenPredecessor[] {
  const { graph, before } = changes;
  const taken: TakenPredecessor[] = [];
  const swaps: Swaps = new Map();
  for (const draft of drafts) {
    const prevIds = draft.prevIds.flatMap((id) => {
      const named = graph.get(id);
      if (!named) return [id];
      if (!canReplace(graph, named, draft.start, reading)) {
        const published = before.get(id) ?? named;
        taken.push({ draftId: draft.id, named, byIds: replaceableAfter(before, published, draft.start, reading) });
        return [id];
      }
      const run = runOf(graph, named);
      const last = run.at(-1) ?? named;
      addTo(swaps, last, draft.id);
      return idsOf(run.filter((copy) => copy.end > draft.start || copy === last));
    });
    changes.addDraft({ ...draft, prevIds });
  }
  changes.reissueFollowers(swaps);
  changes.relink();
  return taken;
}

/** On the screens a draft may come in between a zone and its planned next version. */
function canReplace(graph: ZoneGraph, named: DatedZone, start: number, { isLiteral, now }: Reading): boolean {
  const last = runOf(graph, named).at(-1) ?? named;
  const planned = nextVersions(graph, last);
  if (isLiteral) {
    const hasGivenWayToCopy = named !== last && named.end <= now;
    return planned.length === 0 && !hasGivenWayToCopy;
  }
  const comesFirst = takesEffect(named) && planned.every((next) => start < next.start);
  return planned.length === 0 || comesFirst;
}

/** The nearest later records that a draft with this start can replace. */
function replaceableAfter(graph: ZoneGraph, named: DatedZone, start: number, reading: Reading): string[] {
  const found: DatedZone[] = [];
  const later = new Set(nextVersions(graph, named));
  for (const zone of later) {
    if (canReplace(graph, zone, start, reading)) found.push(zone);
    else for (const next of nextVersions(graph, zone)) later.add(next);
  }
  return idsOf(found);
}
