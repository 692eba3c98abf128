"use client";

import { useLocalStorage } from "@mantine/hooks";
import { useMemo } from "react";
import { type Basemap, useAgency } from "@/components/ui/agency";
import { readTileAddress } from "@/lib/settings/tile-address";

/** The basemap that this browser last chose, on any map, with its address as a template. Null is the plain backdrop. */
export function useBasemap(): [Basemap | null, (basemap: Basemap | null) => void] {
  const { basemaps } = useAgency();
  const [name, setName] = useLocalStorage<string | false>({
    key: "zonebook:basemap",
    defaultValue: "",
    getInitialValueInEffect: false,
  });
  const basemap = useMemo(() => {
    const chosen = name === false ? undefined : (basemaps.find((each) => each.name === name) ?? basemaps[0]);
    // An address that was saved before they were checked would make Leaflet throw.
    const read = chosen && readTileAddress(chosen.url);
    return chosen && read && "template" in read ? { ...chosen, url: read.template } : null;
  }, [basemaps, name]);
  return [basemap, (chosen) => setName(chosen ? chosen.name : false)];
}
