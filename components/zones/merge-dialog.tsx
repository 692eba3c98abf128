"use client";

import { Alert } from "@mantine/core";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { ZoneDialogProps } from "@/components/publishing/dialog-props";
import { NameList } from "@/components/publishing/name-list";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { formatNumber } from "@/components/ui/formats";
import { sharedRetirement, type Zone } from "@/lib/geographies/zone";
import { useStartVersion } from "./use-start-version";

interface MergeDialogProps extends Pick<ZoneDialogProps, "onClose"> {
  zones: Pick<Zone, "id" | "name" | "nextChange">[];
}

export function MergeDialog({ zones, onClose }: MergeDialogProps): ReactNode {
  const router = useRouter();
  const startVersion = useStartVersion();
  const retiring = zones.filter(({ nextChange }) => nextChange?.what === "retires");
  const datesDiffer = retiring.some(({ nextChange }) => nextChange?.at !== sharedRetirement(zones));
  return (
    <ConfirmDialog
      title={`Merge ${formatNumber(zones.length)} zones into one`}
      confirmLabel="Start the merged draft"
      onConfirm={async () => router.push(await startVersion(zones))}
      onClose={onClose}
    >
      This starts one draft that covers them all, for you to name and adjust. They stay as they are until that draft is
      published and replaces them. It holds as many vehicles as they do together.
      <NameList zones={zones} />
      {datesDiffer && (
        <Alert color="yellow" mt="xs" title="They do not retire together">
          {retiring.length < zones.length
            ? `“${retiring[0]?.name}” is to retire, but not all of the others. The merged zone stays, unless you give it a date.`
            : "The merged zone retires on the last of their dates."}
        </Alert>
      )}
    </ConfirmDialog>
  );
}
