"use client";

import { Button, Checkbox, Group, NativeSelect, Stack, Text, TextInput } from "@mantine/core";
import { useInterval } from "@mantine/hooks";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { AreaPicker } from "@/components/editor/area-picker";
import { JurisdictionField, useOwnJurisdiction } from "@/components/jurisdictions/jurisdiction-field";
import { FindingList } from "@/components/publishing/finding-list";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { ApiError, api } from "@/components/ui/api";
import { DateField } from "@/components/ui/date-field";
import { ErrorNote } from "@/components/ui/error-note";
import { MapPage, PanelBody, PanelFooter, PanelHeader } from "@/components/ui/map-page";
import { notifyDone } from "@/components/ui/notify";
import { useAction } from "@/components/ui/use-api";
import type { Shape } from "@/lib/geometry/types";
import type { Checked } from "@/lib/lifecycle/verdict";
import { NOTICE_MS } from "@/lib/mds/policy/schema";
import { MODES } from "@/lib/mds/values";
import type { Issued } from "@/lib/policies/issue";
import { formatDateTime } from "@/lib/words/dates";
import { formatCount } from "@/lib/words/units";
import classes from "./policies.module.css";
import { BACK_TO_POLICIES, MODE_LABELS, policyPath } from "./policy-words";
import { usePublishesOwnWork } from "./use-publishes-own-work";

const USUAL_HOURS = [2, 6, 12, 24];
const MINUTE = 60_000;

/** `openedAt` is the server's clock, so that the first render agrees with the server's. */
export function EmergencyClosure({ openedAt }: { openedAt: number }): ReactNode {
  const router = useRouter();
  const { timeZone } = useAgency();
  const isFinal = usePublishesOwnWork();
  const action = useAction();
  const [now, setNow] = useState(openedAt);
  useInterval(() => setNow(Date.now()), 10_000, { autoInvoke: true });
  const [shape, setShape] = useState<Shape | null>(null);
  const [reason, setReason] = useState("");
  const [end, setEnd] = useState<number | null>(null);
  const [mode, setMode] = useState<string>(MODES[0]);
  const [jurisdiction, setJurisdiction] = useState(useOwnJurisdiction());
  const [acknowledged, setAcknowledged] = useState(false);
  const [done, setDone] = useState(false);
  const start = now + NOTICE_MS;
  const refused = action.error instanceof ApiError ? (action.error.data?.drafts as Checked[] | undefined) : undefined;
  const findings = (refused ?? [])
    .flatMap((draft) => draft.findings)
    .map((finding, index) => ({ ...finding, key: String(index) }));
  const onlyWarned = findings[0]?.severity === "warning";
  const isTooSoon = end !== null && end <= start;
  const obstacle =
    (!shape && "Mark the area on the map first.") ||
    (!reason.trim() && "Give a reason first.") ||
    ((end === null || isTooSoon) && "Say when it ends first.") ||
    (onlyWarned && !acknowledged && "Acknowledge the warning first.");

  function changeShape(next: Shape | null): void {
    setShape(next);
    setAcknowledged(false);
    action.clear();
  }

  async function close(): Promise<void> {
    const body = { geography_json: shape, reason, end_date: end, mode_id: mode, jurisdiction, acknowledged };
    const { id, published } = await api<Issued>("/api/policies/closure", { body });
    setDone(true);
    notifyDone(published ? "The closure is published." : "The closure waits for an admin. Tell one now.");
    router.replace(policyPath(id));
    router.refresh();
  }

  return (
    <MapPage map={<AreaPicker value={shape} onChange={changeShape} />} width={400}>
      <PanelHeader
        title="Emergency closure"
        description="Mark the area on the map, give a reason and say when it ends."
        back={BACK_TO_POLICIES}
      />
      <PanelBody>
        <Stack gap="md">
          <TextInput
            label="Reason"
            description="It is public, and providers can show it to riders."
            placeholder="Such as: Gas leak on Main Street"
            required
            maxLength={240}
            value={reason}
            onChange={(event) => setReason(event.currentTarget.value)}
          />
          <Stack gap={6}>
            <DateField
              label="Ends"
              required
              value={end}
              onChange={setEnd}
              error={isTooSoon ? "Must be more than 20 minutes from now" : undefined}
            />
            <Group gap={6} grow>
              {USUAL_HOURS.map((hours) => (
                <Button
                  key={hours}
                  size="xs"
                  px={0}
                  variant="default"
                  onClick={() => setEnd(Math.ceil(now / MINUTE + hours * 60) * MINUTE)}
                >
                  In {formatCount(hours, "hour")}
                </Button>
              ))}
            </Group>
          </Stack>
          <NativeSelect
            label="Closed to"
            data={MODES.map((value) => ({ value, label: MODE_LABELS[value] }))}
            value={mode}
            onChange={(event) => setMode(event.currentTarget.value)}
          />
          <JurisdictionField value={jurisdiction} onChange={setJurisdiction} />
        </Stack>
      </PanelBody>
      <PanelFooter>
        <Stack gap="xs" flex={1} miw={0}>
          {refused ? <FindingList findings={findings} /> : <ErrorNote error={action.error} />}
          {onlyWarned && (
            <Checkbox
              label="Close it anyway"
              checked={acknowledged}
              onChange={(event) => setAcknowledged(event.currentTarget.checked)}
            />
          )}
          <Text className={classes.sentence}>
            Vehicles may not be ridden or parked in this area from{" "}
            {isFinal ? formatDateTime(start, timeZone) : "20 minutes after an admin publishes it"}
            {end !== null && !isTooSoon && ` until ${formatDateTime(end, timeZone)}`}.
          </Text>
          <Text fz={13} c="dimmed">
            MDS gives providers 20 minutes' notice, even in an emergency. If it cannot wait, call them too.
            {isFinal && " Publishing cannot be undone, but you can end it early."}
          </Text>
          <ActionButton
            color="red"
            disabledReason={obstacle}
            loading={action.busy || done}
            onClick={() => action.run(close)}
          >
            {isFinal ? "Publish the closure" : "Send to an admin"}
          </ActionButton>
        </Stack>
      </PanelFooter>
    </MapPage>
  );
}
