"use client";

import { Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";

interface SendBackDialogProps {
  title: string;
  onSend: (comment: string) => Promise<void>;
  onClose: () => void;
}

export function SendBackDialog({ title, onSend, onClose }: SendBackDialogProps): ReactNode {
  const [comment, setComment] = useState("");
  return (
    <ConfirmDialog
      title={`Send “${title}” back`}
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
