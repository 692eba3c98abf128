"use client";

import { Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { notifyDone } from "@/components/ui/notify";
import { nameOrCount } from "@/components/zones/zone-words";
import { type DraftDialogProps, idsOf } from "./dialog-props";
import { DRAFT_KINDS } from "./kinds";

export function SendBackDialog({ kind, drafts, onClose, onDone }: DraftDialogProps): ReactNode {
  const [comment, setComment] = useState("");
  const subject = nameOrCount(drafts, "draft");

  async function sendBack(): Promise<void> {
    await api(`${DRAFT_KINDS[kind].route}/send-back`, { body: { ids: idsOf(drafts), comment } });
    notifyDone(`Sent ${subject} back.`);
    onDone();
  }

  return (
    <ConfirmDialog
      title={`Send ${subject} back`}
      confirmLabel="Send back"
      disabledReason={comment.trim() ? null : "Write a comment first."}
      onConfirm={sendBack}
      onClose={onClose}
    >
      <Textarea
        label="What should change?"
        description="Whoever opens the draft next will see this."
        rows={4}
        maxLength={2000}
        data-autofocus
        value={comment}
        onChange={(event) => setComment(event.currentTarget.value)}
      />
    </ConfirmDialog>
  );
}
