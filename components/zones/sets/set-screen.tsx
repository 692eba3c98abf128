"use client";

import { ActionIcon, Group, Menu, Stack } from "@mantine/core";
import { IconDots, IconMapPinPlus, IconStack2 } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useMemo, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import { WaitingChanges } from "@/components/publishing/proposal-notes";
import { ReleaseButton, ReleaseDialog } from "@/components/publishing/release-drafts";
import { useAccount, useIsViewer } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { EmptyState } from "@/components/ui/empty-state";
import { formatArea, formatCount, formatEnd, formatPeriod } from "@/components/ui/formats";
import { LinkButton, TextLink } from "@/components/ui/links";
import { BACK_TO_ZONES, POLICIES_PATH, policyPath } from "@/components/ui/paths";
import { refreshPage } from "@/components/ui/refresh";
import { RenameDialog } from "@/components/ui/rename-dialog";
import { StatusBadge } from "@/components/ui/status";
import { setUrlState, useUrlState } from "@/components/ui/url-state";
import { reaches } from "@/lib/access/actor";
import type { Zone } from "@/lib/geographies/zone";
import type { SetDetails } from "@/lib/policies/read-sets";
import { useListed } from "../list/use-listed";
import { ZoneList } from "../list/zone-list";
import { AddBays } from "./add-bays";
import { DeleteSetDialog } from "./set-dialogs";

function SetPolicies({ set }: { set: SetDetails }): ReactNode {
  return (
    <Stack gap={4} aria-label="Rules that name this set" role="group">
      {set.policies.map(({ id, name, status }) => (
        <Group key={id} gap="xs" wrap="nowrap" fz="sm">
          <TextLink href={policyPath(id)} flex={1} truncate>
            {name}
          </TextLink>
          <StatusBadge status={status} />
        </Group>
      ))}
    </Stack>
  );
}

/** One set: its zones as a list beside the map, and the policies that name it. */
export function SetScreen({ set }: { set: SetDetails }): ReactNode {
  const router = useRouter();
  const { timeZone, units } = useAgency();
  const isViewer = useIsViewer();
  const obstacle = !reaches(useAccount(), set.jurisdictionKey) && "This set belongs to the whole agency.";
  const [adding, setAdding] = useUrlState("add", { push: true });
  const [doing, setDoing] = useState<"rename" | "delete" | Zone[] | null>(null);
  const { zones: all, error } = useListed();
  const zones = useMemo(() => {
    const ids = new Set(set.zoneIds);
    return all?.filter(({ id }) => ids.has(id)) ?? null;
  }, [all, set]);
  const current = useMemo(() => zones?.filter(({ status }) => status !== "retired"), [zones]);
  const close = (): void => setDoing(null);

  function refresh(): void {
    refreshZones();
    refreshPage();
  }

  /** After adding or publishing, whose result the list's filters could hide. */
  function refreshUnfiltered(): void {
    setUrlState({ q: null, status: null, type: null });
    refresh();
  }

  // An empty set can still become one of bays.
  const takesBays = set.holdsBays || current?.length === 0;
  if (adding && takesBays && current && !isViewer)
    return <AddBays set={set} zones={current} onChanged={refreshUnfiltered} onClose={() => setAdding(null)} />;

  function detailOf({ id, area }: Zone): string | undefined {
    const [closure] = set.closures[id] ?? [];
    if (closure?.isRunning) return `Closed until ${formatEnd(closure.end, timeZone)}`;
    if (closure) return `Closes: ${formatPeriod(closure.start, closure.end, timeZone)}`;
    const capacity = set.capacities[id];
    return capacity === undefined ? undefined : `${formatCount(capacity, "vehicle")} · ${formatArea(area, units)}`;
  }

  const drafts = current?.filter(({ stage }) => stage !== "published") ?? [];
  const members = current?.filter(({ stage, prevIds }) => stage === "published" || prevIds.length === 0) ?? [];
  const capacity = members.reduce((sum, { id }) => sum + (set.capacities[id] ?? 0), 0);
  const newPolicyPath = `${POLICIES_PATH}/new?zone=${set.id}`;
  const addButton = (
    <ActionButton
      size="xs"
      fz="sm"
      h={32}
      disabledReason={obstacle}
      leftSection={<IconMapPinPlus size={16} />}
      onClick={() => setAdding("bay")}
    >
      Add a bay
    </ActionButton>
  );
  return (
    <>
      <ZoneList
        zones={zones}
        error={error}
        set={set}
        detailOf={detailOf}
        header={{
          title: set.name,
          description:
            current &&
            `A set of ${formatCount(members.length, "zone")}${capacity > 0 ? `, with room for ${formatCount(capacity, "vehicle")}` : ""}`,
          back: BACK_TO_ZONES,
          actions: !isViewer && (
            <>
              {set.holdsBays && addButton}
              <Menu position="bottom-end">
                <Menu.Target>
                  <ActionIcon variant="default" size={32} aria-label="More about this set">
                    <IconDots size={16} />
                  </ActionIcon>
                </Menu.Target>
                <Menu.Dropdown>
                  <Menu.Item onClick={() => router.push(newPolicyPath)}>Add a rule</Menu.Item>
                  <Menu.Item disabled={Boolean(obstacle)} onClick={() => setDoing("rename")}>
                    Rename the set
                  </Menu.Item>
                  <Menu.Item disabled={Boolean(obstacle)} onClick={() => setDoing("delete")}>
                    Delete the set
                  </Menu.Item>
                </Menu.Dropdown>
              </Menu>
            </>
          ),
        }}
        notes={
          <>
            {set.policies.length > 0 && <SetPolicies set={set} />}
            <WaitingChanges subjectIds={[set.id]} />
          </>
        }
        nextStep={
          (drafts.length > 0 || set.policies.length === 0) &&
          members.length > 0 &&
          !isViewer && (
            <>
              <Aside w="100%">
                {set.policies.length === 0
                  ? `No rule names this set yet.${drafts.length > 0 ? " Its drafts are published with the first that does." : ""}`
                  : "Its rules take in a draft when that is published."}
              </Aside>
              {set.policies.length === 0 && <LinkButton href={newPolicyPath}>Add a rule</LinkButton>}
              {drafts.length > 0 && (
                <ReleaseButton
                  variant={set.policies.length > 0 ? "filled" : "default"}
                  what={formatCount(drafts.length, "draft")}
                  onClick={() => setDoing(drafts)}
                />
              )}
            </>
          )
        }
        empty={
          <EmptyState
            icon={<IconStack2 />}
            title="This set has no zones yet"
            actions={
              !isViewer &&
              !set.holdsBays && (
                <ActionButton variant="default" disabledReason={obstacle} onClick={() => setAdding("bay")}>
                  Draw its first bay
                </ActionButton>
              )
            }
          >
            {!isViewer &&
              "Import a file into it, or tick zones in the list of all zones. Parking bays can be drawn here."}
          </EmptyState>
        }
      />
      {doing === "rename" && (
        <RenameDialog
          title={`Rename “${set.name}”`}
          label="Name of the set"
          description="Rules that are published already keep their words."
          name={set.name}
          path={`/api/sets/${set.id}`}
          onClose={close}
          onDone={refresh}
        />
      )}
      {doing === "delete" && <DeleteSetDialog set={set} onClose={close} />}
      {Array.isArray(doing) && (
        <ReleaseDialog kind="geography" drafts={doing} onClose={close} onDone={refreshUnfiltered} />
      )}
    </>
  );
}
