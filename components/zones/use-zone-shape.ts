"use client";

import type { Geometry } from "geojson";
import { useMemo } from "react";
import { useApi } from "@/components/ui/use-api";
import { capacityOf } from "@/lib/geometry/bay";
import { collect, geometriesOf } from "@/lib/geometry/parts";
import type { Shape } from "@/lib/geometry/types";

/** A shape is read from the feed, which keeps it compressed, so that no view of a page makes the server parse and send it anew. */
function usePublishedShape(id: string): Shape | undefined {
  const { data } = useApi<{ geography: { geography_json: Shape } }>(`/mds/2.0/geographies/${id}`, {
    revalidateIfStale: false,
    revalidateOnFocus: false,
    revalidateOnReconnect: false,
  });
  return data?.geography.geography_json;
}

/** A published zone's exact shape, and its outline until that has come. */
export function useZoneShape(id: string, outline: Geometry | null): Geometry | null {
  const shape = usePublishedShape(id);
  return useMemo(() => (shape ? collect(geometriesOf(shape)) : outline), [shape, outline]);
}

/** How many vehicles a published zone holds, if its features say. */
export function useCapacity(id: string): number | undefined {
  const shape = usePublishedShape(id);
  return shape && capacityOf(shape);
}
