import { Box } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import { SubmitDialog } from "@/components/publishing/submit-dialog";
import { useAccount } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { notifyFailed } from "@/components/ui/notify";
import { PublishDialog } from "@/components/zones/publishing/publish-dialog";
import { can } from "@/lib/access/actor";
import type { Zone } from "@/lib/geographies/zone";
import { IconButton } from "../icon-button";
import type { Autosave } from "../saving/autosave";

type Step = "publish" | "submit";

interface DraftActionsProps {
  autosave: Autosave;
  name: string;
  /** Why the draft cannot go forward yet. */
  obstacle: string | null;
}

export function DraftActions({ autosave, name, obstacle }: DraftActionsProps): ReactNode {
  const router = useRouter();
  const canPublish = can(useAccount(), "geographies:publish");
  const [awaited, setAwaited] = useState<Step | null>(null);
  const [open, setOpen] = useState<{ step: Step; zone: Zone } | null>(null);
  const [isDeleting, setIsDeleting] = useState(false);

  /** The dialogs show what the server holds, so everything is saved first. */
  async function begin(step: Step): Promise<void> {
    const { fork } = autosave.state.get();
    setAwaited(step);
    const zone = await autosave.flush().catch(notifyFailed);
    setAwaited(null);
    // A save that had to make a copy is news to read before going on.
    if (zone && autosave.state.get().fork === fork) setOpen({ step, zone });
  }

  function leaveFor(path: string): void {
    void refreshZones();
    router.replace(path);
    router.refresh();
  }

  async function remove(): Promise<void> {
    const zone = await autosave.discard();
    if (zone) await api("/api/geographies/delete", { body: { ids: [zone.id] } });
    leaveFor("/admin");
  }

  const button = (step: Step, label: string, isMain: boolean, reason: string | null): ReactNode => (
    <ActionButton
      variant={isMain ? "filled" : "default"}
      loading={awaited === step}
      disabledReason={reason}
      onClick={() => begin(step)}
    >
      {label}
    </ActionButton>
  );
  const inReview = autosave.state.get().zone?.stage === "review";

  return (
    <>
      {canPublish && button("publish", "Publish", true, obstacle)}
      {button(
        "submit",
        "Submit for review",
        !canPublish,
        inReview ? "Already in review. The reviewer sees your changes." : obstacle,
      )}
      <Box ml="auto">
        <IconButton label="Delete the draft" icon={IconTrash} onClick={() => setIsDeleting(true)} />
      </Box>
      {open?.step === "publish" && (
        <PublishDialog
          zones={[open.zone]}
          onClose={() => setOpen(null)}
          onDone={() => leaveFor(`/admin/geographies/${open.zone.id}`)}
        />
      )}
      {open?.step === "submit" && (
        <SubmitDialog
          kind="geography"
          drafts={[open.zone]}
          onClose={() => setOpen(null)}
          onDone={() => leaveFor(`/admin?selected=${open.zone.id}`)}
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
