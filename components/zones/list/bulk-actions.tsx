"use client";

import { Button } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useDestinations } from "@/components/catalog/jurisdiction-field";
import { refreshZones } from "@/components/catalog/use-zones";
import { shortTitle } from "@/components/publishing/add-controls";
import { DeleteDialog } from "@/components/publishing/delete-dialog";
import type { ZoneDialogProps } from "@/components/publishing/dialog-props";
import { ReleaseDialog } from "@/components/publishing/release-drafts";
import { useOpenProposal } from "@/components/publishing/use-open-proposal";
import { useAccount } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { Aside } from "@/components/ui/aside";
import { PanelFooter } from "@/components/ui/map-page";
import { refreshPage } from "@/components/ui/refresh";
import { useUrlState } from "@/components/ui/url-state";
import { can, reaches } from "@/lib/access/actor";
import type { Zone } from "@/lib/geographies/zone";
import type { SetDetails } from "@/lib/policies/read-sets";
import { MergeDialog } from "../merge-dialog";
import { moveObstacle, replaceObstacle, retireObstacle } from "../obstacles";
import { RetireDialog } from "../retire-dialog";
import { CloseDialog, JoinDialog, LeaveDialog, type MemberDialogProps, ReopenDialog } from "../sets/member-dialogs";
import { SplitDialog } from "../split-dialog";
import { MoveDialog } from "./move-dialog";

type Dialog = (props: ZoneDialogProps<Zone>) => ReactNode;

const Publish: Dialog = ({ zones, ...dialog }) => <ReleaseDialog kind="geography" drafts={zones} {...dialog} />;
const Submit: Dialog = ({ zones, ...dialog }) => <ReleaseDialog kind="geography" drafts={zones} submits {...dialog} />;
const Delete: Dialog = ({ zones, ...dialog }) => <DeleteDialog kind="geography" drafts={zones} {...dialog} />;
const SplitFirst: Dialog = ({ zones: [zone], onClose }) => zone && <SplitDialog zone={zone} onClose={onClose} />;

interface BulkActionsProps {
  zones: Zone[];
  /** The set in whose list they are ticked. */
  set?: SetDetails;
  onClear: () => void;
}

/** What can be done with the ticked zones. */
export function BulkActions({ zones, set, onClear }: BulkActionsProps): ReactNode {
  const account = useAccount();
  const [status, setStatus] = useUrlState("status");
  const { proposal } = useOpenProposal();
  const canMove = useDestinations().length > 1;
  // The zones are held as they were when the dialog opened, whatever the list does behind it.
  const [open, setOpen] = useState<{ Dialog: Dialog; zones: Zone[] } | null>(null);
  const drafts = zones.filter(({ stage }) => stage !== "published");

  const button = (label: string, Dialog: Dialog, obstacle: string | null | false, primary = false): ReactNode => (
    <ActionButton
      size="xs"
      fz={13}
      variant={primary ? "filled" : "default"}
      disabledReason={obstacle}
      onClick={() => setOpen({ Dialog, zones })}
    >
      {label}
    </ActionButton>
  );

  function actions(): ReactNode {
    if (drafts.length === 0) {
      const obstacle = replaceObstacle(account, zones);
      return (
        <>
          {button("Merge", MergeDialog, zones.length < 2 ? "Select two or more zones to merge." : obstacle)}
          {button("Split", SplitFirst, zones.length > 1 ? "Select one zone to split." : obstacle)}
          {button("Retire", RetireDialog, retireObstacle(account, zones))}
        </>
      );
    }
    if (drafts.length < zones.length) {
      return <Aside flex={1}>Select only drafts, or only published zones, to act on them together.</Aside>;
    }
    if (proposal) {
      return (
        <>
          {button(`Add to ${shortTitle(proposal)}`, Publish, null, true)}
          {button("Delete", Delete, null)}
        </>
      );
    }
    const canPublish = can(account, "geographies:publish");
    return (
      <>
        {canPublish && button("Publish", Publish, null, true)}
        {button(
          "Submit for review",
          Submit,
          drafts.every(({ stage }) => stage === "review") && "Already in review.",
          !canPublish,
        )}
        {button("Delete", Delete, null)}
      </>
    );
  }

  function memberActions(): ReactNode {
    const obstacle = replaceObstacle(account, zones);
    if (!set) return button("Add to a set", JoinDialog, obstacle);
    const inSet =
      (Dialog: (props: MemberDialogProps) => ReactNode): Dialog =>
      (props) => <Dialog {...props} set={set} />;
    const barred = reaches(account, set.jurisdictionKey) ? obstacle : "This set belongs to the whole agency.";
    return (
      <>
        {drafts.length === 0 && button("Close for some dates", inSet(CloseDialog), barred)}
        {zones.some(({ id }) => set.closures[id]) && button("Open again", inSet(ReopenDialog), barred)}
        {button("Take out of the set", inSet(LeaveDialog), barred)}
      </>
    );
  }

  /** Drafts that were sent on have another status, by which the list would hide them. */
  function finish(): void {
    onClear();
    const wereSentOn = open?.Dialog === Publish || open?.Dialog === Submit;
    if (wereSentOn && status !== "all") setStatus(null);
    refreshZones();
    refreshPage();
  }

  return (
    <>
      {zones.length > 0 && (
        <PanelFooter>
          {actions()}
          {memberActions()}
          {canMove && button("Move", MoveDialog, moveObstacle(account, zones))}
          <Button
            size="xs"
            fz={13}
            px={8}
            variant="subtle"
            color="gray"
            ml="auto"
            aria-label="Clear the selection"
            onClick={onClear}
          >
            Clear
          </Button>
        </PanelFooter>
      )}
      {open && <open.Dialog zones={open.zones} onClose={() => setOpen(null)} onDone={finish} />}
    </>
  );
}
