"use client";

import { type Decision, shownRevisions, useDecision } from "@/components/publishing/use-decision";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { notifyDone } from "@/components/ui/notify";
import { useLoad } from "@/components/ui/use-load";
import { staffPath } from "@/components/zones/zone-words";
import type { PolicyPreview } from "@/lib/changes/preview-policies";
import type { Policy } from "@/lib/mds/policy/schema";
import { formatDateTime } from "@/lib/words/dates";

/** The publication of a policy, together with the draft zones that it names, being weighed. */
export function usePolicyPublication(id: string): Decision<PolicyPreview> {
  const { timeZone } = useAgency();
  const loaded = useLoad(id, (signal) =>
    api<PolicyPreview>("/api/policies/publish/preview", { body: { ids: [id] }, signal }),
  );
  const { drafts = [], zones } = loaded.value ?? {};
  return useDecision({
    kind: "policy",
    loaded,
    drafts: [
      ...drafts.map((draft) => ({ ...draft, name: draft.policy.name })),
      ...(zones?.drafts ?? []).map((zone) => ({ ...zone, href: staffPath(zone.id) })),
    ],
    dependents: zones?.dependents,
    async send(choices) {
      const body = { drafts: shownRevisions(drafts), zones: shownRevisions(zones?.drafts), ...choices };
      const { policies } = await api<{ policies: [Policy] }>("/api/policies/publish", { body });
      notifyDone(`Published. It takes effect on ${formatDateTime(policies[0].start_date, timeZone)}.`);
    },
  });
}
