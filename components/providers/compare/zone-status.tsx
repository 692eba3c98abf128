"use client";

import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { staffWords } from "@/components/ui/formats";
import type { Wording } from "@/lib/providers/compare/comparison-words";
import type { ZoneStatus } from "@/lib/providers/compare/status";
import { verdictOn } from "@/lib/providers/compare/verdict";

const COLORS = { alarm: "red.9", plain: undefined, quiet: "dimmed" };

export function useWording(): Wording {
  const { units, timeZone } = useAgency();
  return { units, timeZone, words: staffWords() };
}

/** The last comparison of a provider's zones, with its date. */
export function ZoneStatusNote({ status }: { status: ZoneStatus }): ReactNode {
  return verdictOn(status, useWording()).map(({ text, tone }) => (
    <Text key={text} inherit c={COLORS[tone]}>
      {text}
    </Text>
  ));
}
