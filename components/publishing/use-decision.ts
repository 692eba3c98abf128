"use client";

import { useState } from "react";
import { useWideBan, type WideBan } from "@/components/timeline/use-wide-ban";
import { useAccount } from "@/components/ui/account";
import { ApiError } from "@/components/ui/api";
import { type Action, useAction } from "@/components/ui/use-api";
import type { Loaded } from "@/components/ui/use-load";
import { can } from "@/lib/access/actor";
import type { Follow } from "@/lib/changes/following";
import type { Outcome } from "@/lib/changes/outcome";
import type { LngLat } from "@/lib/geometry/types";
import { KINDS, type Kind } from "@/lib/lifecycle/kinds";
import type { Checked } from "@/lib/lifecycle/publishable";
import type { Dependent } from "@/lib/timeline/wishes";
import { nameOrCount } from "@/lib/words/units";
import { type Following, useFollowing } from "./dependent-choices";
import type { ListedFinding } from "./finding-list";

/** Whether to publish zones or a policy, shared by the map, the summary and the buttons. */
export interface Decision<Proposal = unknown> {
  kind: Kind;
  proposal?: Proposal;
  loadError: unknown;
  reload: () => void;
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
  wideBan: WideBan;
  action: Action;
  publishLabel: string;
  publish: () => Promise<boolean>;
}

interface Matter<Proposal> {
  kind: Kind;
  loaded: Loaded<Proposal>;
  /** Everything that would be published. Findings name the draft that has an `href`. */
  drafts: (Checked & { needsSecondPerson: boolean; href?: string })[];
  dependents?: Dependent[];
  publishLabel?: string;
  send: (choices: { acknowledged: boolean; follow: Follow }) => Promise<void>;
}

/** Sending back the revisions that were shown publishes exactly those. */
export function shownRevisions(drafts: { id: string; revision: number }[] = []): { id: string; revision: number }[] {
  return drafts.map(({ id, revision }) => ({ id, revision }));
}

export function useDecision<Proposal extends { outcome: Outcome }>(matter: Matter<Proposal>): Decision<Proposal> {
  const { kind, loaded, drafts, dependents, publishLabel = "Publish", send } = matter;
  const account = useAccount();
  const proposal = loaded.value;
  const following = useFollowing(dependents);
  const [focus, setFocus] = useState<Decision["focus"]>(null);
  // Holding the proposal, and not a flag, means that a tick never outlives the warnings that it was given for.
  const [ticked, setTicked] = useState<Proposal>();
  const acknowledged = proposal !== undefined && ticked === proposal;
  const action = useAction();
  const wideBan = useWideBan(proposal?.outcome);
  const isStale = action.error instanceof ApiError && action.error.data?.reason === "stale";
  const findings = drafts
    .flatMap(({ id, name, href, findings: own }) =>
      own.map((finding, index) => ({ ...finding, key: `${id} ${index}`, subject: href ? { name, href } : undefined })),
    )
    .sort((one, other) => one.severity.localeCompare(other.severity));

  function findObstacle(): string | null {
    if (!proposal) return "It is still being checked.";
    if (!can(account, KINDS[kind].publish)) return "Only an admin can publish.";
    if (findings[0]?.severity === "error") return "The errors must be fixed first.";
    const own = drafts.filter((draft) => draft.needsSecondPerson);
    if (own.length > 0) return `You worked on ${nameOrCount(own, "draft")}, so another admin must publish.`;
    if (isStale) return "Look at the latest changes first.";
    return findings.length > 0 && !acknowledged ? "Acknowledge the warnings first." : wideBan.obstacle;
  }

  return {
    kind,
    proposal,
    loadError: loaded.error,
    reload() {
      action.clear();
      setFocus(null);
      loaded.reload();
    },
    findings,
    focus,
    show: (place) => setFocus({ place, times: (focus?.times ?? 0) + 1 }),
    following,
    acknowledged,
    acknowledge: (isTicked) => setTicked(isTicked ? proposal : undefined),
    obstacle: findObstacle(),
    isStale,
    wideBan,
    action,
    publishLabel,
    publish: () => action.run(() => send({ acknowledged, follow: following.follow })),
  };
}
