"use client";

import { Alert } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { useWords } from "@/components/ui/words";
import type { Fate } from "@/lib/timeline/zone-outlook";

/** Says why a record never takes effect, and where it was moved to. */
export function FateNote({ fate, pathOf }: { fate: Fate; pathOf: (id: string) => string }): ReactNode {
  const { timeZone } = useAgency();
  const words = useWords();
  return (
    <Alert color="gray" role="note">
      {fate.what === "cancelled"
        ? words.t("status.cancelledNote")
        : words.rich<ReactNode>("status.movedNote", {
            date: formatDateTime(fate.to, timeZone, words),
            link: (inside) => <TextLink href={pathOf(fate.id)}>{inside}</TextLink>,
          })}
    </Alert>
  );
}
