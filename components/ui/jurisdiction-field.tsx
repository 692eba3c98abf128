"use client";

import { Select } from "@mantine/core";
import type { ReactNode } from "react";
import type { Jurisdiction } from "@/lib/jurisdictions/state";
import { useApi } from "./use-api";

interface JurisdictionFieldProps {
  /** An agency key. */
  value: string | null | undefined;
  onChange: (key: string | null) => void;
  error?: string;
}

/** Shows nothing for an agency that has no jurisdictions. */
export function JurisdictionField({ value, onChange, error }: JurisdictionFieldProps): ReactNode {
  const jurisdictions = useApi<{ jurisdictions: Jurisdiction[] }>("/mds/2.0/jurisdictions").data?.jurisdictions ?? [];
  if (jurisdictions.length === 0) return null;
  return (
    <Select
      label="Jurisdiction"
      placeholder="The whole agency"
      data={jurisdictions.map(({ agency_key, agency_name }) => ({
        value: agency_key,
        label: agency_name ?? agency_key,
      }))}
      clearable
      clearButtonProps={{ "aria-label": "Clear the jurisdiction" }}
      value={value ?? null}
      error={error}
      onChange={onChange}
    />
  );
}
