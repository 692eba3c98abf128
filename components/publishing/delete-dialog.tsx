"use client";

import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { formatCount, nameOrCount } from "@/components/ui/formats";
import { notifyDone } from "@/components/ui/notify";
import { idsOf } from "@/lib/group-by";
import type { DraftDialogProps } from "./dialog-props";
import { NameList } from "./name-list";

export function DeleteDialog({ kind, drafts, onClose, onDone }: DraftDialogProps): ReactNode {
  const subject = nameOrCount(drafts, "draft");

  async function remove(): Promise<void> {
    await api(`/api/${kind === "policy" ? "policies" : "geographies"}/delete`, { body: { ids: idsOf(drafts) } });
    // A new version has the name of what is live, which must not seem to be gone.
    notifyDone(`Deleted ${drafts.length === 1 ? "the draft " : ""}${subject}.`);
    onDone();
  }

  return (
    <ConfirmDialog
      title={`Delete ${subject}?`}
      confirmLabel={drafts.length === 1 ? "Delete the draft" : `Delete ${formatCount(drafts.length, "draft")}`}
      danger
      onConfirm={remove}
      onClose={onClose}
    >
      This cannot be undone. Nothing that is published is affected.
      {kind === "policy" && " Its draft zones stay in the list of zones."}
      <NameList zones={drafts} />
    </ConfirmDialog>
  );
}
