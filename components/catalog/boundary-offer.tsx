"use client";

import { Checkbox, Paper } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";

const BOUNDARY = "municipal_boundary";

interface BoundaryOfferProps {
  /** The zone's geography type. */
  type: string | null;
  /** The type that a zone has until another is chosen. */
  usualType?: string | null;
  onChange: (type: string | null) => void;
}

/** Until the agency has a boundary, offers to make this zone that. */
export function BoundaryOffer({ type, usualType = null, onChange }: BoundaryOfferProps): ReactNode {
  if (useAgency().boundary || ![usualType, BOUNDARY].includes(type)) return null;
  return (
    <Paper bg="accent.0" p="sm">
      <Checkbox
        label="This is the agency’s boundary"
        description="There is none yet. Rules that apply everywhere need one, and maps draw it."
        styles={{ description: { color: "var(--mantine-color-gray-7)" } }}
        checked={type === BOUNDARY}
        onChange={(event) => onChange(event.currentTarget.checked ? BOUNDARY : usualType)}
      />
    </Paper>
  );
}
