"use client";

import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatArea } from "@/components/ui/formats";
import type { ZoneStatus } from "@/lib/providers/compare/feed";

/** The last comparison of a provider's zones, in a line or two. */
export function ZoneStatusNote({ status: { totals, hasProblem } }: { status: ZoneStatus }): ReactNode {
  const { units } = useAgency();
  const line = (text: string, color?: string): ReactNode => (
    <Text inherit c={color}>
      {text}
    </Text>
  );
  if (hasProblem) return line("Could not be fetched", "red.9");
  if (!totals) return line("Not compared", "dimmed");
  const { laxer, stricter } = totals;
  return (
    <>
      {laxer + stricter === 0 && line("Match our rules")}
      {laxer > 0 && line(`Laxer on ${formatArea(laxer, units)}`, "red.9")}
      {stricter > 0 && line(`Stricter on ${formatArea(stricter, units)}`, laxer > 0 ? "dimmed" : undefined)}
    </>
  );
}
