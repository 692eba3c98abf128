"use client";

import { Text, TextInput } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { JurisdictionField, useOwnJurisdiction } from "@/components/catalog/jurisdiction-field";
import { refreshZones } from "@/components/catalog/use-zones";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { formatCount } from "@/components/ui/formats";
import { notifyDone } from "@/components/ui/notify";
import { ZONES_PATH } from "@/components/ui/paths";
import type { ListedSet } from "@/lib/policies/read-sets";

interface NewSetDialogProps {
  zoneIds: string[];
  onClose: () => void;
  onDone: (setId: string) => void;
  /** Fields that come first. */
  children?: ReactNode;
}

export function NewSetDialog({ zoneIds, onClose, onDone, children }: NewSetDialogProps): ReactNode {
  const [name, setName] = useState("");
  const [jurisdiction, setJurisdiction] = useState(useOwnJurisdiction());

  async function create(): Promise<void> {
    const { id } = await api<{ id: string }>("/api/sets", { body: { name, jurisdiction, zoneIds } });
    await refreshZones();
    notifyDone(`Made the set “${name.trim()}”.`);
    onDone(id);
  }

  return (
    <ConfirmDialog
      title={zoneIds.length > 0 ? `A new set of ${formatCount(zoneIds.length, "zone")}` : "A new set"}
      confirmLabel="Make the set"
      disabledReason={name.trim() ? null : "Give it a name first."}
      onConfirm={create}
      onClose={onClose}
    >
      {children}
      <TextInput
        label="Name of the set"
        description="Shown on the public map, and in the words of its rules."
        placeholder="Such as “Parking bays”"
        maxLength={255}
        data-autofocus
        value={name}
        onChange={(event) => setName(event.currentTarget.value)}
      />
      <JurisdictionField value={jurisdiction} onChange={setJurisdiction} />
      <Text size="sm">A rule that names a set follows it as zones join, move and leave.</Text>
    </ConfirmDialog>
  );
}

export function DeleteSetDialog({ set, onClose }: { set: ListedSet; onClose: () => void }): ReactNode {
  const router = useRouter();
  async function remove(): Promise<void> {
    await api(`/api/sets/${set.id}`, { method: "DELETE" });
    await refreshZones();
    notifyDone(`Deleted the set “${set.name}”.`);
    router.replace(ZONES_PATH);
  }
  return (
    <ConfirmDialog
      title={`Delete the set “${set.name}”?`}
      confirmLabel="Delete the set"
      danger
      onConfirm={remove}
      onClose={onClose}
    >
      Its zones stay, and are listed one by one again.
    </ConfirmDialog>
  );
}
