"use client";

import { api } from "@/components/ui/api";
import { useUrlState } from "@/components/ui/url-state";
import { type Loaded, useLoad } from "@/components/ui/use-load";
import type { Zone } from "@/lib/geographies/zone";
import type { Comparison } from "@/lib/geometry/compare";

export interface VersionDifference {
  /** The two versions being compared, if any are. */
  pair: [before: Zone, after: Zone] | null;
  compare: (ids: [before: string, after: string] | null) => void;
  comparison: Loaded<Comparison>;
}

/** The comparison named in the address as `compare=before,after`. */
export function useVersionDifference(versions: Zone[]): VersionDifference {
  const [ids, setIds] = useUrlState("compare");
  const [before, after] = ids.split(",").map((id) => versions.find((version) => version.id === id));
  const pair: VersionDifference["pair"] = before && after ? [before, after] : null;
  const comparison = useLoad(pair && ids, (signal) =>
    api<Comparison>("/api/geographies/compare", { body: { before: [before?.id], after: [after?.id] }, signal }),
  );
  return { pair, comparison, compare: (next) => setIds(next?.join() ?? null) };
}
