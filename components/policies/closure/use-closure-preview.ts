"use client";

import { useDebouncedValue } from "@mantine/hooks";
import { api } from "@/components/ui/api";
import { useLoad } from "@/components/ui/use-load";
import type { Outcome } from "@/lib/changes/outcome";

const TYPING_PAUSE_MS = 200;

/** What a closure would do. A preview that fails holds nothing up, since publishing gives the same error. */
export function useClosurePreview(closure: object | null): { outcome?: Outcome; isLoading: boolean } {
  const text = closure && JSON.stringify(closure);
  const [settled] = useDebouncedValue(text, TYPING_PAUSE_MS);
  const { value, error } = useLoad(settled, (signal) =>
    api<{ outcome: Outcome }>("/api/policies/closure/preview", { body: JSON.parse(settled ?? "{}"), signal }),
  );
  return { outcome: text ? value?.outcome : undefined, isLoading: text !== settled || !(value || error) };
}
