"use client";

import { api } from "@/components/ui/api";
import { type Loaded, useLoad } from "@/components/ui/use-load";
import type { ChangePreview } from "@/lib/changes/change-dates";
import type { ChangeWish } from "@/lib/timeline/wishes";

export function useChangePreview(wish: ChangeWish | null): Loaded<ChangePreview> {
  return useLoad(wish && JSON.stringify(wish), (signal) =>
    api<ChangePreview>("/api/plans/preview", { body: { wish }, signal }),
  );
}
