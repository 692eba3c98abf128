import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";

/** On the page of a zone that was imported from an address. */
export function ZoneSource({ sourceId, address }: { sourceId: string; address: string }): ReactNode {
  return (
    <PanelSection title="Imported from">
      <Text size="sm" c="dimmed" lineClamp={2} style={{ overflowWrap: "anywhere" }}>
        {address}
      </Text>
      <LinkButton
        href={`/admin/import?check=${encodeURIComponent(sourceId)}`}
        variant="default"
        size="xs"
        w="fit-content"
      >
        Check for a new edition
      </LinkButton>
    </PanelSection>
  );
}
