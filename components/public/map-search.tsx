"use client";

import { Button } from "@mantine/core";
import { IconMapPin } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { useWords } from "@/components/ui/words";
import { SearchBox } from "@/components/zones/zone-filters";
import { formatPlace } from "@/lib/words/units";
import type { PublicMapState } from "./use-public-map";
import { ZonesInForce } from "./zones-in-force";

/** The search of the public page and of the embed. `isShort` is for a box that shares its row. */
export function MapSearch({ state, isShort }: { state: PublicMapState; isShort: boolean }): ReactNode {
  const { geocoderUrl } = useAgency();
  const { t } = useWords();
  const hint = geocoderUrl ? "search.byAddress" : "search.byName";
  return (
    <SearchBox
      value={state.search.value}
      onChange={state.search.set}
      onEnter={state.goToTyped}
      placeholder={t(isShort ? "search.short" : hint)}
    />
  );
}

/** The place that was typed, or else the zones that match. With nothing typed, that is all of them. */
export function SearchResults({ state }: { state: PublicMapState }): ReactNode {
  const { place } = state.typed;
  const { t } = useWords();
  if (!place) return <ZonesInForce state={state} />;
  return (
    <Button variant="light" m="md" flex="none" leftSection={<IconMapPin size={16} />} onClick={() => state.goTo(place)}>
      {t("search.place", { place: formatPlace(place) })}
    </Button>
  );
}
