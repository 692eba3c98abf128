"use client";

import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { notifyDone } from "@/components/ui/notify";
import { nameOrCount } from "@/components/zones/zone-words";
import { formatCount } from "@/lib/words/units";
import { idsOf, type ZoneDialogProps } from "./dialog-props";
import { NameList } from "./name-list";

export function DeleteDialog({ zones, onClose, onDone }: ZoneDialogProps): ReactNode {
  const subject = nameOrCount(zones, "draft");

  async function remove(): Promise<void> {
    await api("/api/geographies/delete", { body: { ids: idsOf(zones) } });
    notifyDone(`Deleted ${subject}.`);
    onDone();
  }

  return (
    <ConfirmDialog
      title={`Delete ${subject}?`}
      confirmLabel={zones.length === 1 ? "Delete the draft" : `Delete ${formatCount(zones.length, "draft")}`}
      danger
      onConfirm={remove}
      onClose={onClose}
    >
      This cannot be undone. Nothing that is published is affected.
      <NameList zones={zones} />
    </ConfirmDialog>
  );
}
