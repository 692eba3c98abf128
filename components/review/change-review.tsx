"use client";

import { Button, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import { useAllZones } from "@/components/policies/use-all-zones";
import { NameList } from "@/components/publishing/name-list";
import { CommentDialog } from "@/components/publishing/send-back-dialog";
import { OutcomeView } from "@/components/timeline/outcome-view";
import { requestWords } from "@/components/timeline/request-words";
import { useChangePreview } from "@/components/timeline/use-change-preview";
import { useWideBan } from "@/components/timeline/use-wide-ban";
import { useAccount } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { ErrorNote } from "@/components/ui/error-note";
import { formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { notifyDone } from "@/components/ui/notify";
import { policyPath, setPath, zonePath } from "@/components/ui/paths";
import { can } from "@/lib/access/actor";
import type { ChangeRequest } from "@/lib/changes/requests";

/** A change of dates or of a set that waits for review, over the queue. */
export function ChangeReview({ request }: { request: ChangeRequest }): ReactNode {
  const { id, wish, name, authorId, authorName, reviewNote, createdAt } = request;
  const router = useRouter();
  const account = useAccount();
  const { timeZone, requireSecondPerson } = useAgency();
  const preview = useChangePreview(wish);
  const wideBan = useWideBan(preview.value?.outcome);
  const [sendingBack, setSendingBack] = useState(false);
  const { byId } = useAllZones();
  const memberIds = wish.kind === "set" ? [wish.add, wish.remove, wish.reopen, wish.close?.zoneIds].flat() : [];
  const members = memberIds.flatMap((zoneId) => byId.get(zoneId ?? "") ?? []);
  const canDecide = can(account, wish.kind === "geography" ? "geographies:publish" : "policies:publish");
  const obstacle =
    (!canDecide && "Only an admin can publish.") ||
    (requireSecondPerson && authorId === account.personId && "You asked for this, so another admin must publish.") ||
    (!preview.value && (preview.error ? "It can no longer be done." : "Working out what changes…")) ||
    wideBan.obstacle;

  function leave(): void {
    router.replace("/admin/review");
    router.refresh();
  }

  async function publish(): Promise<void> {
    try {
      await api(`/api/plans/${id}/publish`, { body: { basis: preview.value?.basis } });
    } catch (error) {
      preview.reload();
      throw error;
    }
    notifyDone("The change is published.");
    await refreshZones();
  }

  async function sendBack(comment: string): Promise<void> {
    await api(`/api/plans/${id}/send-back`, { body: { comment } });
    notifyDone("Sent the change back.");
  }

  if (sendingBack) return <CommentDialog subject="the change" onSend={sendBack} onClose={leave} />;
  return (
    <ConfirmDialog
      title={`${requestWords(request, timeZone)}?`}
      confirmLabel="Publish"
      dismissLabel="Close"
      size={600}
      disabledReason={obstacle}
      otherActions={
        canDecide && (
          <Button variant="default" onClick={() => setSendingBack(true)}>
            Send back
          </Button>
        )
      }
      onConfirm={publish}
      onClose={leave}
    >
      <Text size="sm">
        {authorName} asked for this change to{" "}
        <TextLink href={(wish.kind === "set" ? setPath : wish.kind === "policy" ? policyPath : zonePath)(wish.id)}>
          {name}
        </TextLink>{" "}
        on {formatDateTime(createdAt, timeZone)}. {reviewNote && <q>{reviewNote}</q>}
      </Text>
      <NameList zones={members} always />
      <ErrorNote error={preview.error} />
      {preview.value && <OutcomeView outcome={preview.value.outcome} />}
      {canDecide && wideBan.field}
    </ConfirmDialog>
  );
}
