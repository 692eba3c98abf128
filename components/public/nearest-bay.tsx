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
import { translatedName } from "@/lib/mds/policy/translated-name";
import { hiredVehiclesPhrase } from "@/lib/rules/bays";
import type { NearestBay } from "@/lib/rules/nearest-bay";

/** Where to park instead. It names the vehicles unless it is the answer for all of them. */
export function NearestBayNote({ bay: { zone, vehicles, metres, direction } }: { bay: NearestBay<Zone> }): ReactNode {
  const { units } = useAgency();
  const words = useWords();
  const capacity = useCapacity(zone.id);
  const whom = hiredVehiclesPhrase(vehicles, words);
  return (
    <Text size="sm" ml={34} mt={-6}>
      {words.rich<ReactNode>(whom ? "spot.nearestBayFor" : "spot.nearestBay", {
        vehicles: whom ?? "",
        name: translatedName(zone.name, words),
        distance: formatLength(Math.max(1, Math.round(metres)), units, words),
        direction: words.t(`directions.${direction}`),
        link: (inside) => <TextLink href={publicZonePath(zone.id)}>{inside}</TextLink>,
      })}{" "}
      {capacity !== undefined && words.t("spot.capacity", { count: capacity })}
    </Text>
  );
}
