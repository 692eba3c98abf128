"use client";

import type { SWRResponse } from "swr";
import type { ApiError } from "@/components/ui/api";
import { useApi } from "@/components/ui/use-api";
import type { StreetLayer } from "@/lib/streets/layer";

/** The centrelines that this person can draw by. They are read again on return from another tab, which may add some. */
export function useStreetLayers(): SWRResponse<{ layers: StreetLayer[] }, ApiError> {
  return useApi("/api/streets", { focusThrottleInterval: 0 });
}
