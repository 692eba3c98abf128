"use client";

import { type Decision, shownRevisions, useDecision } from "@/components/publishing/use-decision";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { formatDateTime } from "@/components/ui/formats";
import { notifyDone } from "@/components/ui/notify";
import { zonePath } from "@/components/ui/paths";
import { type Loaded, useLoad } from "@/components/ui/use-load";
import type { PolicyPreview } from "@/lib/changes/preview-policies";
import type { Policy } from "@/lib/mds/policy/schema";
import type { GroundDifference } from "@/lib/rules/difference";

export interface PolicyDecision extends Decision<PolicyPreview> {
  /** It may take seconds, so nothing waits for it. */
  ground: Loaded<GroundDifference>;
}

/** The publication of a policy, together with the draft zones that it names, being weighed. */
export function usePolicyPublication(id: string): PolicyDecision {
  const { timeZone } = useAgency();
  const loaded = useLoad(id, (signal) =>
    api<PolicyPreview>("/api/policies/publish/preview", { body: { ids: [id] }, signal }),
  );
  const { drafts = [], zones } = loaded.value ?? {};
  const shown = JSON.stringify(shownRevisions([...drafts, ...(zones?.drafts ?? [])]));
  const ground = useLoad(loaded.value ? shown : null, (signal) =>
    api<GroundDifference>("/api/policies/publish/ground", { body: { id }, signal }),
  );
  const decision = useDecision({
    kind: "policy",
    loaded,
    drafts: [
      ...drafts.map((draft) => ({ ...draft, name: draft.policy.name })),
      ...(zones?.drafts ?? []).map((zone) => ({ ...zone, href: zonePath(zone.id) })),
    ],
    dependents: zones?.dependents,
    async send(choices) {
      const body = { drafts: shownRevisions(drafts), zones: shownRevisions(zones?.drafts), ...choices };
      const { policies } = await api<{ policies: [Policy] }>("/api/policies/publish", { body });
      notifyDone(`Published. It takes effect on ${formatDateTime(policies[0].start_date, timeZone)}.`);
    },
  });
  return { ...decision, ground };
}
