"use client";

import { Alert } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { usePublishesOwnWork } from "@/components/publishing/use-publishes-own-work";
import { refreshRequests } from "@/components/timeline/use-requests";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { formatDateTime } from "@/components/ui/formats";
import { notifyDone } from "@/components/ui/notify";
import { useAction } from "@/components/ui/use-api";
import type { Submitted } from "@/lib/changes/requests";
import type { PolicyDetails } from "@/lib/policies/read";

interface MisleadingNoteProps {
  misleading: NonNullable<PolicyDetails["misleading"]>;
  obstacle: string | false;
}

/** Offers the correction of a record that providers would enforce for longer than staff meant. */
export function MisleadingNote({ misleading: { id, name, until }, obstacle }: MisleadingNoteProps): ReactNode {
  const router = useRouter();
  const { timeZone } = useAgency();
  const isFinal = usePublishesOwnWork();
  const action = useAction();

  async function correct(): Promise<void> {
    const wish = { action: "correct", kind: "policy", id };
    const { published } = await api<Submitted>("/api/plans", { body: { wish } });
    notifyDone(published ? "The correction is published." : "The correction waits for review.");
    await refreshRequests();
    router.refresh();
  }

  return (
    <Alert color="red" role="note" title="Providers were told something else" icon={<IconAlertTriangle size={18} />}>
      What stopped “{name}” does not name it, so a provider goes on enforcing it{" "}
      {until === null ? "with no end" : `until ${formatDateTime(until, timeZone)}`}. The correction tells them the dates
      that you see here, and changes nothing else.
      <ActionButton
        display="block"
        size="xs"
        mt="xs"
        disabledReason={obstacle}
        loading={action.busy}
        onClick={() => action.run(correct)}
      >
        {isFinal ? "Publish the correction" : "Submit the correction for review"}
      </ActionButton>
      <ErrorNote error={action.error} />
    </Alert>
  );
}
