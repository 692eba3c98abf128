"use client";

import { useLocalStorage } from "@mantine/hooks";
import { type Basemap, useAgency } from "@/components/ui/agency";

/** The basemap that this browser last chose, on any map. Null is the plain backdrop. */
export function useBasemap(): [Basemap | null, (basemap: Basemap | null) => void] {
  const { basemaps } = useAgency();
  const [name, setName] = useLocalStorage<string | false>({
    key: "zonebook:basemap",
    defaultValue: "",
    getInitialValueInEffect: false,
  });
  const basemap = name === false ? null : (basemaps.find((each) => each.name === name) ?? basemaps[0] ?? null);
  return [basemap, (chosen) => setName(chosen ? chosen.name : false)];
}
