"use client";

import { useState } from "react";
import useSWR, { type SWRConfiguration, type SWRResponse } from "swr";
import { type ApiError, api } from "./api";

/** Reads a route under /api, and again when the window regains focus. A null path reads nothing. */
export function useApi<Result>(
  path: string | null,
  options?: SWRConfiguration<Result, ApiError>,
): SWRResponse<Result, ApiError> {
  return useSWR<Result, ApiError>(path, (url: string) => api<Result>(url), {
    dedupingInterval: 0,
    shouldRetryOnError: (error) => error.status === 0 || error.status >= 500,
    ...options,
  });
}

export interface Action {
  /** Runs the work, keeping what it throws in `error`. Resolves to whether it succeeded. */
  run: (work: () => unknown) => Promise<boolean>;
  busy: boolean;
  error: Error | null;
  clear: () => void;
}

/** The state of a button that writes. */
export function useAction(): Action {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<Error | null>(null);
  async function run(work: () => unknown): Promise<boolean> {
    setBusy(true);
    setError(null);
    try {
      await work();
      return true;
    } catch (thrown) {
      setError(thrown instanceof Error ? thrown : new Error(String(thrown)));
      return false;
    } finally {
      setBusy(false);
    }
  }
  return { run, busy, error, clear: () => setError(null) };
}
