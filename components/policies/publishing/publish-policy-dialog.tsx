"use client";

import type { ReactNode } from "react";
import { DecisionDialog } from "@/components/publishing/decision-dialog";
import { PolicyProposalMap } from "./policy-proposal-map";
import { PolicySummary } from "./policy-summary";
import { usePolicyPublication } from "./use-policy-publication";

interface PublishPolicyDialogProps {
  id: string;
  name: string;
  onClose: () => void;
  onDone: () => void;
}

export function PublishPolicyDialog({ id, name, ...dialog }: PublishPolicyDialogProps): ReactNode {
  const decision = usePolicyPublication(id);
  return (
    <DecisionDialog
      decision={decision}
      subject={`“${decision.proposal?.drafts[0]?.policy.name ?? name}”`}
      map={<PolicyProposalMap decision={decision} />}
      {...dialog}
    >
      <PolicySummary decision={decision} />
    </DecisionDialog>
  );
}
