"use client";

import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { TextLink } from "@/components/ui/links";
import { publicZonePath } from "@/components/ui/paths";
import { useCapacity } from "@/components/zones/use-zone-shape";
import type { Zone } from "@/lib/geographies/zone";
import type { NearestBay } from "@/lib/rules/nearest-bay";
import { formatCount, formatLength } from "@/lib/words/units";

/** Where to park instead. */
export function NearestBayNote({ bay: { zone, metres, direction } }: { bay: NearestBay<Zone> }): ReactNode {
  const { units } = useAgency();
  const capacity = useCapacity(zone.id);
  return (
    <Text size="sm" ml={34} mt={-6}>
      The nearest open bay is{" "}
      <TextLink href={publicZonePath(zone.id)} underline="always">
        {zone.name}
      </TextLink>
      , {formatLength(Math.max(1, Math.round(metres)), units)} to the {direction}.
      {capacity !== undefined && ` It holds ${formatCount(capacity, "vehicle")}.`}
    </Text>
  );
}
