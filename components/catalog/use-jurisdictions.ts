"use client";

import { mutate } from "swr";
import { useApi } from "@/components/ui/use-api";
import type { Jurisdiction } from "@/lib/mds/jurisdiction";

const CURRENT = "/mds/2.0/jurisdictions";
export const REVISIONS = "/api/jurisdictions";
const NONE: Jurisdiction[] = [];

/** Those in effect now. Empty while they load, so that a city with none never sees a field come and go. */
export function useJurisdictions(): Jurisdiction[] {
  return useApi<{ jurisdictions: Jurisdiction[] }>(CURRENT).data?.jurisdictions ?? NONE;
}

export async function refreshJurisdictions(): Promise<void> {
  await Promise.all([mutate(CURRENT), mutate(REVISIONS)]);
}
