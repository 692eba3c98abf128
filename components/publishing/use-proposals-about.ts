"use client";

import { mutate } from "swr";
import { notifyFailed } from "@/components/ui/notify";
import { useApi } from "@/components/ui/use-api";
import type { ListedProposal } from "@/lib/proposals/listed-proposal";
import { type DraftKind, publishing } from "./sketch";
import { useOpenProposal } from "./use-open-proposal";

/** More ids would make the address too long for some proxies. */
const MOST_IDS = 100;

/** The unpublished proposals that hold a draft or a change of any of these. Undefined until they have loaded. */
export function useProposalsAbout(subjectIds: string[]): ListedProposal[] | undefined {
  const query = new URLSearchParams([...new Set(subjectIds)].slice(0, MOST_IDS).map((id) => ["id", id]));
  const path = subjectIds.length > 0 ? `/api/proposals/about?${query}` : null;
  return useApi<{ proposals: ListedProposal[] }>(path).data?.proposals;
}

/** The titled proposal that a draft is in. One with no id yet will go into the proposal that is open. */
export function useProposalOf(draftId: string | undefined): ListedProposal | undefined {
  const { proposal } = useOpenProposal();
  const holders = useProposalsAbout(draftId ? [draftId] : []);
  // Until the answer comes, the open one is the likeliest, and the buttons then do not come and go.
  return holders ? holders.find(({ named }) => named) : proposal;
}

/** Call after a proposal has changed, to bring what the screen says of it up to date. */
export async function refreshProposals(): Promise<void> {
  await mutate((key) => typeof key === "string" && /^\/api\/(proposals|review)/.test(key));
}

export type Enlist = (kind: DraftKind, drafts: { id: string }[]) => Promise<void>;

/** Puts new drafts into the open proposal, if there is one. They are saved either way, so a failure is only reported. */
export function useEnlist(): Enlist {
  const { ask, add } = useOpenProposal();
  return async (kind, drafts) => {
    if (drafts.length === 0) return;
    let where = "the open proposal";
    try {
      // Asked afresh, since a click can come before this screen has learnt which proposal is open.
      const proposal = await ask();
      if (!proposal) return;
      where = `“${proposal.title}”`;
      await add(publishing(kind, drafts));
    } catch (error) {
      notifyFailed(`It is saved as a draft, but is not in ${where}. ${(error as Error).message}`);
    }
  };
}
