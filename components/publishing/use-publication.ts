"use client";

import { useMemo, useState } from "react";
import { useAccount } from "@/components/ui/account";
import { ApiError, api } from "@/components/ui/api";
import { notifyDone } from "@/components/ui/notify";
import { type Action, useAction } from "@/components/ui/use-api";
import { useLoad } from "@/components/ui/use-load";
import { nameOrCount, staffPath } from "@/components/zones/zone-words";
import { can } from "@/lib/access/actor";
import type { LngLat } from "@/lib/geometry/types";
import { type Following, useFollowing } from "./dependent-choices";
import type { ListedFinding } from "./finding-list";
import { loadProposal, type Proposal } from "./load-proposal";

/** A publication being weighed, shared by its map, its summary and its buttons. */
export interface Publication {
  proposal?: Proposal;
  loadError: unknown;
  reload: () => void;
  includeSiblings: () => void;
  /** Errors first. */
  findings: ListedFinding[];
  /** The finding that the map was last asked to show. */
  focus: { place: LngLat; times: number } | null;
  show: (place: LngLat) => void;
  following: Following;
  acknowledged: boolean;
  acknowledge: (acknowledged: boolean) => void;
  /** Why it cannot be published as it stands. */
  obstacle: string | null;
  /** A draft was changed after it was shown here. */
  isStale: boolean;
  action: Action;
  publish: () => Promise<boolean>;
}

function findingsOf({ drafts }: Proposal): ListedFinding[] {
  return drafts
    .flatMap(({ id, name, findings }) =>
      findings.map((finding, index) => ({
        ...finding,
        key: `${id} ${index}`,
        subject: drafts.length > 1 ? { name, href: staffPath(id) } : undefined,
      })),
    )
    .sort((a, b) => a.severity.localeCompare(b.severity));
}

export function usePublication(chosenIds: string[]): Publication {
  const account = useAccount();
  const [addedIds, setAddedIds] = useState<string[]>([]);
  const ids = [...chosenIds, ...addedIds];
  const { value: proposal, error: loadError, reload } = useLoad(ids.join(), (signal) => loadProposal(ids, signal));
  const findings = useMemo(() => (proposal ? findingsOf(proposal) : []), [proposal]);
  const following = useFollowing(proposal?.dependents);
  const [focus, setFocus] = useState<Publication["focus"]>(null);
  // Holding the proposal, and not a flag, means that a tick never outlives the warnings that it was given for.
  const [ticked, setTicked] = useState<Proposal>();
  const acknowledged = proposal !== undefined && ticked === proposal;
  const action = useAction();
  const isStale = action.error instanceof ApiError && action.error.data?.reason === "stale";

  function findObstacle(): string | null {
    if (!proposal) return "It is still being checked.";
    if (!can(account, "geographies:publish")) return "Only an admin can publish.";
    if (findings[0]?.severity === "error") return "The errors must be fixed first.";
    const own = proposal.drafts.filter((draft) => draft.needsSecondPerson);
    if (own.length > 0) return `You worked on ${nameOrCount(own, "draft")}, so another admin must publish.`;
    if (isStale) return "Look at the latest changes first.";
    return findings.length > 0 && !acknowledged ? "Acknowledge the warnings first." : null;
  }

  return {
    proposal,
    loadError,
    reload() {
      action.clear();
      setFocus(null);
      reload();
    },
    includeSiblings: () => setAddedIds([...addedIds, ...(proposal?.siblings.map(({ id }) => id) ?? [])]),
    findings,
    focus,
    show: (place) => setFocus({ place, times: (focus?.times ?? 0) + 1 }),
    following,
    acknowledged,
    acknowledge: (isTicked) => setTicked(isTicked ? proposal : undefined),
    obstacle: findObstacle(),
    isStale,
    action,
    publish: () =>
      action.run(async () => {
        const drafts = proposal?.drafts ?? [];
        await api("/api/geographies/publish", {
          body: {
            drafts: drafts.map(({ id, revision }) => ({ id, revision })),
            acknowledged,
            follow: following.follow,
          },
        });
        notifyDone(`Published ${nameOrCount(drafts, "zone")}.`);
      }),
  };
}
