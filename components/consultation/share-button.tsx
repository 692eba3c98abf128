"use client";

import { Anchor, Button, Divider, Group, Modal, Stack, Text } from "@mantine/core";
import { IconShare } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { type ApiOptions, api } from "@/components/ui/api";
import { Copyable } from "@/components/ui/copyable";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { notifyDone } from "@/components/ui/notify";
import { useAction, useApi } from "@/components/ui/use-api";
import { useReturnFocus } from "@/components/ui/use-return-focus";
import type { Sharing } from "@/lib/consultation/read-sharing";
import type { Tried } from "@/lib/notices/mail-now";
import { isUnpublished, type ListedProposal } from "@/lib/proposals/listed-proposal";
import { InviteProviders } from "./invite-providers";
import { ShareTerms } from "./share-terms";
import { useComments } from "./use-comments";

function Revoking({ onRevoke, busy }: { onRevoke: () => void; busy: boolean }): ReactNode {
  const [isAsking, setAsking] = useState(false);
  return (
    <Group gap="xs" justify="space-between" wrap="nowrap">
      <Text size="sm" role="status">
        {isAsking && "The link stops working for good. The comments stay."}
      </Text>
      <Button
        flex="none"
        color="red"
        variant={isAsking ? "filled" : "subtle"}
        loading={busy}
        onClick={isAsking ? onRevoke : () => setAsking(true)}
      >
        {isAsking ? "Revoke it for good" : "Revoke the link"}
      </Button>
    </Group>
  );
}

function ShareDialog({ proposal, onClose }: { proposal: ListedProposal; onClose: () => void }): ReactNode {
  const route = `/api/proposals/${proposal.id}/share`;
  const { data: sharing, error, mutate, isValidating } = useApi<Sharing>(route, { revalidateOnFocus: false });
  const comments = useComments(proposal);
  const action = useAction();
  const isWaiting = isUnpublished(proposal);
  useReturnFocus(true);

  async function send(path: string, options: ApiOptions): Promise<void> {
    const { problem } = await api<Partial<Tried>>(path, options);
    if (problem) throw new Error(problem);
    await Promise.all([mutate(), comments.mutate()]);
  }

  async function revoke(): Promise<void> {
    await send(route, { method: "DELETE" });
    notifyDone("The link is revoked.");
    onClose();
  }

  return (
    <Modal opened onClose={onClose} title={`Share “${proposal.title}”`} size="lg">
      <Stack gap="md" fz="sm">
        <Text size="sm">
          {isWaiting
            ? "Whoever has the link sees this proposal as it stands, and can comment. They need no account, and see no private rule, other draft or name of staff."
            : "The link now says what was decided, and takes no more comments."}
          {sharing?.hidesPrivateRules && " Its own private rules are left out too, but not its title or its zones."}
        </Text>
        {!sharing && isValidating && <Loading />}
        {sharing && !sharing.url && isWaiting && (
          <Button
            w="fit-content"
            loading={action.busy}
            onClick={() => action.run(() => send(route, { method: "POST" }))}
          >
            Make a link
          </Button>
        )}
        {sharing?.url && (
          <>
            <Group gap="xs">
              <Copyable value={sharing.url} label="the link" />
              <Anchor inherit href={sharing.url} target="_blank">
                Open it
              </Anchor>
            </Group>
            {isWaiting && (
              <>
                <ShareTerms sharing={sharing} onSave={(body) => send(route, { method: "PATCH", body })} />
                <Divider />
                <InviteProviders
                  sharing={sharing}
                  onInvite={(ids) => send(`${route}/invite`, { body: { provider_ids: ids } })}
                />
              </>
            )}
            <Divider />
            <Revoking busy={action.busy} onRevoke={() => action.run(revoke)} />
          </>
        )}
        <ErrorNote error={error ?? action.error} />
      </Stack>
    </Modal>
  );
}

/** Once a proposal is published, this is offered only while it has a link to revoke. */
export function ShareButton({ proposal }: { proposal: ListedProposal }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const hasLink = useComments(proposal).data?.hasLink;
  if (!hasLink && !isUnpublished(proposal)) return null;
  return (
    <>
      <Button
        variant="default"
        size="xs"
        w="fit-content"
        leftSection={<IconShare size={14} />}
        onClick={() => setOpen(true)}
      >
        {hasLink ? "Shared" : "Share"}
      </Button>
      {isOpen && <ShareDialog proposal={proposal} onClose={() => setOpen(false)} />}
    </>
  );
}
