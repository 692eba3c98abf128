"use client";

import type { ReactNode } from "react";
import { DecisionDialog } from "@/components/publishing/decision-dialog";
import { nameOrCount } from "@/lib/words/units";
import { PolicyProposalMap } from "./policy-proposal-map";
import { PolicySummary } from "./policy-summary";
import { usePolicyPublication } from "./use-policy-publication";

interface PublishPolicyDialogProps {
  drafts: { id: string; name: string }[];
  onClose: () => void;
  onDone: () => void;
}

export function PublishPolicyDialog({ drafts, ...dialog }: PublishPolicyDialogProps): ReactNode {
  const decision = usePolicyPublication(drafts.map(({ id }) => id));
  const named = decision.proposal?.drafts.map(({ policy }) => policy) ?? drafts;
  return (
    <DecisionDialog
      decision={decision}
      subject={nameOrCount(named, "draft")}
      map={<PolicyProposalMap decision={decision} />}
      {...dialog}
    >
      <PolicySummary decision={decision} />
    </DecisionDialog>
  );
}
