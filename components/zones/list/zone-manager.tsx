"use client";

import { IconPlus, IconPolygon } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useSets } from "@/components/catalog/use-zones";
import { ImportLink } from "@/components/shell/import-link";
import { HiddenFromViewers } from "@/components/ui/account";
import { EmptyState } from "@/components/ui/empty-state";
import { LinkButton } from "@/components/ui/links";
import { IMPORT_PATH, zonePath } from "@/components/ui/paths";
import { useListed } from "./use-listed";
import { ZoneList } from "./zone-list";

/** Every zone and set. */
export function ZoneManager(): ReactNode {
  const { zones, error } = useListed();
  const sets = useSets();
  return (
    <ZoneList
      zones={sets.data ? zones : null}
      error={error ?? sets.error}
      sets={sets.data?.sets}
      header={{
        title: "Zones",
        actions: (
          <HiddenFromViewers>
            <ImportLink href={IMPORT_PATH} />
            <LinkButton href={zonePath("new")} size="xs" fz="sm" h={32} leftSection={<IconPlus size={16} />}>
              Draw a zone
            </LinkButton>
          </HiddenFromViewers>
        ),
      }}
      empty={
        <EmptyState
          icon={<IconPolygon />}
          title="No zones yet"
          actions={
            <HiddenFromViewers>
              <LinkButton href={IMPORT_PATH} variant="default">
                Import a file
              </LinkButton>
            </HiddenFromViewers>
          }
        >
          <HiddenFromViewers>
            Draw your first zone on the map, or import a shapefile, GeoJSON or KML. A good start is the city boundary.
          </HiddenFromViewers>
        </EmptyState>
      }
    />
  );
}
