"use client";

import type { Geometry } from "geojson";
import { useMemo } from "react";
import { useApi } from "@/components/ui/use-api";
import { collect, geometriesOf } from "@/lib/geometry/parts";
import type { Shape } from "@/lib/geometry/types";

/**
 * A published zone's exact shape, and its outline until that has come. It is read from the feed, which keeps it
 * compressed, so that no view of a page makes the server parse and send it anew.
 */
export function useZoneShape(id: string, outline: Geometry | null): Geometry | null {
  const { data } = useApi<{ geography: { geography_json: Shape } }>(`/mds/2.0/geographies/${id}`, {
    revalidateIfStale: false,
    revalidateOnFocus: false,
    revalidateOnReconnect: false,
  });
  return useMemo(() => (data ? collect(geometriesOf(data.geography.geography_json)) : outline), [data, outline]);
}
