"use client";

import { type Decision, shownRevisions, useDecision } from "@/components/publishing/use-decision";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { formatDateTime } from "@/components/ui/formats";
import { notifyDone } from "@/components/ui/notify";
import { policyPath, zonePath } from "@/components/ui/paths";
import { type Loaded, useLoad } from "@/components/ui/use-load";
import type { PolicyPreview } from "@/lib/changes/preview-policies";
import type { Policy } from "@/lib/mds/policy/schema";
import type { GroundDifference } from "@/lib/rules/difference";

export interface PolicyDecision extends Decision<PolicyPreview> {
  /** It may take seconds, so nothing waits for it. Of several policies it is not loaded. */
  ground: Loaded<GroundDifference>;
}

/** The publication of policies, together with the draft zones that they name, being weighed. */
export function usePolicyPublication(ids: string[]): PolicyDecision {
  const { timeZone } = useAgency();
  const loaded = useLoad(ids.join(), (signal) =>
    api<PolicyPreview>("/api/policies/publish/preview", { body: { ids }, signal }),
  );
  const { drafts = [], zones } = loaded.value ?? {};
  const shown = JSON.stringify(shownRevisions([...drafts, ...(zones?.drafts ?? [])]));
  const ground = useLoad(drafts.length === 1 ? shown : null, (signal) =>
    api<GroundDifference>("/api/policies/publish/ground", { body: { id: ids[0] }, signal }),
  );
  const decision = useDecision({
    kind: "policy",
    loaded,
    drafts: [
      ...drafts.map((draft) => ({
        ...draft,
        name: draft.policy.name,
        href: ids.length > 1 ? policyPath(draft.id) : undefined,
      })),
      ...(zones?.drafts ?? []).map((zone) => ({ ...zone, href: zonePath(zone.id) })),
    ],
    dependents: zones?.dependents,
    async send(choices) {
      const body = { drafts: shownRevisions(drafts), zones: shownRevisions(zones?.drafts), ...choices };
      const { policies } = await api<{ policies: Policy[] }>("/api/policies/publish", { body });
      const start = formatDateTime(Math.min(...policies.map(({ start_date }) => start_date)), timeZone);
      notifyDone(`Published. ${ids.length > 1 ? "The first" : "It"} takes effect on ${start}.`);
    },
  });
  return { ...decision, ground };
}
