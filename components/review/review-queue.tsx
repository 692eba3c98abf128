"use client";

import { Badge, Box, NavLink } from "@mantine/core";
import { IconCalendarEvent, IconChecks } from "@tabler/icons-react";
import Link from "next/link";
import { useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { nameOfKey } from "@/components/catalog/jurisdiction-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { refreshZones, useDrafts } from "@/components/catalog/use-zones";
import { ZoneMap } from "@/components/map/zone-map";
import { PolicyRow } from "@/components/policies/policy-row";
import { useAllZones } from "@/components/policies/use-all-zones";
import { requestPath, requestWords } from "@/components/timeline/request-words";
import { useAgency } from "@/components/ui/agency";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { LinkButton } from "@/components/ui/links";
import { Loading } from "@/components/ui/loading";
import { MapPage, PanelBody, PanelHeader } from "@/components/ui/map-page";
import { toMapZone } from "@/components/zones/map-zones";
import { useHover } from "@/components/zones/use-hover";
import { ListBar, ZoneRow } from "@/components/zones/zone-row";
import type { ChangeRequest } from "@/lib/changes/requests";
import type { OutlinedZone } from "@/lib/geographies/zone";
import { geographiesOf } from "@/lib/mds/policy/schema";
import type { StaffPolicy } from "@/lib/policies/staff-policy";
import { formatRelative } from "@/lib/words/dates";
import { ChangeReview } from "./change-review";
import { reviewItems } from "./review-items";
import { ZoneReview } from "./zone-review";

const reviewPath = (id: string): string => `/admin/review?zone=${id}`;
const policyReviewPath = (id: string): string => `/admin/review?policy=${id}`;

function kindOf(group: OutlinedZone[]): string {
  const replaced = new Set(group.flatMap(({ prevIds }) => prevIds)).size;
  if (group.length > 1)
    return replaced === 1 && group.every(({ prevIds }) => prevIds.length > 0)
      ? "Split"
      : formatCount(group.length, "zone");
  return ["New zone", "New version"][replaced] ?? "Merge";
}

interface ReviewQueueProps {
  /** Those in review, longest waiting first. */
  policies: StaffPolicy[];
  changes: ChangeRequest[];
  now: number;
}

/** What waits for an admin. */
export function ReviewQueue({ policies, changes, now }: ReviewQueueProps): ReactNode {
  const { timeZone } = useAgency();
  const router = useRouter();
  const { data, error } = useDrafts();
  const hover = useHover();
  const address = useSearchParams();
  const openId = address.get("zone");
  const openChange = changes.find(({ id }) => id === address.get("change"));
  const items = useMemo(() => reviewItems(data?.zones ?? []), [data]);
  const { byId } = useAllZones();
  const jurisdictions = useJurisdictions();
  const detailOf = (draft: StaffPolicy | OutlinedZone, at: number): string =>
    [
      draft.jurisdictionKey && nameOfKey(jurisdictions, draft.jurisdictionKey),
      formatRelative(draft.updatedAt, at),
      draft.reviewNote,
    ]
      .filter(Boolean)
      .join(" · ");
  const mapZones = useMemo(() => {
    const named = geographiesOf(policies.flatMap(({ policy }) => policy.rules)).flatMap((id) => byId.get(id) ?? []);
    return [...new Map([...named, ...items.flat()].map((zone) => [zone.id, zone])).values()].map(toMapZone);
  }, [items, policies, byId]);
  const policyOn = (zoneId: string | null): StaffPolicy | undefined =>
    policies.find(({ policy }) => geographiesOf(policy.rules).includes(zoneId ?? ""));
  function openAt(zoneId: string): void {
    const item = policyOn(zoneId);
    router.push(item ? policyReviewPath(item.id) : reviewPath(zoneId));
  }
  const open = items.find((group) => group.some(({ id }) => id === openId));
  if (open) return <ZoneReview key={openId} drafts={open} />;

  const map = (
    <ZoneMap
      withNeighbours
      label="Map of the zones that wait for review"
      zones={mapZones}
      hoveredId={hover.id}
      onHover={hover.fromMap}
      onClick={({ zoneIds: [id] }) => id && openAt(id)}
    />
  );
  return (
    <MapPage map={map}>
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
        {changes.length > 0 && (
          <ListBar>{formatCount(changes.length, "change")} of dates or sets, longest waiting first</ListBar>
        )}
        {changes.map((change) => (
          <NavLink
            key={change.id}
            component={Link}
            href={requestPath(change.id)}
            px="md"
            leftSection={<IconCalendarEvent size={18} />}
            label={requestWords(change, timeZone)}
            description={[change.authorName, formatRelative(change.createdAt, now), change.reviewNote]
              .filter(Boolean)
              .join(" · ")}
          />
        ))}
        {openChange && <ChangeReview key={openChange.id} request={openChange} />}
        {policies.length > 0 && (
          <ListBar>{formatCount(policies.length, "policy", "policies")}, longest waiting first</ListBar>
        )}
        {policies.map((item) => (
          <PolicyRow
            key={item.id}
            item={item}
            href={policyReviewPath(item.id)}
            detail={detailOf(item, now)}
            lit={item === policyOn(hover.id)}
          />
        ))}
        {items.length > 0 && <ListBar>{formatCount(items.flat().length, "zone")}, longest waiting first</ListBar>}
        {items.map((group) => {
          const first = group[0] as OutlinedZone;
          return (
            <ZoneRow
              key={first.id}
              zone={group.length > 1 ? { ...first, name: `${first.name} and ${group.length - 1} more` } : first}
              href={reviewPath(first.id)}
              detail={detailOf(first, Date.now())}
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
        {data && items.length + policies.length + changes.length === 0 && (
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
