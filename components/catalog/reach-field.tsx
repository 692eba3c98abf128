"use client";

import { MultiSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { useAccount } from "@/components/ui/account";
import { reaches } from "@/lib/access/actor";
import type { Reach } from "@/lib/access/reach";
import { nameOfKey } from "./jurisdiction-words";
import { useJurisdictions } from "./use-jurisdictions";

/** Limits a person or token to some jurisdictions. Shows nothing for an agency that has none. */
export function ReachField(props: { value?: Reach; onChange: (reach: Reach) => void; error?: ReactNode }): ReactNode {
  const { value = null, onChange, error } = props;
  const account = useAccount();
  const jurisdictions = useJurisdictions();
  const keys = [...new Set([...jurisdictions.map(({ agency_key }) => agency_key), ...(value ?? [])])];
  if (keys.length === 0) return null;
  const isWhole = reaches(account, null);
  return (
    <MultiSelect
      label="Limited to"
      description={isWhole ? "Leave empty for the whole agency." : "One or more of your own jurisdictions."}
      placeholder={value === null ? "The whole agency" : undefined}
      data={keys
        .filter((key) => reaches(account, key))
        .map((key) => ({ value: key, label: nameOfKey(jurisdictions, key) }))}
      searchable
      value={value ?? []}
      error={error}
      onChange={(chosen) => onChange(chosen.length === 0 && isWhole ? null : chosen)}
    />
  );
}
