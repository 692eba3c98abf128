"use client";

import { Box, Group, Image, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Attribution } from "@/components/map/attribution";
import { type Basemap, type MapView, useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { ElsewhereError, fetchElsewhere } from "@/components/ui/fetch-elsewhere";
import { useLoad } from "@/components/ui/use-load";
import { addressOfTile, readTileAddress, tileAt } from "@/lib/settings/tile-address";

const TILES_ACROSS = 3;
const TILE_PIXELS = 256;

interface Trial {
  /** Empty where the maps would show no tile. */
  addresses: string[];
  problem?: string;
}

/** Asks for the tile at the home view, as the editor does. The other maps only show tiles, which needs no CORS. */
async function tryBasemap({ url, maxZoom }: Basemap, { center, zoom }: MapView): Promise<Trial> {
  const read = readTileAddress(url);
  if (read.problem !== undefined) return { addresses: [], problem: `The address ${read.problem}.` };
  const middle = tileAt(center, Math.max(2, Math.min(Math.round(zoom), maxZoom)));
  const addresses = Array.from({ length: TILES_ACROSS }, (_, index) =>
    addressOfTile(read.template, { ...middle, x: middle.x + index - 1 }),
  );
  const address = new URL(addressOfTile(read.template, middle));
  try {
    const answer = await (await fetchElsewhere(address)).blob();
    // A WMS sends its errors with status 200.
    const picture = await createImageBitmap(answer).catch(() => undefined);
    return picture ? { addresses } : { addresses: [], problem: `${address.host} did not answer with a picture.` };
  } catch (error) {
    if (!(error instanceof ElsewhereError)) throw error;
    if (error.isCors) return { addresses, problem: `The editor cannot show these tiles. ${error.message}` };
    return { addresses: [], problem: error.message };
  }
}

/** The ground round the home view, or why there is none. A page may call only the hosts that were saved before it loaded. */
export function BasemapPreview({ basemap }: { basemap: Basemap }): ReactNode {
  const { basemaps, homeView } = useAgency();
  const isSaved = basemaps.some(({ url }) => url === basemap.url);
  const { value: trial, error } = useLoad(isSaved ? basemap.url : null, () => tryBasemap(basemap, homeView));
  if (!isSaved) {
    return (
      <Text size="sm" c="dimmed">
        Save to see a preview.
      </Text>
    );
  }
  return (
    <>
      {trial && trial.addresses.length > 0 && (
        <Box component="figure" aria-label="Preview" pos="relative" bdrs="md" style={{ overflow: "hidden" }}>
          <Group gap={0} wrap="nowrap" justify="center" bg="gray.1">
            {trial.addresses.map((address) => (
              <Image key={address} src={address} alt="" w={TILE_PIXELS} h={120} flex="none" />
            ))}
          </Group>
          <Attribution basemap={basemap} />
        </Box>
      )}
      <ErrorNote error={error ?? trial?.problem} />
    </>
  );
}
