"use client";

import { Button, Group } from "@mantine/core";
import { IconBraces } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { PanelSection } from "@/components/ui/map-page";
import { RecordIds } from "@/components/ui/record-ids";
import { useWords } from "@/components/ui/words";
import { DownloadMenu } from "./download-menu";

/** A published zone's files and its id. */
export function ZoneDownloads({ id, hash }: { id: string; hash?: string }): ReactNode {
  const { t } = useWords();
  return (
    <PanelSection title={t("data.title")}>
      <Group gap={6} data-screen-only>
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
      <RecordIds id={id} label={t("data.zoneId")} hash={hash} />
    </PanelSection>
  );
}
