import {
  type DatedZone,
  latestCopy,
  nextVersions,
  previousVersions,
  runOf,
  takesEffect,
  versionsOf,
  type ZoneGraph,
} from "./zone-graph";

/** What became of a record that never takes effect. */
export type Fate = { what: "cancelled" } | { what: "moved"; to: number; id: string };

/** Where a zone's record stands at a time. */
export interface ZoneOutlook {
  status: "scheduled" | "live" | "superseded" | "retired";
  fate?: Fate;
  /** The next thing that happens to the zone once this version is in force. */
  nextChange?: {
    what: "is replaced" | "is split" | "is merged" | "retires";
    at: number /** The next version. */;
    id?: string;
  };
  /** A list shows another record in its place, so that each zone has one row. */
  folded?: true;
}

export function zoneOutlook(graph: ZoneGraph, zone: DatedZone, now: number): ZoneOutlook {
  const next = nextVersions(graph, zone);
  if (!takesEffect(zone)) {
    const isAllThereIs = !zone.copyOf && versionsOf(graph, zone.id).length === 0;
    return {
      status: next.length > 0 ? "superseded" : "retired",
      fate: fateOf(graph, zone),
      folded: isAllThereIs ? undefined : true,
    };
  }
  if (zone.end <= now) return next.length > 0 ? { status: "superseded", folded: true } : { status: "retired" };
  const nextChange = nextChangeOf(graph, zone);
  if (zone.start <= now) return { status: "live", nextChange };
  const followsAnother = previousVersions(graph, zone).some(({ end }) => end > now);
  return { status: "scheduled", nextChange, folded: followsAnother || undefined };
}

function fateOf(graph: ZoneGraph, zone: DatedZone): Fate | undefined {
  const copy = latestCopy(graph, zone);
  if (takesEffect(copy)) return copy.start === zone.start ? undefined : { what: "moved", to: copy.start, id: copy.id };
  // A copy in its place is the shape from before it, put back.
  return nextVersions(graph, copy).every(({ copyOf }) => copyOf) ? { what: "cancelled" } : undefined;
}

function nextChangeOf(graph: ZoneGraph, zone: DatedZone): ZoneOutlook["nextChange"] {
  const last = runOf(graph, zone).at(-1) as DatedZone;
  if (!Number.isFinite(last.end)) return undefined;
  const [next, ...otherParts] = nextVersions(graph, last).filter(({ start }) => start <= last.end);
  if (!next) return { what: "retires", at: last.end };
  const what =
    otherParts.length > 0 ? "is split" : previousVersions(graph, next).length > 1 ? "is merged" : "is replaced";
  return { what, at: last.end, id: next.id };
}
