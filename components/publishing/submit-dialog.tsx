"use client";

import { Checkbox, Textarea } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useDrafts } from "@/components/catalog/use-zones";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { notifyDone } from "@/components/ui/notify";
import { nameOrCount } from "@/lib/words/units";
import { type DraftDialogProps, idsOf } from "./dialog-props";
import { DRAFT_KINDS } from "./kinds";
import { siblingsOf } from "./siblings";

export function SubmitDialog({ kind, drafts, onClose, onDone }: DraftDialogProps): ReactNode {
  const [note, setNote] = useState("");
  const [together, setTogether] = useState(true);
  const draftZones = useDrafts().data?.zones ?? [];
  const ids = new Set(idsOf(drafts));
  const siblings = siblingsOf(
    draftZones.filter(({ id }) => ids.has(id)),
    draftZones,
  ).filter(({ status }) => status === "draft");

  async function submit(): Promise<void> {
    const submitted = together ? [...drafts, ...siblings] : drafts;
    await api(`${DRAFT_KINDS[kind].route}/submit`, { body: { ids: idsOf(submitted), note } });
    notifyDone(`Submitted ${nameOrCount(submitted, "draft")} for review.`);
    onDone();
  }

  return (
    <ConfirmDialog
      title={`Submit ${nameOrCount(drafts, "draft")} for review`}
      confirmLabel="Submit for review"
      onConfirm={submit}
      onClose={onClose}
    >
      An admin will see what changes, then publish it or send it back. Nothing is public until then.
      {kind === "policy" && " Any draft zone that it names is published with it."}
      <Textarea
        label="Note for the reviewer"
        placeholder="What this is for, and anything to look at closely"
        rows={4}
        maxLength={2000}
        data-autofocus
        value={note}
        onChange={(event) => setNote(event.currentTarget.value)}
      />
      {siblings.length > 0 && (
        <Checkbox
          label={`Also submit ${nameOrCount(siblings, "other draft")}`}
          description="Drafts that replace the same zone, as the parts of a split do, must be published together."
          checked={together}
          onChange={(event) => setTogether(event.currentTarget.checked)}
        />
      )}
    </ConfirmDialog>
  );
}
