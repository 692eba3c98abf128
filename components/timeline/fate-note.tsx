"use client";

import { Alert } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { TextLink } from "@/components/ui/links";
import type { Fate } from "@/lib/timeline/zone-outlook";
import { formatDateTime } from "@/lib/words/dates";

export const FATE_LABELS: Record<Fate["what"], string> = { cancelled: "Cancelled", moved: "Moved" };

/** Says why a record never takes effect, and where it was moved to. */
export function FateNote({ fate, pathOf }: { fate: Fate; pathOf: (id: string) => string }): ReactNode {
  const { timeZone } = useAgency();
  return (
    <Alert color="gray" role="note">
      {fate.what === "cancelled" ? (
        "Cancelled before it took effect."
      ) : (
        <>
          Moved to <TextLink href={pathOf(fate.id)}>{formatDateTime(fate.to, timeZone)}</TextLink>.
        </>
      )}
    </Alert>
  );
}
