"use client";

import { Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { notifyDone } from "@/components/ui/notify";
import { nameOrCount } from "@/lib/words/units";
import { type DraftDialogProps, idsOf } from "./dialog-props";
import { DRAFT_KINDS } from "./kinds";

export function SendBackDialog({ kind, drafts, onClose, onDone }: DraftDialogProps): ReactNode {
  const subject = nameOrCount(drafts, "draft");

  async function sendBack(comment: string): Promise<void> {
    await api(`${DRAFT_KINDS[kind].route}/send-back`, { body: { ids: idsOf(drafts), comment } });
    notifyDone(`Sent ${subject} back.`);
    onDone();
  }

  return <CommentDialog subject={subject} onSend={sendBack} onClose={onClose} />;
}

interface CommentDialogProps {
  subject: string;
  onSend: (comment: string) => Promise<void>;
  onClose: () => void;
}

/** Asks why something is sent back. */
export function CommentDialog({ subject, onSend, onClose }: CommentDialogProps): ReactNode {
  const [comment, setComment] = useState("");
  return (
    <ConfirmDialog
      title={`Send ${subject} back`}
      confirmLabel="Send back"
      disabledReason={comment.trim() ? null : "Write a comment first."}
      onConfirm={() => onSend(comment)}
      onClose={onClose}
    >
      <Textarea
        label="What should change?"
        description="Whoever opens it next will see this."
        rows={4}
        maxLength={2000}
        data-autofocus
        value={comment}
        onChange={(event) => setComment(event.currentTarget.value)}
      />
    </ConfirmDialog>
  );
}
