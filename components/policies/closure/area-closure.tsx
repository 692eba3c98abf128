"use client";

import { Checkbox, Stack, Text } from "@mantine/core";
import { useInterval } from "@mantine/hooks";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useOwnJurisdiction } from "@/components/catalog/jurisdiction-field";
import { AreaPicker } from "@/components/editor/area-picker";
import { FindingList } from "@/components/publishing/finding-list";
import { usePublishesOwnWork } from "@/components/publishing/use-publishes-own-work";
import { OutcomeView } from "@/components/timeline/outcome-view";
import { useWideBan } from "@/components/timeline/use-wide-ban";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { ApiError, api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { formatDateTime, formatEnd, staffWords } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelFooter, PanelHeader } from "@/components/ui/map-page";
import { notifyDone } from "@/components/ui/notify";
import { BACK_TO_POLICIES, policyPath } from "@/components/ui/paths";
import { useAction } from "@/components/ui/use-api";
import type { Submitted } from "@/lib/changes/requests";
import type { Shape } from "@/lib/geometry/types";
import type { Checked } from "@/lib/lifecycle/publishable";
import { endsBeforeStart, soonestStart } from "@/lib/timeline/soonest";
import { describeDates } from "@/lib/words/schedule";
import classes from "../policies.module.css";
import { useSchedule } from "../when/use-schedule";
import { type Closure, ClosureFields } from "./closure-fields";
import { OutlinePicker } from "./outline-picker";
import { useClosurePreview } from "./use-closure-preview";

/** `openedAt` is the server's clock, so that the first render agrees with the server's. */
export function AreaClosure({ openedAt }: { openedAt: number }): ReactNode {
  const router = useRouter();
  const { timeZone } = useAgency();
  const isFinal = usePublishesOwnWork();
  const action = useAction();
  const [now, setNow] = useState(openedAt);
  useInterval(() => setNow(Date.now()), 10_000, { autoInvoke: true });
  const [shape, setShape] = useState<Shape | null>(null);
  const jurisdiction = useOwnJurisdiction();
  const [closure, setClosure] = useState<Closure>({
    reason: "",
    start: null,
    end: null,
    mode: "micromobility",
    jurisdiction,
    note: "",
  });
  const [acknowledged, setAcknowledged] = useState(false);
  const [done, setDone] = useState(false);
  const when = useSchedule(now, "now");
  const several = when.expanded;
  const isPlanned = when.schedule.kind !== "now";
  const { reason, end } = closure;
  const planned = isPlanned ? closure.start : null;
  const start = soonestStart(now, planned);
  const refused = action.error instanceof ApiError ? (action.error.data?.drafts as Checked[] | undefined) : undefined;
  const findings = (refused ?? [])
    .flatMap((draft) => draft.findings)
    .map((finding, index) => ({ ...finding, key: String(index) }));
  const onlyWarned = findings[0]?.severity === "warning";
  const isTooSoon = endsBeforeStart(end, start, now);
  const singleDateObstacle =
    (isPlanned && planned === null && "Say when it starts first.") ||
    ((end === null || isTooSoon) && "Say when it ends first.");
  const lacking =
    (!shape && "Mark the area on the map first.") ||
    (!reason.trim() && "Give a reason first.") ||
    (several ? several.problem : singleDateObstacle);
  const wished = {
    geography_json: shape,
    reason,
    ...(several ? { dates: several.dates } : { start_date: planned, end_date: end }),
    mode_id: closure.mode,
    jurisdiction: closure.jurisdiction,
  };
  const preview = useClosurePreview(lacking ? null : wished);
  const wideBan = useWideBan(isFinal ? preview.outcome : undefined);
  const obstacle = lacking || (onlyWarned && !acknowledged && "Acknowledge the warning first.") || wideBan.obstacle;

  function changeShape(next: Shape | null): void {
    setShape(next);
    setAcknowledged(false);
    action.clear();
  }

  function datesInWords(): string {
    if (several) return describeDates(several.dates, timeZone, staffWords());
    const from =
      isFinal || start === planned ? formatDateTime(start, timeZone) : "20 minutes after an admin publishes it";
    return end === null || isTooSoon ? `from ${from}` : `from ${from} until ${formatEnd(end, timeZone)}`;
  }

  async function close(): Promise<void> {
    const body = { ...wished, note: closure.note, acknowledged };
    const { id, published } = await api<Submitted>("/api/policies/closure", { body });
    setDone(true);
    const waiting = isPlanned ? "Submitted for review." : "The closure waits for an admin. Tell one now.";
    notifyDone(published ? "The closure is published." : waiting);
    router.replace(policyPath(id));
    router.refresh();
  }

  return (
    <MapPage map={<AreaPicker value={shape} onChange={changeShape} />}>
      <PanelHeader
        title="Close an area"
        description="For an emergency or an event. It opens again by itself."
        back={BACK_TO_POLICIES}
      />
      <PanelBody>
        <OutlinePicker isMarked={shape !== null} onPick={changeShape} />
        <ClosureFields
          closure={closure}
          onChange={(change) => setClosure({ ...closure, ...change })}
          when={when}
          now={now}
          endProblem={isTooSoon ? `Must be after it starts, on ${formatDateTime(start, timeZone)}` : undefined}
          isReviewed={!isFinal}
        />
        {preview.outcome && <OutcomeView outcome={preview.outcome} />}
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
            {several?.problem ?? `Vehicles may not be ridden or parked in this area ${datesInWords()}.`}
          </Text>
          <Text fz={13} c="dimmed">
            {!isPlanned &&
              "Providers are owed 20 minutes' notice, even in an emergency. If it cannot wait, call them too."}
            {!isFinal && isPlanned && "Nothing is public until an admin publishes it."}
            {isFinal && " Publishing cannot be undone, but you can move it or end it early."}
          </Text>
          {wideBan.field}
          <ActionButton
            color={isPlanned ? undefined : "red"}
            disabledReason={obstacle || (preview.isLoading && "Working out what changes…")}
            loading={action.busy || done}
            onClick={() => action.run(close)}
          >
            {isFinal ? "Publish the closure" : "Submit for review"}
          </ActionButton>
        </Stack>
      </PanelFooter>
    </MapPage>
  );
}
