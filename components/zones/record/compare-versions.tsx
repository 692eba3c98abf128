"use client";

import { Button, NativeSelect, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { ChangedFields } from "@/components/publishing/changed-fields";
import { DifferenceFigures } from "@/components/publishing/zone-difference";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { formatDate } from "@/components/ui/formats";
import { Loading } from "@/components/ui/loading";
import { PanelSection } from "@/components/ui/map-page";
import type { Zone } from "@/lib/geographies/zone";
import type { VersionDifference } from "./use-version-difference";

interface CompareVersionsProps {
  zone: Zone;
  versions: Zone[];
  difference: VersionDifference;
}

export function CompareVersions({
  zone,
  versions,
  difference: { pair, compare, comparison },
}: CompareVersionsProps): ReactNode {
  const { timeZone } = useAgency();
  const earlier = versions.find(({ id }) => zone.prevIds.includes(id));
  const later = versions.find(({ prevIds }) => prevIds.includes(zone.id));
  if (!earlier && !later) return null;

  const choices = versions.map(({ id, name, publishedDate }, index) => ({
    value: id,
    label: `${index + 1}. ${name} (${publishedDate === null ? "draft" : formatDate(publishedDate, timeZone)})`,
  }));
  const toggle = (
    <Button
      size="compact-sm"
      variant="light"
      onClick={() => compare(pair ? null : earlier ? [earlier.id, zone.id] : [zone.id, later?.id ?? ""])}
    >
      {pair ? "Stop comparing" : "Compare versions"}
    </Button>
  );
  return (
    <PanelSection title="Difference" action={toggle}>
      {pair ? (
        <>
          <NativeSelect
            label="From"
            data={choices}
            value={pair[0].id}
            onChange={(event) => compare([event.currentTarget.value, pair[1].id])}
          />
          <NativeSelect
            label="To"
            data={choices}
            value={pair[1].id}
            onChange={(event) => compare([pair[0].id, event.currentTarget.value])}
          />
          <ErrorNote error={comparison.error} onRetry={comparison.reload} />
          {comparison.value ? (
            <DifferenceFigures comparison={comparison.value} />
          ) : (
            !comparison.error && <Loading>Comparing…</Loading>
          )}
          <ChangedFields before={pair[0]} after={pair[1]} />
        </>
      ) : (
        <Text size="sm" c="dimmed">
          See the ground gained and lost between any two versions.
        </Text>
      )}
    </PanelSection>
  );
}
