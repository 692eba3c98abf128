import { Box } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import { shortTitle } from "@/components/publishing/add-controls";
import { ReleaseDialog } from "@/components/publishing/release-drafts";
import { useProposalOf } from "@/components/publishing/use-proposals-about";
import { useAccount } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { usePathToWork } from "@/components/ui/links";
import { notifyFailed } from "@/components/ui/notify";
import { POLICIES_PATH, proposalPath, ZONES_PATH, zonePath } from "@/components/ui/paths";
import { refreshPage } from "@/components/ui/refresh";
import { allUnderstood } from "@/components/ui/understood";
import { useApi } from "@/components/ui/use-api";
import { can } from "@/lib/access/actor";
import type { Zone } from "@/lib/geographies/zone";
import { IconButton } from "../icon-button";
import type { Autosave } from "../saving/autosave";

type Step = "publish" | "submit" | "proposal";

interface DraftActionsProps {
  autosave: Autosave;
  name: string;
  /** Why the draft cannot go forward yet. */
  obstacle: string | null;
}

export function DraftActions({ autosave, name, obstacle }: DraftActionsProps): ReactNode {
  const router = useRouter();
  const pathToWork = usePathToWork();
  const canPublish = can(useAccount(), "geographies:publish");
  const proposal = useProposalOf(autosave.state.get().zone?.id);
  const [awaited, setAwaited] = useState<Step | null>(null);
  const [open, setOpen] = useState<{ step: Step; zone: Zone } | null>(null);
  const [isDeleting, setIsDeleting] = useState(false);
  const isFirstBoundary = !useAgency().boundary && open?.zone.type === "municipal_boundary";
  const rules = useApi<{ rules: unknown[] }>(isFirstBoundary ? "/api/rules" : null).data?.rules;

  /** The dialogs show what the server holds, so everything is saved first. */
  async function begin(step: Step): Promise<void> {
    const { fork } = autosave.state.get();
    setAwaited(step);
    const zone = await autosave.flush().catch(notifyFailed);
    setAwaited(null);
    // A save that had to make a copy is news to read before going on.
    if (!zone || autosave.state.get().fork !== fork) return;
    if (step === "proposal" && proposal) router.push(proposalPath(proposal.id));
    else setOpen({ step, zone });
  }

  /** A new agency's boundary leads on to its first rule. */
  function pathOncePublished(zone: Zone): string {
    return rules?.length === 0 ? `${POLICIES_PATH}/new` : zonePath(zone.id);
  }

  function leaveFor(path: string, zone: Zone | null | undefined): void {
    void refreshZones();
    router.replace(pathToWork(path, zone?.jurisdictionKey));
    refreshPage();
  }

  async function remove(): Promise<void> {
    const zone = await autosave.discard();
    if (zone) await api("/api/geographies/delete", { body: { ids: [zone.id] } });
    leaveFor(ZONES_PATH, zone);
  }

  const button = (step: Step, label: string, isMain: boolean, reason: string | null): ReactNode => (
    <ActionButton
      variant={isMain ? "filled" : "default"}
      loading={awaited === step}
      disabledReason={reason}
      onClick={() => allUnderstood() && begin(step)}
    >
      {label}
    </ActionButton>
  );
  const inReview = autosave.state.get().zone?.stage === "review";

  return (
    <>
      {proposal && button("proposal", `Go to ${shortTitle(proposal)}`, true, obstacle)}
      {!proposal && canPublish && button("publish", "Publish", true, obstacle)}
      {!proposal &&
        button(
          "submit",
          "Submit for review",
          !canPublish,
          inReview ? "Already in review. The reviewer sees your changes." : obstacle,
        )}
      <Box ml="auto">
        <IconButton label="Delete the draft" icon={IconTrash} onClick={() => setIsDeleting(true)} />
      </Box>
      {open && (
        <ReleaseDialog
          kind="geography"
          drafts={[open.zone]}
          submits={open.step === "submit"}
          onClose={() => setOpen(null)}
          onDone={({ published }) =>
            leaveFor(published ? pathOncePublished(open.zone) : `${ZONES_PATH}?selected=${open.zone.id}`, open.zone)
          }
        />
      )}
      {isDeleting && (
        <ConfirmDialog
          title={`Delete “${name}”?`}
          confirmLabel="Delete the draft"
          danger
          onClose={() => setIsDeleting(false)}
          onConfirm={remove}
        >
          This cannot be undone. Nothing that is published is affected.
        </ConfirmDialog>
      )}
    </>
  );
}
