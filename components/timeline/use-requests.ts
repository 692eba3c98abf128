"use client";

import { mutate } from "swr";
import { useApi } from "@/components/ui/use-api";
import type { ChangeRequest } from "@/lib/changes/requests";

const REQUESTS = "/api/plans";

/** The changes of dates that wait for review or were sent back. Undefined until they have loaded. */
export function useRequests(): ChangeRequest[] | undefined {
  return useApi<{ requests: ChangeRequest[] }>(REQUESTS).data?.requests;
}

export async function refreshRequests(): Promise<void> {
  await mutate(REQUESTS);
}
