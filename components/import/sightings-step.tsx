"use client";

import { Button, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { type MapZone, ZoneMap } from "@/components/map/zone-map";
import { formatCount } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { MapPage, PanelBody, PanelFooter, PanelHeader } from "@/components/ui/map-page";
import { CHECK_PATH } from "@/components/ui/paths";
import { titleOf } from "@/lib/imports/group";
import type { Preview } from "@/lib/imports/preview-job";
import type { Upload } from "./send-files";

/** Files cannot travel in an address, and this module outlives a move between pages. */
let handedOver: Upload[] | undefined;

/** The files that Import sent on to be checked, once. */
export function takeHandedOver(): Upload[] | undefined {
  const files = handedOver;
  handedOver = undefined;
  return files;
}

function useHandOver(files: Upload[]): () => void {
  const router = useRouter();
  return () => {
    handedOver = files;
    router.push(CHECK_PATH);
  };
}

/** `files` are those that were too large to be zones, if any. */
export function CheckOffer({ files }: { files: Upload[] }): ReactNode {
  const handOver = useHandOver(files);
  return (
    <>
      <Text size="sm" c="dimmed">
        For vehicles' positions or disputed fines, <TextLink href={CHECK_PATH}>check a file</TextLink>.
      </Text>
      {files.length > 0 && (
        <Button variant="light" size="xs" onClick={handOver}>
          Check this one
        </Button>
      )}
    </>
  );
}

interface SightingsStepProps {
  files: Upload[];
  preview: Preview;
  onZones: () => void;
  onRestart: () => void;
}

/** For a file that says where vehicles were. */
export function SightingsStep({ files, preview, onZones, onRestart }: SightingsStepProps): ReactNode {
  const handOver = useHandOver(files);
  const { layers, sightings } = preview;
  const points = useMemo(
    () =>
      layers
        .flatMap(({ features }) => features)
        .map(({ geometry }, at): MapZone => ({ id: `${at}`, name: "", geometry })),
    [layers],
  );
  const count = layers.reduce((sum, layer) => sum + layer.count, 0);
  const what =
    sightings === "vehicles" ? formatCount(count, "vehicle") : `${formatCount(count, "position")} with times`;
  return (
    <MapPage
      map={
        <ZoneMap
          label="The positions in the file"
          zones={points}
          clusterName={(size) => formatCount(size, "position")}
          withNeighbours
        />
      }
    >
      <PanelHeader title={titleOf(files)} description={`This file holds ${what}, and no zones.`} />
      <PanelBody>
        <Text size="sm">
          A check gives each of them the rules that bound there and then, and how far it was from the edge. Nothing is
          saved.
        </Text>
        <Button variant="subtle" size="compact-sm" w="fit-content" onClick={onZones}>
          Make zones of it all the same
        </Button>
      </PanelBody>
      <PanelFooter>
        <Button variant="default" onClick={onRestart}>
          Another file
        </Button>
        <Button flex={1} onClick={handOver}>
          Check it against the rules
        </Button>
      </PanelFooter>
    </MapPage>
  );
}
