import type { Geometry } from "geojson";
import { useMemo } from "react";
import { useAgency } from "@/components/ui/agency";
import { useApi } from "@/components/ui/use-api";
import { useLoad } from "@/components/ui/use-load";
import type { ZoneDetails } from "@/lib/geographies/read";
import { isBoundaryItself, isTemporaryCopy } from "@/lib/geographies/zone";
import { couldBeTwins } from "@/lib/geometry/checks/twin";
import { boundsOf } from "@/lib/geometry/measure";
import { collect, geometriesOf, partsOf } from "@/lib/geometry/parts";
import type { Finding, Shape } from "@/lib/geometry/types";
import { idsOf } from "@/lib/group-by";
import { geometryOfPieces, type Piece, type Totals } from "./model/pieces";
import type { References } from "./places/use-references";
import type { Details } from "./saving/draft";
import { useTask } from "./worker/use-task";

const NO_FINDINGS: Finding[] = [];
const NO_IDS: string[] = [];

/** What the checks must know of the zone, beside its shape. */
export interface Subject extends Partial<Pick<Details, "type" | "prevIds" | "jurisdictionKey" | "retireDate">> {
  /** It may well cover the same ground as a live zone, as a closure does. */
  mayCopy?: boolean;
}

export interface Inspection {
  /** While `busy`, those of the shape as it last was. */
  findings: Finding[];
  /** With overlaps counted once. Absent while `busy`. */
  totals?: Totals;
  busy: boolean;
  error?: string;
  boundary?: Shape;
  /** The boundary to paint: exact once it is loaded. */
  backdrop: Geometry | null;
}

/** Runs the checks of publishing on the drawing, in a worker, after every change. */
export function useInspection(pieces: Piece[], subject: Subject, { zones, loadShapes }: References): Inspection {
  const { type = null, prevIds = NO_IDS, jurisdictionKey, retireDate = null, mayCopy } = subject;
  const query = jurisdictionKey ? `?${new URLSearchParams({ jurisdiction: jurisdictionKey })}` : "";
  const { data } = useApi<{ boundary: ZoneDetails | null }>(`/api/geographies/boundary${query}`, {
    revalidateOnFocus: false,
  });
  const boundary = data?.boundary?.shape;
  const outline = useAgency().boundary;
  const backdrop = useMemo(
    () => (boundary ? collect(geometriesOf(boundary).flatMap(partsOf)) : outline),
    [boundary, outline],
  );

  const twins = useMemo(() => {
    if (mayCopy) return [];
    const bounds = boundsOf(geometryOfPieces(pieces));
    return zones.filter(
      (zone) =>
        !prevIds.includes(zone.id) && !isTemporaryCopy({ retireDate }, zone) && couldBeTwins(zone.bounds, bounds),
    );
  }, [pieces, zones, prevIds, retireDate, mayCopy]);
  // A failure is passed over, since publishing looks for twins again.
  const { value: liveZones } = useLoad(idsOf(twins).join() || null, async () => {
    const shapes = await loadShapes(idsOf(twins));
    return twins.map(({ id, name }, index) => ({ id, name, shape: shapes[index] as Shape }));
  });

  const limit = isBoundaryItself({ type, prevIds }, data?.boundary?.id) ? undefined : boundary;
  const input = useMemo(() => ({ pieces, context: { boundary: limit, liveZones } }), [pieces, limit, liveZones]);
  const { value, busy, error } = useTask("inspect", input);
  return {
    findings: value?.findings ?? NO_FINDINGS,
    totals: busy ? undefined : value?.totals,
    busy,
    error,
    boundary,
    backdrop,
  };
}
