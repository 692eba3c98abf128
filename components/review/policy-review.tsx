"use client";

import type { ReactNode } from "react";
import { PolicyProposalMap } from "@/components/policies/publishing/policy-proposal-map";
import { PolicySummary } from "@/components/policies/publishing/policy-summary";
import { usePolicyPublication } from "@/components/policies/publishing/use-policy-publication";
import { policyPath } from "@/components/ui/paths";
import type { PolicyDetails } from "@/lib/policies/read";
import { ReviewPage } from "./review-page";

export function PolicyReview({ record }: { record: PolicyDetails }): ReactNode {
  const { id, policy, events, isEnding, reviewNote } = record;
  const decision = usePolicyPublication([id]);
  return (
    <ReviewPage
      decision={decision}
      drafts={[{ id, name: policy.name }]}
      title={policy.name}
      events={events}
      edit={isEnding ? { href: policyPath(id), label: "Open" } : { href: `${policyPath(id)}/edit`, label: "Edit" }}
      map={<PolicyProposalMap decision={decision} />}
    >
      <PolicySummary decision={decision} note={reviewNote} />
    </ReviewPage>
  );
}
