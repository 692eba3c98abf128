"use client";

import useSWR, { type SWRResponse } from "swr";
import { type ApiError, api } from "@/components/ui/api";
import type { Preview } from "@/lib/changes/preview";
import type { Ground } from "@/lib/proposals/compare-sides";
import type { Sketch } from "./sketch";

export interface GroundProps {
  /** What is published has no preview. Its ground is asked for again when `published` changes. */
  source: { id: string; published?: string } | { sketch: Sketch };
  /** The ground is asked for once there is a preview, and again when that changes. */
  preview: Preview | undefined;
}

/** The map and the list that says the same share one request. */
export function useGround({ source, preview }: GroundProps): SWRResponse<Ground, ApiError> {
  const isReady = preview !== undefined || ("id" in source && source.published !== undefined);
  const read = (): Promise<Ground> =>
    "id" in source ? api(`/api/proposals/${source.id}/ground`) : api("/api/proposals/ground", { body: source.sketch });
  return useSWR(isReady ? ["ground", source, preview?.basis] : null, read, {
    // SWR's own comparison would walk every coordinate.
    compare: Object.is,
    revalidateOnFocus: false,
    shouldRetryOnError: false,
  });
}
