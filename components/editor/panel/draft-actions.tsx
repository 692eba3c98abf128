import { Button } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { notifyFailed } from "@/components/ui/notify";
import { IconButton } from "../icon-button";
import type { Autosave } from "../saving/autosave";

interface DraftActionsProps {
  autosave: Autosave;
  name: string;
  /** Why the draft cannot go forward yet. */
  obstacle: string | null;
}

export function DraftActions({ autosave, name }: DraftActionsProps): ReactNode {
  const router = useRouter();
  const [isDeleting, setIsDeleting] = useState(false);

  async function remove(): Promise<void> {
    const zone = await autosave.discard();
    if (zone) await api("/api/geographies/delete", { body: { ids: [zone.id] } });
    router.push("/admin");
  }

  return (
    <>
      <Button onClick={() => autosave.flush().then(() => router.push("/admin"), notifyFailed)}>Done</Button>
      <IconButton label="Delete draft" icon={IconTrash} onClick={() => setIsDeleting(true)} />
      {isDeleting && (
        <ConfirmDialog
          title={`Delete “${name}”?`}
          confirmLabel="Delete draft"
          danger
          onClose={() => setIsDeleting(false)}
          onConfirm={remove}
        >
          The draft is deleted for everyone. This cannot be undone.
        </ConfirmDialog>
      )}
    </>
  );
}
