"use client";

import { NativeSelect } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useDestinations } from "@/components/catalog/jurisdiction-field";
import type { ZoneDialogProps } from "@/components/publishing/dialog-props";
import { NameList } from "@/components/publishing/name-list";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { nameOrCount } from "@/components/ui/formats";
import { notifyDone } from "@/components/ui/notify";
import { idsOf } from "@/lib/group-by";

export function MoveDialog({ zones, onClose, onDone }: ZoneDialogProps): ReactNode {
  const destinations = useDestinations();
  const [key, setKey] = useState<string>();
  const chosen = destinations.find(({ value }) => value === key) ?? destinations.find(({ value }) => value);
  const subject = nameOrCount(zones, "zone");

  async function move(): Promise<void> {
    await api("/api/geographies/assign", { body: { ids: idsOf(zones), jurisdiction: chosen?.value || null } });
    notifyDone(`Moved ${subject} to ${chosen?.value ? chosen.label : "the whole agency"}.`);
    onDone();
  }

  return (
    <ConfirmDialog title={`Move ${subject}`} confirmLabel="Move" onConfirm={move} onClose={onClose}>
      <NativeSelect
        label="To the jurisdiction"
        data={destinations}
        value={chosen?.value}
        onChange={(event) => setKey(event.currentTarget.value)}
      />
      This decides who may change a zone, and which jurisdiction's map and feed list it. Its shape and rules stay as
      they are.
      <NameList zones={zones} />
    </ConfirmDialog>
  );
}
