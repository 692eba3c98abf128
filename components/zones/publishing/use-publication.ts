"use client";

import { useState } from "react";
import { type Decision, shownRevisions, useDecision } from "@/components/publishing/use-decision";
import { api } from "@/components/ui/api";
import { formatCount } from "@/components/ui/formats";
import { notifyDone } from "@/components/ui/notify";
import { zonePath } from "@/components/ui/paths";
import { useLoad } from "@/components/ui/use-load";
import { nameOrCount } from "@/lib/words/units";
import { loadProposal, type Proposal } from "./load-proposal";

/** A publication of zones being weighed. */
export interface Publication extends Decision<Proposal> {
  includeSiblings: () => void;
}

export function usePublication(chosenIds: string[]): Publication {
  const [addedIds, setAddedIds] = useState<string[]>([]);
  const ids = [...chosenIds, ...addedIds];
  const loaded = useLoad(ids.join(), (signal) => loadProposal(ids, signal));
  const { drafts = [], siblings = [], dependents } = loaded.value ?? {};
  const areSeveral = drafts.length > 1;
  const decision = useDecision({
    kind: "geography",
    loaded,
    drafts: drafts.map((draft) => ({ ...draft, href: areSeveral ? zonePath(draft.id) : undefined })),
    dependents,
    publishLabel: areSeveral ? `Publish ${formatCount(drafts.length, "zone")}` : undefined,
    async send(choices) {
      await api("/api/geographies/publish", { body: { drafts: shownRevisions(drafts), ...choices } });
      notifyDone(`Published ${nameOrCount(drafts, "zone")}.`);
    },
  });
  return { ...decision, includeSiblings: () => setAddedIds([...addedIds, ...siblings.map(({ id }) => id)]) };
}
