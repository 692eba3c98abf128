"use client";

import { Button, Group, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { isUsable, useAllZones } from "@/components/catalog/use-all-zones";
import { useAccount } from "@/components/ui/account";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import { setPath, zonePath } from "@/components/ui/paths";
import { StatusBadge } from "@/components/ui/status";
import { useAction } from "@/components/ui/use-api";
import { replaceObstacle } from "@/components/zones/obstacles";
import { useStartVersion } from "@/components/zones/use-start-version";
import { isViewer } from "@/lib/access/actor";
import { isBoundaryItself, type Zone } from "@/lib/geographies/zone";
import { geographiesOf } from "@/lib/mds/policy/schema";
import type { PolicyDetails } from "@/lib/policies/read";

const MOST_LISTED = 50;

/** The zones that a policy names. A published policy follows a new version of one; a draft takes its draft zones as they are. */
export function PolicyZones({ record }: { record: PolicyDetails }): ReactNode {
  const router = useRouter();
  const startVersion = useStartVersion();
  const account = useAccount();
  const action = useAction();
  const { zones, byId, sets, loaded } = useAllZones();
  const named = geographiesOf(record.writtenRules ?? record.policy.rules);
  const ids = named.filter((id) => !sets.has(id));
  const isCurrent = record.status === "live" || record.status === "scheduled";
  const canChange = (zone: Zone): boolean =>
    (isCurrent || zone.stage !== "published") &&
    !isViewer(account) &&
    isUsable(zone) &&
    !isBoundaryItself(zone) &&
    !replaceObstacle(account, [zone]);
  if (!loaded || named.length === 0) return null;

  async function change(zone: Zone): Promise<void> {
    const draft =
      zone.stage === "published"
        ? zones.find(({ stage, prevIds }) => stage !== "published" && prevIds.includes(zone.id))
        : zone;
    router.push(draft ? zonePath(draft.id) : await startVersion([zone]));
  }

  return (
    <PanelSection title="Zones">
      {named
        .flatMap((id) => sets.get(id) ?? [])
        .map((set) => (
          <Group key={set.id} gap="xs" wrap="nowrap" fz="sm">
            <TextLink href={setPath(set.id)} flex={1} miw={0}>
              {set.name}
            </TextLink>
            <Text span inherit c="dimmed">
              A set, now of {formatCount(set.zoneIds.length, "zone")}
            </Text>
          </Group>
        ))}
      {ids.slice(0, MOST_LISTED).map((id) => {
        const zone = byId.get(id);
        if (!zone)
          return (
            <Text key={id} size="sm">
              No zone here has the ID {id}.
            </Text>
          );
        return (
          <Group key={id} gap="xs" wrap="nowrap" fz="sm">
            <TextLink href={zonePath(id)} flex={1} miw={0}>
              {zone.name}
            </TextLink>
            {(zone.status !== "live" || record.status === "live") && <StatusBadge status={zone.status} />}
            {canChange(zone) && (
              <Button
                size="compact-xs"
                variant="default"
                flex="none"
                aria-label={`Change the area of ${zone.name}`}
                disabled={action.busy}
                onClick={() => action.run(() => change(zone))}
              >
                Change the area
              </Button>
            )}
          </Group>
        );
      })}
      {ids.length > MOST_LISTED && (
        <Text size="sm" c="dimmed">
          And {ids.length - MOST_LISTED} more, all on the map.
        </Text>
      )}
      <ErrorNote error={action.error} />
    </PanelSection>
  );
}
