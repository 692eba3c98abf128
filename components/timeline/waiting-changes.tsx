"use client";

import { Alert, Button, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { TextLink } from "@/components/ui/links";
import { notifyFailed } from "@/components/ui/notify";
import { requestPath, requestWords } from "./request-words";
import { refreshRequests, useRequests } from "./use-requests";

/** The changes of dates to any of these records that wait for review, or were sent back. */
export function WaitingChanges({ subjectIds }: { subjectIds: string[] }): ReactNode {
  const router = useRouter();
  const { timeZone } = useAgency();
  const requests = useRequests()?.filter(({ wish }) => subjectIds.includes(wish.id));

  async function withdraw(id: string): Promise<void> {
    await api(`/api/plans/${id}`, { method: "DELETE" }).catch(notifyFailed);
    await refreshRequests();
    router.refresh();
  }

  return requests?.map((request) => {
    const words = requestWords(request, timeZone);
    const isWaiting = request.stage === "review";
    return (
      <Alert
        key={request.id}
        color={isWaiting ? "gray" : "yellow"}
        role="note"
        title={isWaiting ? "A change waits for review" : "A change was sent back"}
      >
        <Text size="sm">{isWaiting ? <TextLink href={requestPath(request.id)}>{words}</TextLink> : words}</Text>
        {!isWaiting && <Text size="sm">{request.reviewComment}</Text>}
        <Button size="compact-xs" variant="default" mt="xs" onClick={() => withdraw(request.id)}>
          Withdraw it
        </Button>
      </Alert>
    );
  });
}
