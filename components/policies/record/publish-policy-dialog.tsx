"use client";

import { Box, Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import { type ReactNode, useMemo, useState } from "react";
import { DependentChoices, useFollowing } from "@/components/publishing/dependent-choices";
import { FindingList } from "@/components/publishing/finding-list";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { MapDialog } from "@/components/ui/map-dialog";
import { PanelBody, PanelFooter, PanelSection } from "@/components/ui/map-page";
import { notifyDone } from "@/components/ui/notify";
import { useAction } from "@/components/ui/use-api";
import { useLoad } from "@/components/ui/use-load";
import { staffPath } from "@/components/zones/zone-words";
import type { Policy } from "@/lib/mds/policy/schema";
import type { PolicyPreview } from "@/lib/policies/preview";
import { formatDateTime } from "@/lib/words/dates";
import { formatCount } from "@/lib/words/units";
import { PolicyMap } from "../policy-map";
import { PublishSummary } from "./publish-summary";

interface PublishPolicyDialogProps {
  id: string;
  name: string;
  onClose: () => void;
  onDone: () => void;
}

export function PublishPolicyDialog({ id, name, onClose, onDone }: PublishPolicyDialogProps): ReactNode {
  const { timeZone } = useAgency();
  const {
    value: preview,
    error,
    reload,
  } = useLoad(id, (signal) => api<PolicyPreview>("/api/policies/publish/preview", { body: { ids: [id] }, signal }));
  const action = useAction();
  const following = useFollowing(preview?.zones.dependents);
  // Holding the preview, and not a flag, means that a tick never outlives the warnings that it was given for.
  const [ticked, setTicked] = useState<PolicyPreview>();
  const [draft] = preview?.drafts ?? [];
  const zones = preview?.zones.drafts ?? [];
  const drawn = useMemo(() => (draft ? [draft.policy] : []), [draft]);
  const findings = [
    ...(draft?.findings ?? []),
    ...zones.flatMap((zone) =>
      zone.findings.map((finding) => ({ ...finding, subject: { name: zone.name, href: staffPath(zone.id) } })),
    ),
  ]
    .sort((one, other) => one.severity.localeCompare(other.severity))
    .map((finding, index) => ({ ...finding, key: String(index) }));
  const worst = findings[0]?.severity;
  const acknowledged = preview !== undefined && ticked === preview;

  function findObstacle(): string | null {
    if (!draft) return "It is still being checked.";
    if (worst === "error") return "The errors must be fixed first.";
    if ([draft, ...zones].some((each) => each.needsSecondPerson))
      return "You worked on this, so another admin must publish it.";
    return worst && !acknowledged ? "Acknowledge the warnings first." : null;
  }

  async function publish(): Promise<void> {
    const refOf = (each: { id: string; revision: number }): object => ({ id: each.id, revision: each.revision });
    const body = {
      drafts: preview?.drafts.map(refOf),
      zones: zones.map(refOf),
      acknowledged,
      follow: following.follow,
    };
    const { policies } = await api<{ policies: [Policy] }>("/api/policies/publish", { body });
    notifyDone(`Published. It takes effect on ${formatDateTime(policies[0].start_date, timeZone)}.`);
    onDone();
    onClose();
  }

  function checkAgain(): void {
    action.clear();
    reload();
  }

  const obstacle = findObstacle();
  const markers = findings.flatMap(({ key, place, severity }) => (place ? [{ id: key, place, tone: severity }] : []));
  return (
    <MapDialog
      title={`Publish “${draft?.policy.name ?? name}”?`}
      onClose={() => action.busy || onClose()}
      map={<PolicyMap label="Map of the zones that it names" policies={drawn} markers={markers} />}
    >
      <PanelBody flush>
        {!preview &&
          (error ? (
            <Box p="md">
              <ErrorNote error={error} onRetry={reload} />
            </Box>
          ) : (
            <Loading>Checking the rules and their zones…</Loading>
          ))}
        {worst && (
          <PanelSection
            title={worst === "error" ? "To fix before publishing" : formatCount(findings.length, "warning")}
          >
            <FindingList findings={findings} />
          </PanelSection>
        )}
        {preview && draft && <PublishSummary draft={draft} preview={preview} />}
        {following.dependents.length > 0 && (
          <PanelSection title="What else refers to the old zones">
            <DependentChoices following={following} />
          </PanelSection>
        )}
      </PanelBody>
      <PanelFooter>
        <Stack gap="xs" flex={1} miw={0}>
          <ErrorNote error={action.error} onRetry={checkAgain} retryLabel="Check it again" />
          {worst === "warning" && (
            <Checkbox
              label={`I have read the ${findings.length === 1 ? "warning" : "warnings"} and want to publish anyway`}
              checked={acknowledged}
              onChange={(event) => setTicked(event.currentTarget.checked ? preview : undefined)}
            />
          )}
          <Text fz={13} c="dimmed">
            {(draft && worst !== "warning" && obstacle) ||
              "Publishing cannot be undone. A published policy never changes: it can only be replaced or ended."}
          </Text>
          <Group gap="xs" justify="flex-end">
            <Button variant="default" onClick={onClose} disabled={action.busy}>
              Cancel
            </Button>
            <ActionButton disabledReason={obstacle} loading={action.busy} onClick={() => action.run(publish)}>
              Publish
            </ActionButton>
          </Group>
        </Stack>
      </PanelFooter>
    </MapDialog>
  );
}
