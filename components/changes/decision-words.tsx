import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { formatDateTime } from "@/components/ui/formats";
import { StatusBadge } from "@/components/ui/status";
import type { Status } from "@/lib/lifecycle/status";
import { isUnpublished, type ListedProposal } from "@/lib/proposals/listed-proposal";
import type { TimeZone } from "@/lib/words/time-zones";

const BADGES: Record<ListedProposal["status"], { status: Status; label?: string }> = {
  draft: { status: "draft" },
  review: { status: "review" },
  coming: { status: "scheduled" },
  past: { status: "live", label: "Published" },
  "called-off": { status: "retired", label: "Called off" },
};

export function DecisionBadges({ proposal }: { proposal: ListedProposal }): ReactNode {
  const isSentBack = proposal.status === "draft" && proposal.reviewComment !== null;
  return (
    <>
      {proposal.emergency && (
        <Badge color="red" flex="none">
          Emergency
        </Badge>
      )}
      <StatusBadge {...BADGES[proposal.status]} {...(isSentBack && { label: "Sent back" })} />
    </>
  );
}

/** When a decision takes effect, in words. One that staff did not name leaves that to its changes. */
export function dateWords(proposal: ListedProposal, timeZone: TimeZone): string {
  if (proposal.date !== null) return formatDateTime(proposal.date, timeZone);
  return proposal.named && isUnpublished(proposal) && proposal.amendsId === null ? "As soon as it is published" : "";
}

/** Who last acted on a decision, and when. */
export function lastStepWords(proposal: ListedProposal, timeZone: TimeZone): string {
  const { status, authorName, deciderName, decidedAt, createdAt, reviewComment } = proposal;
  const decided = `${deciderName ? `by ${deciderName} ` : ""}on ${formatDateTime(decidedAt ?? createdAt, timeZone)}`;
  if (!isUnpublished(proposal)) return `Published ${decided}`;
  if (status === "draft" && reviewComment !== null) return `Sent back ${decided}`;
  return `Prepared by ${authorName} on ${formatDateTime(createdAt, timeZone)}`;
}
