"use client";

import { Button } from "@mantine/core";
import { useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { shortTitle } from "@/components/publishing/add-controls";
import { DeleteDialog } from "@/components/publishing/delete-dialog";
import { ReleaseDialog } from "@/components/publishing/release-drafts";
import { useProposalOf } from "@/components/publishing/use-proposals-about";
import { usePublishesOwnWork } from "@/components/publishing/use-publishes-own-work";
import { useAccount } from "@/components/ui/account";
import { LinkButton } from "@/components/ui/links";
import { PanelFooter } from "@/components/ui/map-page";
import { POLICIES_PATH, policyPath, proposalPath } from "@/components/ui/paths";
import { refreshPage } from "@/components/ui/refresh";
import { setUrlState } from "@/components/ui/url-state";
import { can } from "@/lib/access/actor";
import type { PolicyDetails } from "@/lib/policies/read";
import { useWrittenWith } from "../use-written-with";

export function DraftActions({ record }: { record: PolicyDetails }): ReactNode {
  const router = useRouter();
  const canDecide = can(useAccount(), "policies:publish");
  const publishesOwn = usePublishesOwnWork();
  // The form asks for its next step in the address, once.
  const [doing, setDoing] = useState(useSearchParams().get("do"));
  const writtenWith = useWrittenWith();
  useEffect(() => setUrlState({ do: null, with: null }), []);
  const { id, stage, policy } = record;
  const proposal = useProposalOf(id);
  const close = (): void => setDoing(null);
  // A table of caps is submitted, published and deleted as one.
  const drafts = [record, ...record.otherRows].map((draft) => ({ id: draft.id, name: draft.policy.name }));
  const dialog = { kind: "policy" as const, drafts, onClose: close };

  function deleted(): void {
    router.replace(POLICIES_PATH);
    refreshPage();
  }

  return (
    <PanelFooter>
      <Button variant="subtle" color="gray" px="xs" mr="auto" onClick={() => setDoing("delete")}>
        Delete
      </Button>
      {policy.rules.length > 0 && (
        <LinkButton href={`${policyPath(id)}/edit`} variant="default" px="sm">
          Edit
        </LinkButton>
      )}
      {proposal && (
        <LinkButton href={proposalPath(proposal.id)} px="sm">
          Go to {shortTitle(proposal)}
        </LinkButton>
      )}
      {!proposal && stage === "draft" && (
        <Button variant={publishesOwn ? "default" : "filled"} px="sm" onClick={() => setDoing("submit")}>
          Submit for review
        </Button>
      )}
      {!proposal && canDecide && (
        <Button
          variant={publishesOwn || stage === "review" ? "filled" : "default"}
          px="sm"
          onClick={() => setDoing("publish")}
        >
          Publish…
        </Button>
      )}
      {(doing === "publish" || doing === "submit") && (
        <ReleaseDialog
          {...dialog}
          drafts={[...writtenWith.map((other) => ({ id: other, name: "" })), ...drafts]}
          submits={doing === "submit"}
          onDone={refreshPage}
        />
      )}
      {doing === "delete" && <DeleteDialog {...dialog} onDone={deleted} />}
    </PanelFooter>
  );
}
