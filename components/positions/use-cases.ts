"use client";

import { useMemo } from "react";
import useSWRImmutable from "swr/immutable";
import { type ApiError, api } from "@/components/ui/api";
import type { Cases } from "@/lib/positions/cases";
import type { CheckedRow } from "@/lib/positions/check-file";

/** What the sheets of some rows hold. Each row must have an answer. */
export function useCases(rows: CheckedRow[]): { data?: Cases; error?: ApiError; retry: () => void } {
  // A sheet says when the provider fetched the rule, which may have happened since it was last shown.
  const key = useMemo(() => {
    const positions = rows.map(({ place, at, subject }) => ({ place, at, ...subject }));
    return { positions, askedAt: Date.now() };
  }, [rows]);
  const { data, error, mutate } = useSWRImmutable<Cases, ApiError>(
    key,
    () => api<Cases>("/api/positions/cases", { body: { positions: key.positions } }),
    { shouldRetryOnError: false },
  );
  return { data, error, retry: () => void mutate() };
}
