"use client";

import { Stack, Text } from "@mantine/core";
import { useInterval } from "@mantine/hooks";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useOwnJurisdiction } from "@/components/catalog/jurisdiction-field";
import { DrawingMap } from "@/components/editor/drawing-map";
import { useDrawing, useNewSession, useSuggestedName } from "@/components/editor/use-drawing";
import { AddControls, AloneSwitch } from "@/components/publishing/add-controls";
import { PreviewBody } from "@/components/publishing/preview-body";
import { useEmptyDateWords } from "@/components/publishing/proposal-notes";
import { PublishControls } from "@/components/publishing/publish-controls";
import { useOpenProposal } from "@/components/publishing/use-open-proposal";
import { usePublishesOwnWork } from "@/components/publishing/use-publishes-own-work";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { Aside } from "@/components/ui/aside";
import { ErrorNote } from "@/components/ui/error-note";
import { formatDateTime, formatEnd, staffWords } from "@/components/ui/formats";
import { MapPage, PanelBody, PanelFooter, PanelHeader } from "@/components/ui/map-page";
import { notifyDone } from "@/components/ui/notify";
import { BACK_TO_POLICIES, policyPath } from "@/components/ui/paths";
import { refreshPage } from "@/components/ui/refresh";
import { useLeaveGuard } from "@/components/ui/use-leave-guard";
import type { Mode } from "@/lib/mds/modes";
import type { Submitted } from "@/lib/proposals/listed-proposal";
import { spanWords } from "@/lib/timeline/consequences";
import { endsBeforeStart, soonestStart } from "@/lib/timeline/soonest";
import { describeDates, newSchedule } from "@/lib/words/schedule";
import classes from "../policies.module.css";
import { useSchedule } from "../when/use-schedule";
import { ClosureFields, type ClosureForm, LONGEST_REASON } from "./closure-fields";
import { OutlinePicker } from "./outline-picker";
import { useClosurePreview } from "./use-closure-preview";

