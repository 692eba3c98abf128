"use client";

import { type ReactNode, useState } from "react";
import { ReleaseButton, ReleaseDialog } from "@/components/publishing/release-drafts";
import { formatCount } from "@/components/ui/formats";
import type { RuleRow } from "@/lib/policies/list-rules";

/** Sends on all the listed drafts, as after an import. A new version is left out: it needs its own look at what differs. */
export function PublishDrafts({ listed, onDone }: { listed: RuleRow[]; onDone: () => void }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const drafts = listed
    .filter(({ stage, policy }) => stage === "draft" && !policy.prev_policies?.length)
    .map(({ id, policy }) => ({ id, name: policy.name }));
  return (
    <>
      {drafts.length > 1 && (
        <ReleaseButton
          size="compact-xs"
          variant="light"
          ml="auto"
          what={formatCount(drafts.length, "draft")}
          onClick={() => setOpen(true)}
        />
      )}
      {isOpen && <ReleaseDialog kind="policy" drafts={drafts} onClose={() => setOpen(false)} onDone={onDone} />}
    </>
  );
}
