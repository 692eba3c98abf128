"use client";

import { Button, Group, Select, Stack } from "@mantine/core";
import { IconRoad } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import { isUsable, useAllZones } from "@/components/catalog/use-all-zones";
import { beginStreet } from "@/components/editor/model/commands";
import { geometryOfPieces, piecesFromShape } from "@/components/editor/model/pieces";
import { commit } from "@/components/editor/model/session";
import { LayersList } from "@/components/editor/panel/layers-list";
import { ShapeDetails } from "@/components/editor/panel/shape-details";
import type { Drawing } from "@/components/editor/use-drawing";
import { api } from "@/components/ui/api";
import { Disclosure } from "@/components/ui/disclosure";
import { useAction } from "@/components/ui/use-api";
import type { ZoneDetails } from "@/lib/geographies/read";
import { boundsOf } from "@/lib/geometry/measure";
import { zoneChoice } from "../form/zone-field";

/** The quick ways to a closure's area: a street, or a zone's outline. */
export function OutlinePicker({ drawing }: { drawing: Drawing }): ReactNode {
  const { store, shape, inspection, setFit } = drawing;
  const { zones, loaded } = useAllZones();
  const action = useAction();
  const choices = useMemo(() => zones.filter((zone) => isUsable(zone) && zone.area > 0).map(zoneChoice), [zones]);
  const needsMending = shape !== null && inspection.findings.some(({ severity }) => severity === "error");

  /** A copy, so that the closure can grow or end while the zone stays as it is. */
  async function copyOutline(id: string): Promise<void> {
    const pieces = piecesFromShape((await api<ZoneDetails>(`/api/geographies/${id}`)).shape);
    store.update((session) => commit(session, "Copy an outline", pieces));
    setFit(boundsOf(geometryOfPieces(pieces)));
  }

  return (
    <Stack gap={6}>
      <Group gap="xs" align="flex-end" wrap="nowrap">
        <Select
          label="Area"
          flex={1}
          placeholder={shape ? "As marked on the map" : "Draw, or copy a zone's outline"}
          data={choices}
          value={null}
          searchable
          limit={100}
          nothingFoundMessage={loaded ? "No zone has that name" : "Loading the zones…"}
          error={action.error?.message}
          onChange={(id) => id && action.run(() => copyOutline(id))}
        />
        <Button
          variant="default"
          px="sm"
          leftSection={<IconRoad size={16} />}
          onClick={() => store.update(beginStreet)}
        >
          A street
        </Button>
      </Group>
      {needsMending && <ShapeDetails drawing={drawing} />}
      <Disclosure summary="Parts and map layers">
        {!needsMending && <ShapeDetails drawing={drawing} />}
        <LayersList drawing={drawing} />
      </Disclosure>
    </Stack>
  );
}
