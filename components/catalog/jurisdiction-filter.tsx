"use client";

import { NativeSelect } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, startTransition, useMemo, useOptimistic } from "react";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { addressWith } from "@/components/ui/url-state";
import { useWords } from "@/components/ui/words";
import { EVERY_JURISDICTION } from "@/lib/access/chosen-jurisdiction";
import type { Zone } from "@/lib/geographies/zone";
import { useJurisdictions } from "./use-jurisdictions";

/** These name something in one jurisdiction's list, and would mean nothing in another's. */
const STALE_PARAMETERS = { before: null, page: null, provider: null, zone: null, event: null, map: null };

export function useBoundaryId(key: string): string | undefined {
  return useJurisdictions().find(({ agency_key }) => agency_key === key)?.geography_id ?? undefined;
}

/** A jurisdiction's own zones and its boundary, as in the feeds. An empty key keeps them all. */
export function useZonesOfJurisdiction<Item extends Zone>(zones: Item[], key: string): Item[] {
  const boundaryId = useBoundaryId(key);
  return useMemo(
    () => (key ? zones.filter((zone) => zone.jurisdictionKey === key || zone.id === boundaryId) : zones),
    [zones, key, boundaryId],
  );
}

interface JurisdictionSelectProps {
  choices: { key: string; name: string }[];
  value: string;
  onChange: (key: string) => void;
}

/** With no choices it shows nothing, unless an address has chosen one, which can then be cleared. */
export function JurisdictionSelect({ choices, value, onChange }: JurisdictionSelectProps): ReactNode {
  const { t } = useWords();
  const isListed = !value || choices.some(({ key }) => key === value);
  const data = (isListed ? choices : [...choices, { key: value, name: value }])
    .map(({ key, name }) => ({ value: key, label: name }))
    .sort((a, b) => a.label.localeCompare(b.label, "en"));
  if (data.length === 0) return null;
  return (
    <NativeSelect
      aria-label={t("search.jurisdiction")}
      maw="100%"
      data={[{ value: "", label: t("search.allJurisdictions") }, ...data]}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}

/** Chooses the jurisdiction of staff's lists. It asks the server again, which writes some of them. */
export function useChooseJurisdiction(): (key: string) => void {
  const router = useRouter();
  const { usualKey } = useChosenJurisdiction();
  return (key) => {
    const jurisdiction = key === usualKey ? null : key || EVERY_JURISDICTION;
    const { pathname, search } = addressWith({ ...STALE_PARAMETERS, jurisdiction });
    router.replace(pathname + search, { scroll: false });
  };
}

/** The filter of every staff list. `useChosenJurisdiction` gives its value. */
export function JurisdictionFilter(): ReactNode {
  const { key, choices } = useChosenJurisdiction();
  const choose = useChooseJurisdiction();
  const [shown, show] = useOptimistic(key);
  const change = (next: string): void =>
    startTransition(() => {
      show(next);
      choose(next);
    });
  return <JurisdictionSelect choices={choices} value={shown} onChange={change} />;
}
