"use client";

import { NativeSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { useAccount } from "@/components/ui/account";
import { useApi } from "@/components/ui/use-api";
import { reaches } from "@/lib/access/actor";
import type { Jurisdiction } from "@/lib/jurisdictions/state";

/** Where new work belongs, until the person chooses otherwise. */
export function useOwnJurisdiction(): string | null {
  return useAccount().jurisdictions?.[0] ?? null;
}

/** Shown only where there is a choice. */
export function JurisdictionField({
  value,
  onChange,
}: {
  value: string | null;
  onChange: (key: string | null) => void;
}): ReactNode {
  const account = useAccount();
  const known = useApi<{ jurisdictions: Jurisdiction[] }>("/mds/2.0/jurisdictions").data?.jurisdictions ?? [];
  const choices = [
    { value: "", label: "The whole agency" },
    ...known.map(({ agency_key, agency_name }) => ({ value: agency_key, label: agency_name ?? agency_key })),
  ].filter((choice) => reaches(account, choice.value || null));
  if (choices.length < 2) return null;
  return (
    <NativeSelect
      label="Jurisdiction"
      data={choices}
      value={value ?? ""}
      onChange={(event) => onChange(event.currentTarget.value || null)}
    />
  );
}
