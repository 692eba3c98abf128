"use client";

import { Button, Group, Radio, Stack, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useMemo, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { ActionButton } from "@/components/ui/action-button";
import { ApiError } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { MapDialog } from "@/components/ui/map-dialog";
import { PanelBody, PanelFooter } from "@/components/ui/map-page";
import { notifyDone } from "@/components/ui/notify";
import { useAction, useApi } from "@/components/ui/use-api";
import type { ZoneDetails } from "@/lib/geographies/read";
import type { Zone } from "@/lib/geographies/zone";
import { collect, geometriesOf, polygonsOf } from "@/lib/geometry/parts";
import type { LngLat } from "@/lib/geometry/types";
import { useStartVersion } from "./use-start-version";

const BLADE = { color: "#4944ce", weight: 3, fillOpacity: 0 };

export function SplitDialog({ zone, onClose }: { zone: Zone; onClose: () => void }): ReactNode {
  const router = useRouter();
  const startVersion = useStartVersion();
  const action = useAction();
  const [way, setWay] = useState("line");
  const [line, setLine] = useState<LngLat[]>([]);
  const record = useApi<ZoneDetails>(`/api/geographies/${zone.id}`, { revalidateOnFocus: false, compare: Object.is });
  const geometry = useMemo(() => (record.data ? collect(geometriesOf(record.data.shape)) : null), [record.data]);
  const parts = polygonsOf(geometry).length;
  const byLine = way === "line";
  const zones = useMemo((): MapZone[] => {
    const blade: MapZone = { id: "line", name: "", style: BLADE, geometry: { type: "LineString", coordinates: line } };
    return [{ id: zone.id, name: "", status: zone.status, geometry }, ...(byLine && line.length > 1 ? [blade] : [])];
  }, [zone.id, zone.status, geometry, line, byLine]);

  function redraw(next: LngLat[]): void {
    action.clear();
    setLine(next);
  }

  const split = (): Promise<boolean> =>
    action.run(async () => {
      const path = await startVersion([zone], byLine ? { line } : {});
      await refreshZones();
      notifyDone("Each part is now a draft. Name them, then publish them together.");
      router.push(path);
      onClose();
    });

  const map = (
    <ZoneMap
      withNeighbours
      label="Map to draw the dividing line on"
      zones={zones}
      markers={byLine ? line.map((place, index) => ({ id: String(index), place })) : []}
      onClick={byLine ? ({ place }) => redraw([...line, place]) : undefined}
    />
  );
  return (
    <MapDialog title={`Split “${zone.name}”`} onClose={onClose} map={map}>
      <PanelBody>
        <Text size="sm">
          Each part becomes a draft. The zone stays as it is until they are published together and replace it.
        </Text>
        <Radio.Group label="How to divide it" value={way} onChange={setWay}>
          <Stack gap="sm" mt="xs">
            <Radio
              value="line"
              label="Along a line"
              description="Click the map to draw a line that starts and ends outside the zone. With the keyboard, move the map with the arrow keys and press Enter for each point."
            />
            <Radio
              value="parts"
              label="Into its separate parts"
              disabled={parts < 2}
              description={parts < 2 ? "This zone is in one piece." : `It has ${formatCount(parts, "part")}.`}
            />
          </Stack>
        </Radio.Group>
        {byLine && line.length > 0 && (
          <Group gap="xs">
            <Text size="sm" flex={1} role="status">
              {formatCount(line.length, "point")}
            </Text>
            <Button size="xs" variant="default" onClick={() => redraw(line.slice(0, -1))}>
              Undo the last point
            </Button>
            <Button size="xs" variant="default" onClick={() => redraw([])}>
              Start again
            </Button>
          </Group>
        )}
        <ErrorNote
          error={(action.error instanceof ApiError && action.error.fields.split) || action.error || record.error}
        />
      </PanelBody>
      <PanelFooter>
        <Button variant="default" ml="auto" onClick={onClose}>
          Cancel
        </Button>
        <ActionButton
          disabledReason={byLine && line.length < 2 && "Draw a line across the zone first."}
          loading={action.busy}
          onClick={split}
        >
          Split into drafts
        </ActionButton>
      </PanelFooter>
    </MapDialog>
  );
}
