"use client";

import { readLocalStorageValue, useLocalStorage } from "@mantine/hooks";
import { useEffect } from "react";
import { useAccount } from "@/components/ui/account";
import { type ApiError, api } from "@/components/ui/api";
import { useApi } from "@/components/ui/use-api";
import type { ChangeInput } from "@/lib/changes/change";
import { isUnpublished, type ListedProposal } from "@/lib/proposals/listed-proposal";

export interface OpenProposal {
  proposal: ListedProposal | undefined;
  /** The same, for an action that may begin before `proposal` has loaded. */
  ask: () => Promise<ListedProposal | undefined>;
  open: (id: string) => void;
  close: () => void;
  add: (changes: ChangeInput[]) => Promise<void>;
}

const isGone = (error: ApiError | undefined): boolean => error?.status === 404 || error?.status === 403;

/** The proposal that this person's changes go into. Their browser remembers it until it is published or gone. */
export function useOpenProposal(): OpenProposal {
  const key = `zonebook.open-proposal.${useAccount().personId}`;
  const [id, open, close] = useLocalStorage<string | undefined>({ key });
  const { data, error, mutate } = useApi<ListedProposal>(id ? `/api/proposals/${id}` : null);
  const isOver = isGone(error) || (data !== undefined && !isUnpublished(data));
  useEffect(() => {
    if (isOver) close();
  }, [isOver, close]);

  const storedId = (): string | undefined => readLocalStorageValue<string | undefined>({ key });

  async function ask(): Promise<ListedProposal | undefined> {
    if (!storedId()) return undefined;
    try {
      const proposal = await api<ListedProposal>(`/api/proposals/${storedId()}`);
      return isUnpublished(proposal) ? proposal : undefined;
    } catch (failure) {
      if (isGone(failure as ApiError)) return undefined;
      throw failure;
    }
  }

  async function add(changes: ChangeInput[]): Promise<void> {
    try {
      await api(`/api/proposals/${storedId()}/changes`, { body: { changes } });
    } finally {
      // A refusal may mean that it was published or withdrawn meanwhile.
      await mutate();
    }
  }

  return { proposal: isOver ? undefined : data, ask, open, close, add };
}
