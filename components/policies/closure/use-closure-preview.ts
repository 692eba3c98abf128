"use client";

import { useDebouncedValue } from "@mantine/hooks";
import { api } from "@/components/ui/api";
import { type Loaded, useLoad } from "@/components/ui/use-load";
import type { Preview } from "@/lib/changes/preview";

const TYPING_PAUSE_MS = 200;

/** What a closure would do. Its zone is left out, since that only comes and goes with the ban. */
export function useClosurePreview(closure: object | null): Loaded<Preview> {
  const text = closure && JSON.stringify(closure);
  const [settled] = useDebouncedValue(text, TYPING_PAUSE_MS);
  return useLoad(text === settled ? settled : null, async (signal) => {
    const preview = await api<Preview>("/api/policies/closure/preview", { body: closure, signal });
    return { ...preview, changes: [], zones: [] };
  });
}
