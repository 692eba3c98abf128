"use client";

import { Alert, Button, Menu, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { HiddenFromViewers } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { type ApiOptions, api } from "@/components/ui/api";
import { formatDateTime } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { notifyFailed } from "@/components/ui/notify";
import { proposalPath } from "@/components/ui/paths";
import { refreshPage } from "@/components/ui/refresh";
import { useApi } from "@/components/ui/use-api";
import type { ListedProposal, ProposalList } from "@/lib/proposals/listed-proposal";
import { type DraftKind, publishing } from "./sketch";
import { refreshProposals, useProposalsAbout } from "./use-proposals-about";

async function write(path: string, options: ApiOptions): Promise<void> {
  await api(`/api/proposals/${path}`, options).catch(notifyFailed);
  await refreshProposals();
  refreshPage();
}

function waitingWords({ status, reviewComment }: ListedProposal): string {
  if (status === "review") return "A change waits for review";
  return reviewComment ? "A change was sent back" : "A change is being prepared";
}

/** The changes to any of these published records that are not published yet. */
export function WaitingChanges({ subjectIds }: { subjectIds: string[] }): ReactNode {
  return useProposalsAbout(subjectIds)?.map((proposal) => {
    const { id, title, named, status, reviewComment } = proposal;
    const comment = status === "draft" && reviewComment;
    return (
      <Alert key={id} color={comment ? "yellow" : "gray"} role="note" title={waitingWords(proposal)}>
        <TextLink href={proposalPath(id)}>{title}</TextLink>
        {comment && <Text size="sm">{comment}</Text>}
        {!named && (
          <HiddenFromViewers>
            <Button
              display="block"
              size="compact-xs"
              variant="default"
              mt="xs"
              onClick={() => write(id, { method: "DELETE" })}
            >
              Withdraw it
            </Button>
          </HiddenFromViewers>
        )}
      </Alert>
    );
  });
}

/** Says which proposal a draft is in, and moves it in or out. An agency that has none sees nothing of them. */
export function DraftProposal({ kind, id }: { kind: DraftKind; id: string }): ReactNode {
  const { timeZone } = useAgency();
  const holders = useProposalsAbout([id]) ?? [];
  const holder = holders.find(({ named }) => named);
  const review = holders.find(({ named, status }) => !named && status === "review");
  const waiting = useApi<ProposalList>("/api/proposals?view=waiting").data?.proposals ?? [];
  const others = waiting.filter((other) => other.named && other.amendsId === null && other.id !== holder?.id);
  const moves = (holder || others.length > 0) && (
    <HiddenFromViewers>
      <Menu position="bottom-start">
        <Menu.Target>
          <Button display="block" size="compact-xs" variant="default" w="fit-content" mt={holder && "xs"}>
            {holder ? "Move it…" : "Add to a proposal…"}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          {others.map((other) => (
            <Menu.Item
              key={other.id}
              onClick={() => write(`${other.id}/changes`, { body: { changes: publishing(kind, [{ id }]) } })}
            >
              Into “{other.title}”
            </Menu.Item>
          ))}
          {holder && (
            <Menu.Item
              onClick={() => write(`${holder.id}/changes/remove`, { body: { keys: [`publish:${kind}:${id}`] } })}
            >
              Out, to be published alone
            </Menu.Item>
          )}
        </Menu.Dropdown>
      </Menu>
    </HiddenFromViewers>
  );
  if (holder) {
    return (
      <Alert color="gray" role="note">
        It will be published with <TextLink href={proposalPath(holder.id)}>{holder.title}</TextLink>
        {holder.date !== null && `, which takes effect on ${formatDateTime(holder.date, timeZone)}`}.{moves}
      </Alert>
    );
  }
  return (
    <>
      {review && (
        <TextLink href={proposalPath(review.id)} fz="sm">
          See it as the reviewer does
        </TextLink>
      )}
      {moves}
    </>
  );
}

/** What an empty start means for something that is in a proposal. */
export function useEmptyDateWords(proposal: ListedProposal | undefined): string | undefined {
  const { timeZone } = useAgency();
  if (!proposal) return undefined;
  return `Empty means with “${proposal.title}”${proposal.date === null ? "" : `, on ${formatDateTime(proposal.date, timeZone)}`}.`;
}
