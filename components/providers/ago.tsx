"use client";

import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { formatRelative } from "@/lib/words/dates";

/** How often the screens about providers ask again. */
export const REFRESH_EVERY = 10_000;

/** "3 hours ago", with the date on hover. */
export function Ago({ at, never = "Never" }: { at: number | null; never?: string }): ReactNode {
  const { timeZone } = useAgency();
  if (at === null) return <When at={null} never={never} />;
  return (
    <time dateTime={new Date(at).toISOString()} title={formatDateTime(at, timeZone)} suppressHydrationWarning>
      {formatRelative(at, Date.now())}
    </time>
  );
}

/** The date and time, for what may serve as evidence. */
export function When({ at, never = "Not yet" }: { at: number | null; never?: string }): ReactNode {
  const { timeZone } = useAgency();
  if (at !== null) return formatDateTime(at, timeZone);
  return (
    <Text span inherit c="dimmed">
      {never}
    </Text>
  );
}
