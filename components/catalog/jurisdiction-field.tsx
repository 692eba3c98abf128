"use client";

import { NativeSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { useAccount } from "@/components/ui/account";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { reaches } from "@/lib/access/actor";
import { jurisdictionName } from "@/lib/mds/jurisdiction";
import { useJurisdictions } from "./use-jurisdictions";

/** Where new work belongs, until the person chooses otherwise: in the jurisdiction that their lists are filtered by. */
export function useOwnJurisdiction(): string | null {
  const [own = null] = useAccount().jurisdictions ?? [];
  return useChosenJurisdiction().key || own;
}

/** The jurisdictions that this person may put things in. The whole agency is the empty key. */
export function useDestinations(): { value: string; label: string }[] {
  const account = useAccount();
  const known = useJurisdictions()
    .map((item) => ({ value: item.agency_key, label: jurisdictionName(item) }))
    .sort((a, b) => a.label.localeCompare(b.label, "en"));
  return [{ value: "", label: "The whole agency" }, ...known].filter(({ value }) => reaches(account, value || null));
}

interface JurisdictionFieldProps {
  /** An agency key. */
  value: string | null | undefined;
  onChange: (key: string | null) => void;
  error?: string;
}

/** Shown only where there is a choice. */
export function JurisdictionField({ value, onChange, error }: JurisdictionFieldProps): ReactNode {
  const destinations = useDestinations();
  const chosen = value ?? "";
  if (destinations.length < 2 && !error) return null;
  // Someone limited to several has yet to choose, or the work belongs to one that has been deleted since.
  const isListed = destinations.some((destination) => destination.value === chosen);
  return (
    <NativeSelect
      label="Jurisdiction"
      data={
        isListed ? destinations : [{ value: chosen, label: chosen || "Choose one", disabled: true }, ...destinations]
      }
      value={chosen}
      error={error}
      onChange={(event) => onChange(event.currentTarget.value || null)}
    />
  );
}
