"use client";

import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { formatLength } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { publicZonePath } from "@/components/ui/paths";
import { useWords } from "@/components/ui/words";
import { useCapacity } from "@/components/zones/use-zone-shape";
import type { Zone } from "@/lib/geographies/zone";
import type { NearestBay } from "@/lib/rules/nearest-bay";

/** Where to park instead. */
export function NearestBayNote({ bay: { zone, metres, direction } }: { bay: NearestBay<Zone> }): ReactNode {
  const { units } = useAgency();
  const words = useWords();
  const capacity = useCapacity(zone.id);
  return (
    <Text size="sm" ml={34} mt={-6}>
      {words.rich<ReactNode>("spot.nearestBay", {
        name: zone.name,
        distance: formatLength(Math.max(1, Math.round(metres)), units, words),
        direction: words.t(`directions.${direction}`),
        link: (inside) => <TextLink href={publicZonePath(zone.id)}>{inside}</TextLink>,
      })}{" "}
      {capacity !== undefined && words.t("spot.capacity", { count: capacity })}
    </Text>
  );
}
