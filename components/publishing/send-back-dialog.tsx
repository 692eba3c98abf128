"use client";

import { Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { notifyDone } from "@/components/ui/notify";
import { nameOrCount } from "@/components/zones/zone-words";
import { idsOf, type ZoneDialogProps } from "./dialog-props";

/** `path` is the route that sends them back, for drafts of another kind. */
export function SendBackDialog({
  zones,
  onClose,
  onDone,
  path = "/api/geographies/send-back",
}: ZoneDialogProps & { path?: string }): ReactNode {
  const [comment, setComment] = useState("");
  const subject = nameOrCount(zones, "draft");

  async function sendBack(): Promise<void> {
    await api(path, { body: { ids: idsOf(zones), comment } });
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