/** `openedAt` is the server's clock, so that the first render agrees with the server's. */
export function AreaClosure({ openedAt, modes }: { openedAt: number; modes: Mode[] }): ReactNode {
  const router = useRouter();
  const { timeZone } = useAgency();
  const isFinal = usePublishesOwnWork();
  const { proposal } = useOpenProposal();
  const [isAlone, setAlone] = useState(false);
  const [now, setNow] = useState(openedAt);
  useInterval(() => setNow(Date.now()), 10_000, { autoInvoke: true });
  const jurisdiction = useOwnJurisdiction();
  const [closure, setClosure] = useState<ClosureForm>({
    reason: "",
    start: null,
    end: null,
    mode: "micromobility",
    jurisdiction,
  });
  const drawing = useDrawing(useNewSession(), { jurisdictionKey: closure.jurisdiction, mayCopy: true });
  const { shape } = drawing;
  // The closure and its zone are named after the reason.
  useSuggestedName(drawing, closure.reason, (name) =>
    setClosure({ ...closure, reason: name.slice(0, LONGEST_REASON) }),
  );
  const [done, setDone] = useState(false);
  const when = useSchedule(now, () => newSchedule("now"));
  const several = when.expanded;
  const isPlanned = when.schedule.kind !== "now";
  // An emergency cannot wait for a proposal.
  const offered = isPlanned ? proposal : undefined;
  const joined = isAlone ? undefined : offered;
  const emptyDate = useEmptyDateWords(joined);
  const { reason, end } = closure;
  useLeaveGuard(!done && (shape !== null || reason !== "" || when.isChanged));
  const planned = isPlanned ? (closure.start ?? joined?.date ?? null) : null;
  const start = soonestStart(now, planned);
  const isTooSoon = endsBeforeStart(end, start, now);
  const singleDateObstacle =
    (isPlanned && planned === null && "Say when it starts first.") ||
    ((end === null || isTooSoon) && "Say when it ends first.");
  const lacking =
    (!shape && "Mark the area on the map first.") ||
    drawing.obstacle ||
    (!reason.trim() && "Give a reason first.") ||
    (several ? several.problem : singleDateObstacle);
  const wished = {
    geography_json: shape,
    reason,
    ...(several ? when.timing : { start_date: isPlanned ? closure.start : null, end_date: end }),
    proposal: joined?.id,
    mode_id: closure.mode,
    jurisdiction: closure.jurisdiction,
  };
  const preview = useClosurePreview(lacking ? null : wished);
  // The fields fill the panel, so errors and warnings are brought into view, once for each that is new.
  const objections = useRef<HTMLDivElement>(null);
  const lastObjected = useRef("");
  useEffect(() => {
    if (!preview.value) return;
    const objected = [...preview.value.problems, ...preview.value.cautions].map(({ code }) => code).join();
    if (objected && objected !== lastObjected.current) objections.current?.scrollIntoView({ block: "start" });
    lastObjected.current = objected;
  }, [preview.value]);
  const obstacle = lacking || (Boolean(preview.error) && "It cannot be done like this.") || (done && "It is saved.");

  function datesInWords(): string {
    if (several) return describeDates(several.dates, timeZone, staffWords());
    const hasEnd = end !== null && !isTooSoon;
    if (!isFinal && start !== planned)
      return `from 20 minutes after an admin publishes it${hasEnd ? ` until ${formatEnd(end, timeZone)}` : ""}`;
    return hasEnd
      ? spanWords(start, end, { timeZone, words: staffWords() })
      : `from ${formatDateTime(start, timeZone)}`;
  }

  async function close(choices: { acknowledged?: boolean; note?: string }): Promise<void> {
    const { id, published } = await api<Submitted>("/api/policies/closure", {
      body: { ...wished, ...choices },
    });
    setDone(true);
    const waiting = isPlanned ? "Submitted for review." : "The closure waits for an admin. Tell one now.";
    if (joined) notifyDone(`Added to “${joined.title}”.`);
    else notifyDone(published ? "The closure is published." : waiting);
    router.replace(policyPath(id));
    refreshPage();
  }

  return (
    <MapPage map={<DrawingMap drawing={drawing} />}>
      <PanelHeader
        title="Close an area"
        description="For an emergency or an event. It opens again by itself."
        back={BACK_TO_POLICIES}
      />
      <PanelBody flush>
        <Stack gap="md" p="md">
          <OutlinePicker drawing={drawing} />
          <ClosureFields
            modes={modes}
            closure={closure}
            onChange={(change) => setClosure({ ...closure, ...change })}
            when={when}
            now={now}
            emptyStart={joined?.date ? emptyDate : undefined}
            endProblem={isTooSoon ? `Must be after it starts, on ${formatDateTime(start, timeZone)}` : undefined}
          />
          <ErrorNote error={preview.error} onRetry={preview.reload} />
        </Stack>
        <div ref={objections}>{preview.value && <PreviewBody preview={preview.value} />}</div>
      </PanelBody>
      <PanelFooter>
        <Text className={classes.sentence} w="100%">
          {several?.problem ?? `Vehicles may not be ridden or parked in this area ${datesInWords()}.`}
        </Text>
        {!isPlanned && (
          <Aside w="100%">
            Providers are owed 20 minutes' notice, even in an emergency. If it cannot wait, call them too.
          </Aside>
        )}
        {joined ? (
          <AddControls proposal={joined} obstacle={obstacle} onAdd={() => close({})} />
        ) : (
          <PublishControls
            preview={preview.value}
            label="Publish the closure"
            danger={!isPlanned}
            obstacle={obstacle}
            onReload={preview.reload}
            onPublish={(acknowledged) => close({ acknowledged })}
            // The reviewer is asked about the warnings, and whoever submits has just been shown them.
            onSubmit={(note) => close({ note, acknowledged: true })}
          />
        )}
        {offered && <AloneSwitch proposal={offered} isAlone={isAlone} onChange={setAlone} />}
      </PanelFooter>
    </MapPage>
  );
}
