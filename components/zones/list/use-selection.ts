"use client";

import { useMemo, useState } from "react";
import { ZONES_PATH } from "@/components/ui/paths";
import { useUrlState } from "@/components/ui/url-state";

/** Servers refuse much longer addresses. */
const MOST_IN_URL = 100;

/** The list of zones with these ticked, where they fit in the address. */
export function listPath(status: string, ids: string[]): string {
  return `${ZONES_PATH}?status=${status}${ids.length <= MOST_IN_URL ? `&selected=${ids.join()}` : ""}`;
}

/** The ticked ids, which are kept in the address while they fit there. */
export function useSelection(): [ReadonlySet<string>, (ids: string[]) => void] {
  const [inUrl, setInUrl] = useUrlState("selected");
  const [many, setMany] = useState<string[]>([]);
  const selection = useMemo(() => new Set(inUrl ? inUrl.split(",") : many), [inUrl, many]);
  function select(ids: string[]): void {
    const fits = ids.length <= MOST_IN_URL;
    setInUrl(fits ? ids.join() : null);
    setMany(fits ? [] : ids);
  }
  return [selection, select];
}
