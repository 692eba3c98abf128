import type { Polygon } from "geojson";
import { holdsBox } from "@/lib/geometry/holds-box";
import { geometriesOf, polygonsOf } from "@/lib/geometry/parts";
import type { Bounds, Shape } from "@/lib/geometry/types";
import { shapeTexts } from "@/lib/lifecycle/geography-columns";
import { bayRulesOf, type Outlines } from "@/lib/timeline/bay-rules";
import { schedulesOf } from "@/lib/timeline/schedules";
import { endOfStep } from "@/lib/timeline/steps";
import type { Wish } from "@/lib/timeline/wishes";
import { originalId, relativesOf, zonesById } from "@/lib/timeline/zone-graph";
import type { Drafts } from "./drafts";
import type { Snapshot } from "./snapshot";

/** What the planner needs to know of shapes. It reads no database, so those that it may ask about are loaded first. */
export async function loadOutlines(snapshot: Snapshot, wishes: Wish[], draftZones: Drafts["zones"]): Promise<Outlines> {
  const drafts = new Map(draftZones.map((zone) => [zone.id, zone]));
  const shapes = await shapeTexts(snapshot.tx, closesAnyBay(snapshot, wishes) ? zonesAroundBays(snapshot, wishes) : []);
  const parsed = new Map<string, Polygon[]>();
  const polygonsOfZone = (id: string): Polygon[] => {
    if (!parsed.has(id)) {
      const shape: Shape | null = JSON.parse(drafts.get(id)?.shape ?? shapes.get(id) ?? "null");
      parsed.set(id, shape ? geometriesOf(shape).flatMap(polygonsOf) : []);
    }
    return parsed.get(id) ?? [];
  };
  const boundsOf = (id: string): Bounds | undefined =>
    (drafts.get(id) ?? snapshot.catalog.get(id))?.bounds ?? undefined;
  return {
    boundsOf,
    // A bay's box stands for it, which needs no GEOS. A wrong "no" costs larger records, and never changes their meaning.
    holds(outerId, innerId) {
      const box = boundsOf(innerId);
      return box !== undefined && polygonsOfZone(outerId).some((polygon) => holdsBox(polygon, box));
    },
  };
}

function closesAnyBay({ record, now }: Snapshot, wishes: Wish[]): boolean {
  const members = [...record.sets.values()].flatMap((set) => set.members);
  const hasClosureAhead = members.some(({ closures }) => closures.some(({ end }) => end > now));
  return hasClosureAhead || wishes.some((wish) => wish.kind === "set" && wish.close);
}

/** The present and planned versions of the zones in which a rule, published or wished, bans parking around a set. */
function zonesAroundBays({ record, now }: Snapshot, wishes: Wish[]): string[] {
  const published = schedulesOf(record.policies).all.flatMap(({ steps }) =>
    steps.flatMap((step) => (step.source && endOfStep(steps, step) > now ? [step.source] : [])),
  );
  const wished = wishes.flatMap((wish) => (wish.kind === "policy" && wish.action === "publish" ? [wish.policy] : []));
  const named = [...published, ...wished].flatMap(({ rules }) => bayRulesOf(rules, record.sets)?.ban.geographies ?? []);
  return zonesById(record.zones, [...relativesOf(record.zones, named)])
    .filter(({ end }) => end > now)
    .map(originalId);
}
