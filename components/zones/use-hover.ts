"use client";

import { useDebouncedValue } from "@mantine/hooks";
import { useState } from "react";

export interface Hover {
  id: string | null;
  /** The zone that the pointer has come to rest on in the map, for the list to scroll to. */
  revealId: string | null;
  fromList: (id: string | null) => void;
  fromMap: (id: string | null) => void;
}

/** Hovering over a list's row or a map's zone lights up the other. */
export function useHover(): Hover {
  const [inList, fromList] = useState<string | null>(null);
  const [inMap, fromMap] = useState<string | null>(null);
  const [resting] = useDebouncedValue(inMap, 300);
  return { id: inMap ?? inList, revealId: resting === inMap ? resting : null, fromList, fromMap };
}
