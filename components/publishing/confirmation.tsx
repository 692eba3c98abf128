"use client";

import { Button, Radio, Stack } from "@mantine/core";
import { createContext, type ReactNode, useContext, useEffect, useEffectEvent, useState } from "react";
import { refreshJurisdictions } from "@/components/catalog/use-jurisdictions";
import { refreshZones } from "@/components/catalog/use-zones";
import { NO_ZONES, ZoneMap } from "@/components/map/zone-map";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { formatDateTime } from "@/components/ui/formats";
import { Loading } from "@/components/ui/loading";
import { MapDialog } from "@/components/ui/map-dialog";
import { PanelBody, PanelFooter } from "@/components/ui/map-page";
import { notifyDone } from "@/components/ui/notify";
import { type Stale, staleOf } from "@/components/ui/save-record";
import { useLoad } from "@/components/ui/use-load";
import type { Preview } from "@/lib/changes/preview";
import type { ListedProposal, ProposalDetails, Submitted } from "@/lib/proposals/listed-proposal";
import { AddControls, AloneSwitch } from "./add-controls";
import classes from "./confirmation.module.css";
import { GroundChanges } from "./ground-changes";
import { PreviewBody } from "./preview-body";
import { PublishControls } from "./publish-controls";
import type { Sketch, Unfollowed } from "./sketch";
import { TodayAfterMap, useMapFocus } from "./today-after-map";
import { useOpenProposal } from "./use-open-proposal";
import { refreshProposals } from "./use-proposals-about";

export interface DialogEnds {
  /** Called when it should go away, whether or not anything was done. */
  onClose: () => void;
  /** Called first, if it was published, submitted or added to the open proposal. */
  onDone?: (submitted: Submitted) => void;
}

interface ConfirmationProps extends DialogEnds {
  /** Undefined while the fields are incomplete. */
  sketch: Sketch | undefined;
  /** What the fields still lack. */
  lacking?: string;
  title: string;
  confirmLabel?: string;
  /** For a dialog in which "Cancel" would be ambiguous. */
  dismissLabel?: string;
  danger?: boolean;
  /** It is to be submitted, even by someone who could publish it. */
  submits?: boolean;
  /** It cannot go into a proposal, as moving or calling off a whole decision cannot. */
  alone?: boolean;
  /** The form that it came from is out of date. */
  onStale?(stale: Stale<unknown>): void;
  /** The fields. */
  children?: ReactNode;
}

/** The proposal that the confirmation around a field adds to. */
const Joined = createContext<ListedProposal | undefined>(undefined);

/** The choice of no date of its own, which means the date of the proposal that it goes into, or else `label`. */
export function UndatedRadio({
  value,
  label,
  disabled,
}: {
  value: string;
  label: string;
  disabled?: boolean;
}): ReactNode {
  const { timeZone } = useAgency();
  const joined = useContext(Joined);
  const date = joined?.date ? `, on ${formatDateTime(joined.date, timeZone)}` : "";
  return <Radio value={value} disabled={disabled} label={joined ? `With “${joined.title}”${date}` : label} />;
}

