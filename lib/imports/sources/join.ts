import type { Write } from "@/lib/db/write";
import { groupBy } from "@/lib/group-by";
import type { Holdings } from "../holdings";
import type { Incoming } from "../prepare";
import { saysTheSame } from "../steps";
import { type KnownFeature, sayingsOf, standingFeatures, zonesOf } from "./features";
import type { Source } from "./store";

// A layer that first came in parts may later come whole. The parts then become one source, or a zone that had left one
// of them would never be gone.

/** Nothing else keeps it up to date, and no edition of its own waits. */
function canJoin(other: Source, features: KnownFeature[], source: Source): boolean {
  const isPlainFile = other.address === null && other.rules === null;
  const waits = other.ownsProposal && features.some(({ drafts, links }) => drafts.length > 0 || links[0]?.isGone);
  return other.id !== source.id && other.jurisdictionKey === source.jurisdictionKey && isPlainFile && !waits;
}

/** The other sources of which an edition of `source` holds most features, exactly as they had them. */
export function sourcesHeldBy(incoming: Incoming[], source: Source, holdings: Holdings): Source[] {
  if (holdings.sources.length < 2) return [];
  const bySource = standingFeatures(holdings);
  const ownShapes = new Set((bySource.get(source.id) ?? []).flatMap(sayingsOf).map(({ shapeHash }) => shapeHash));
  const byShape = groupBy(
    incoming.filter(({ stored }) => !ownShapes.has(stored.shapeHash)),
    ({ stored }) => stored.shapeHash,
  );
  const isHeld = (feature: KnownFeature): boolean => {
    const isOfItsType = ({ type }: Incoming): boolean => !type || zonesOf(feature).every((zone) => zone.type === type);
    return sayingsOf(feature).some((link) =>
      byShape.get(link.shapeHash)?.some((item) => saysTheSame(item, link, undefined) && isOfItsType(item)),
    );
  };
  return holdings.sources.filter((other) => {
    const features = bySource.get(other.id) ?? [];
    return canJoin(other, features, source) && features.filter(isHeld).length > features.length / 2;
  });
}

/** The holdings as they are once `storeJoin` has run. */
export function afterJoin(holdings: Holdings, joined: Source[], sourceId: string): Holdings {
  if (joined.length === 0) return holdings;
  const links = new Map(holdings.links);
  for (const link of holdings.links.values()) {
    if (joined.some(({ id }) => id === link.sourceId)) links.set(link.zoneId, { ...link, sourceId });
  }
  return { ...holdings, links };
}

export async function storeJoin({ tx }: Write, joined: Source[], sourceId: string): Promise<void> {
  for (const { id } of joined) {
    await tx.sourceLink.updateMany({ where: { sourceId: id }, data: { sourceId } });
    await tx.source.deleteMany({ where: { id } });
  }
}
