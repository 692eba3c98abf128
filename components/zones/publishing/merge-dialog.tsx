"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { ZoneDialogProps } from "@/components/publishing/dialog-props";
import { NameList } from "@/components/publishing/name-list";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { startVersion } from "../start-version";

export function MergeDialog({ zones, onClose }: Omit<ZoneDialogProps, "onDone">): ReactNode {
  const router = useRouter();
  return (
    <ConfirmDialog
      title={`Merge ${zones.length} zones into one`}
      confirmLabel="Start the merged draft"
      onConfirm={async () => router.push(await startVersion(zones))}
      onClose={onClose}
    >
      This starts one draft that covers them all, for you to name and adjust. They stay as they are until that draft is
      published and replaces them.
      <NameList zones={zones} />
    </ConfirmDialog>
  );
}
