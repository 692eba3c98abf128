"use client";

import { api } from "@/components/ui/api";
import { type Loaded, useLoad } from "@/components/ui/use-load";
import type { Cases } from "@/lib/positions/cases";
import type { CheckedRow } from "@/lib/positions/check-file";

/**
 * What the sheets of some rows hold. Each row must have an answer. It is not cached, since a sheet says when the
 * provider fetched the rule, which may have happened since it was last shown.
 */
export function useCases(rows: CheckedRow[]): Loaded<Cases> {
  const body = { positions: rows.map(({ place, at, subject }) => ({ place, at, ...subject })) };
  return useLoad(JSON.stringify(body), (signal) => api<Cases>("/api/positions/cases", { body, signal }));
}
