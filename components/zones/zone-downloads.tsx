"use client";

import { Button, Group } from "@mantine/core";
import { IconBraces } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Copyable } from "@/components/ui/copyable";
import { PanelSection } from "@/components/ui/map-page";
import { DownloadMenu } from "./download-menu";

/** A published zone's files and its id. */
export function ZoneDownloads({ id }: { id: string }): ReactNode {
  return (
    <PanelSection title="Data">
      <Group gap={6}>
        <DownloadMenu ids={[id]} size="xs" />
        <Button
          component="a"
          href={`/mds/2.0/geographies/${id}`}
          size="xs"
          variant="default"
          leftSection={<IconBraces size={15} />}
        >
          MDS JSON
        </Button>
      </Group>
      <Copyable value={id} label="the zone's ID" />
    </PanelSection>
  );
}
