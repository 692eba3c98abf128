"use client";

import { Button } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import { SubmitDialog } from "@/components/publishing/submit-dialog";
import { usePublishesOwnWork } from "@/components/publishing/use-publishes-own-work";
import { formatCount } from "@/components/ui/formats";
import type { RuleRow } from "@/lib/policies/list-rules";
import { PublishPolicyDialog } from "./publishing/publish-policy-dialog";

/** Sends on all the listed drafts, as after an import. A new version is left out: it needs its own look at what differs. */
export function PublishDrafts({ listed, onDone }: { listed: RuleRow[]; onDone: () => void }): ReactNode {
  const publishes = usePublishesOwnWork();
  const drafts = listed
    .filter(({ stage, policy }) => stage === "draft" && !policy.prev_policies?.length)
    .map(({ id, policy }) => ({ id, name: policy.name }));
  // The list refreshes by itself, and what is being decided must not change with it.
  const [chosen, setChosen] = useState<typeof drafts | null>(null);
  const dialog = {
    onClose: () => setChosen(null),
    onDone() {
      refreshZones();
      onDone();
    },
  };
  return (
    <>
      {drafts.length > 1 && (
        <Button size="compact-xs" variant="light" ml="auto" onClick={() => setChosen(drafts)}>
          {publishes ? "Publish" : "Submit"} {formatCount(drafts.length, "draft")}…
        </Button>
      )}
      {chosen &&
        (publishes ? (
          <PublishPolicyDialog drafts={chosen} {...dialog} />
        ) : (
          <SubmitDialog kind="policy" drafts={chosen} {...dialog} />
        ))}
    </>
  );
}
