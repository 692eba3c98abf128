"use client";

import { Button, Group, Text } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { useDestinations } from "@/components/catalog/jurisdiction-field";
import { useStreetLayers } from "@/components/catalog/use-street-layers";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { HiddenFromViewers, useAccount, useIsViewer } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount, formatDate } from "@/components/ui/formats";
import { LinkButton } from "@/components/ui/links";
import { MapPage, PanelBody, PanelHeader, PanelSection } from "@/components/ui/map-page";
import { BACK_TO_ZONES, zonePath } from "@/components/ui/paths";
import { reaches } from "@/lib/access/actor";
import type { StreetLayer } from "@/lib/streets/layer";
import type { Upload } from "../send-files";
import { StreetsImport } from "./streets-import";
import { StreetsSource } from "./streets-source";

const EXTENT = { color: "#4944ce", dash: [6, 5], fillOpacity: 0.04 };

function extentOf({ id, name, bounds: [west, south, east, north] }: StreetLayer): MapZone {
  const corners = [west, east, east, west, west].map((longitude, at) => [
    longitude,
    at === 2 || at === 3 ? north : south,
  ]);
  return { id, name, style: EXTENT, geometry: { type: "Polygon", coordinates: [corners] } };
}

function LayerRow({ layer, onRemove }: { layer: StreetLayer; onRemove: () => void }): ReactNode {
  const { timeZone } = useAgency();
  const { name, jurisdictionKey, streetCount, lineCount, importedAt } = layer;
  const destinations = useDestinations();
  const owner = destinations.find(({ value }) => value === (jurisdictionKey ?? ""))?.label;
  const mayRemove = reaches(useAccount(), jurisdictionKey);
  return (
    <Group justify="space-between" wrap="nowrap" gap="xs">
      <div style={{ minWidth: 0 }}>
        <Text size="sm" fw={560} truncate>
          {name}
        </Text>
        <Text size="xs" c="dimmed">
          {formatCount(streetCount, "street")} in {formatCount(lineCount, "line")} ·{" "}
          {owner ?? jurisdictionKey ?? "The whole agency"} · {formatDate(importedAt, timeZone)}
        </Text>
      </div>
      {mayRemove && (
        <HiddenFromViewers>
          <Button size="xs" variant="default" flex="none" aria-label={`Remove ${name}`} onClick={onRemove}>
            Remove
          </Button>
        </HiddenFromViewers>
      )}
    </Group>
  );
}

/** The centrelines that are stored, and the way to add or replace them. */
export function StreetsScreen(): ReactNode {
  const { data, error, mutate } = useStreetLayers();
  const isViewer = useIsViewer();
  const [files, setFiles] = useState<Upload[] | null>(null);
  const [removing, setRemoving] = useState<StreetLayer | null>(null);
  const extents = useMemo(() => data?.layers.map(extentOf) ?? [], [data]);
  if (files) return <StreetsImport files={files} onBack={() => setFiles(null)} onDone={() => setFiles(null)} />;

  async function remove({ id }: StreetLayer): Promise<void> {
    await api(`/api/streets/${id}`, { method: "DELETE" });
    await mutate();
  }

  return (
    <MapPage map={<ZoneMap label="How far the streets reach" withNeighbours zones={extents} />}>
      <PanelHeader
        back={BACK_TO_ZONES}
        title="Streets"
        description="With your street centrelines, the editor makes a zone from a street's name and snaps to streets. Only staff see them."
      />
      <PanelBody flush>
        {isViewer && extents.length === 0 && (
          <PanelSection title="In use">
            <ErrorNote error={error} onRetry={mutate} />
            {data && <Text size="sm">No centrelines have been imported.</Text>}
          </PanelSection>
        )}
        {data && data.layers.length > 0 && (
          <PanelSection title="In use">
            {data.layers.map((layer) => (
              <LayerRow key={layer.id} layer={layer} onRemove={() => setRemoving(layer)} />
            ))}
            <HiddenFromViewers>
              <LinkButton href={zonePath("new")} variant="light" size="xs" w="fit-content">
                Draw a zone
              </LinkButton>
            </HiddenFromViewers>
          </PanelSection>
        )}
        <HiddenFromViewers>
          <PanelSection title={extents.length > 0 ? "Import newer centrelines" : "Import centrelines"}>
            <ErrorNote error={error} onRetry={mutate} />
            <StreetsSource onFiles={setFiles} />
          </PanelSection>
        </HiddenFromViewers>
      </PanelBody>
      {removing && (
        <ConfirmDialog
          title={`Remove “${removing.name}”?`}
          confirmLabel="Remove the streets"
          danger
          onClose={() => setRemoving(null)}
          onConfirm={() => remove(removing)}
        >
          To have them back, you will need the file again. Zones that were made from them stay as they are.
        </ConfirmDialog>
      )}
    </MapPage>
  );
}
