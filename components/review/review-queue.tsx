"use client";

import { Badge, Box } from "@mantine/core";
import { IconChecks } from "@tabler/icons-react";
import { useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { ZoneMap } from "@/components/map/zone-map";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { LinkButton } from "@/components/ui/links";
import { Loading } from "@/components/ui/loading";
import { MapPage, PanelBody, PanelHeader } from "@/components/ui/map-page";
import { toMapZone } from "@/components/zones/map-zones";
import { useHover } from "@/components/zones/use-hover";
import { refreshZones, useDrafts } from "@/components/zones/use-zones";
import { ListBar, ZoneRow } from "@/components/zones/zone-row";
import type { OutlinedZone } from "@/lib/geographies/zone";
import { formatRelative } from "@/lib/words/dates";
import { formatCount } from "@/lib/words/units";
import { reviewItems } from "./review-items";
import { ZoneReview } from "./zone-review";

const reviewPath = (id: string): string => `/admin/review?zone=${id}`;

function kindOf(group: OutlinedZone[]): string {
  const replaced = new Set(group.flatMap(({ prevIds }) => prevIds)).size;
  if (group.length > 1)
    return replaced === 1 && group.every(({ prevIds }) => prevIds.length > 0)
      ? "Split"
      : formatCount(group.length, "zone");
  return ["New zone", "New version"][replaced] ?? "Merge";
}

/** What waits for an admin. `children` lists what waits besides zones. */
export function ReviewQueue({ children }: { children?: ReactNode }): ReactNode {
  const router = useRouter();
  const { data, error } = useDrafts();
  const hover = useHover();
  const openId = useSearchParams().get("zone");
  const items = useMemo(() => reviewItems(data?.zones ?? []), [data]);
  const mapZones = useMemo(() => items.flat().map(toMapZone), [items]);
  const open = items.find((group) => group.some(({ id }) => id === openId));
  if (open) return <ZoneReview key={openId} drafts={open} />;

  const map = (
    <ZoneMap
      withNeighbours
      label="Map of the zones that wait for review"
      zones={mapZones}
      hoveredId={hover.id}
      onHover={hover.fromMap}
      onClick={({ zoneIds: [id] }) => id && router.push(reviewPath(id))}
    />
  );
  return (
    <MapPage map={map} width={420}>
      <PanelHeader title="Review" description="What waits for an admin to publish it or send it back." />
      <PanelBody flush>
        {!data &&
          (error ? (
            <Box p="md">
              <ErrorNote error={error} onRetry={refreshZones} />
            </Box>
          ) : (
            <Loading />
          ))}
        {items.length > 0 && <ListBar>{formatCount(mapZones.length, "zone")}, longest waiting first</ListBar>}
        {items.map((group) => {
          const first = group[0] as OutlinedZone;
          return (
            <ZoneRow
              key={first.id}
              zone={group.length > 1 ? { ...first, name: `${first.name} and ${group.length - 1} more` } : first}
              href={reviewPath(first.id)}
              detail={[formatRelative(first.updatedAt, Date.now()), first.reviewNote].filter(Boolean).join(" · ")}
              lit={group.some(({ id }) => id === hover.id)}
              onHover={hover.fromList}
              after={
                <Badge color="gray" flex="none">
                  {kindOf(group)}
                </Badge>
              }
            />
          );
        })}
        {children}
        {data && items.length === 0 && !children && (
          <EmptyState
            icon={<IconChecks />}
            title="Nothing waits for review"
            actions={
              <LinkButton href="/admin?status=draft" variant="default">
                See the drafts
              </LinkButton>
            }
          >
            When a planner submits a draft it appears here, with what it would change.
          </EmptyState>
        )}
      </PanelBody>
    </MapPage>
  );
}