/** The one dialog before anything is published: it shows what would happen, and then publishes, submits or adds it. */
export function Confirmation(props: ConfirmationProps): ReactNode {
  const { title, lacking = "Fill in the fields first.", submits, onClose, onDone, children } = props;
  const { timeZone } = useAgency();
  const open = useOpenProposal();
  const [isAlone, setAlone] = useState(false);
  const [unfollowed, setUnfollowed] = useState<Unfollowed>([]);
  const [focus, show] = useMapFocus();
  const offered = props.alone ? undefined : open.proposal;
  const joined = isAlone ? undefined : offered;
  const changes = props.sketch && "changes" in props.sketch ? props.sketch.changes : undefined;
  const sketch = changes ? { changes, unfollowed, effective_date: joined?.date ?? undefined } : props.sketch;
  const loaded = useLoad(sketch ? JSON.stringify(sketch) : null, (signal) =>
    api<Preview>("/api/proposals/preview", { body: sketch, signal }),
  );
  const preview = loaded.value;
  const reportStale = useEffectEvent((error: unknown) => {
    const stale = staleOf(error);
    if (stale) props.onStale?.(stale);
  });
  useEffect(() => reportStale(loaded.error), [loaded.error]);
  // The last preview stays in view while the next loads, so that a tick or a key does not blank the dialog.
  const shown = sketch && !loaded.error ? loaded.last : undefined;
  const obstacle = (!sketch && lacking) || (Boolean(loaded.error) && "It cannot be done like this.");

  async function finish(submitted: Submitted, message: string): Promise<void> {
    await Promise.all([refreshZones(), refreshJurisdictions(), refreshProposals()]);
    notifyDone(message);
    onDone?.(submitted);
    onClose();
  }

  async function send(choices: { acknowledged?: boolean; note?: string; submit?: boolean }): Promise<void> {
    const { basis, takesEffect, now, publishes } = preview as Preview;
    const submitted = await api<Submitted>("/api/proposals/at-once", { body: { ...sketch, basis, ...choices } });
    // The date of a prolonging is its new end, which must not be read as a start.
    const onlyMovesDates = preview?.changes.every(({ action }) => ["reschedule", "end", "retire"].includes(action));
    const when =
      takesEffect > now && !onlyMovesDates ? ` It takes effect on ${formatDateTime(takesEffect, timeZone)}.` : "";
    const published = publishes ? `Published.${when}` : "The change is saved.";
    await finish(
      submitted,
      submitted.published ? published : "Submitted for review. Nothing changes until it is published.",
    );
  }

  async function add({ id, title: name }: ListedProposal): Promise<void> {
    await open.add(changes ?? []);
    if (unfollowed.length > 0) {
      const stored = await api<ProposalDetails>(`/api/proposals/${id}`);
      await api(`/api/proposals/${id}`, {
        method: "PATCH",
        body: { unfollowed: [...stored.unfollowed, ...unfollowed], seen: { unfollowed: stored.unfollowed } },
      });
    }
    await finish({ id, published: false }, `Added to “${name}”.`);
  }

  const dismiss = (
    <Button variant="default" onClick={onClose}>
      {props.dismissLabel ?? "Cancel"}
    </Button>
  );
  const map = sketch ? (
    <TodayAfterMap source={{ sketch }} preview={preview} focus={focus} />
  ) : (
    <ZoneMap withNeighbours label="Map of the zones" zones={NO_ZONES} />
  );
  return (
    <MapDialog title={title} onClose={onClose} map={map} wide>
      <PanelBody flush>
        <Stack gap="sm" p="md" fz="sm" className={classes.fields}>
          <Joined value={joined}>{children}</Joined>
          <ErrorNote error={loaded.error} onRetry={loaded.reload} />
        </Stack>
        {sketch && !shown && !loaded.error && <Loading>Checking it…</Loading>}
        {sketch && shown && (
          <PreviewBody preview={shown} unfollowed={unfollowed} onUnfollow={changes && setUnfollowed} onShow={show}>
            <GroundChanges
              source={{ sketch }}
              preview={preview}
              isMove={"amends" in sketch && sketch.amends.effective_date !== null}
            />
          </PreviewBody>
        )}
      </PanelBody>
      <PanelFooter>
        {joined ? (
          <AddControls proposal={joined} obstacle={obstacle} onAdd={() => add(joined)}>
            {dismiss}
          </AddControls>
        ) : (
          <PublishControls
            preview={preview}
            label={props.confirmLabel}
            danger={props.danger}
            submits={submits}
            obstacle={obstacle}
            onReload={loaded.reload}
            onPublish={(acknowledged) => send({ acknowledged })}
            onSubmit={(note) => send({ note, submit: true })}
          >
            {dismiss}
          </PublishControls>
        )}
        {offered && <AloneSwitch proposal={offered} isAlone={isAlone} onChange={setAlone} />}
      </PanelFooter>
    </MapDialog>
  );
}
