"use client";

import { Button } from "@mantine/core";
import { useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { DeleteDialog } from "@/components/publishing/delete-dialog";
import { SendBackDialog } from "@/components/publishing/send-back-dialog";
import { SubmitDialog } from "@/components/publishing/submit-dialog";
import { useAccount } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { LinkButton } from "@/components/ui/links";
import { PanelFooter } from "@/components/ui/map-page";
import { setUrlState } from "@/components/ui/url-state";
import { refreshZones } from "@/components/zones/use-zones";
import { can, reaches } from "@/lib/access/actor";
import type { PolicyRecord } from "@/lib/policies/read";
import { POLICIES_PATH, policyPath } from "../policy-words";
import { PublishPolicyDialog } from "../publishing/publish-policy-dialog";
import { usePublishesOwnWork } from "../use-publishes-own-work";
import { EndDialog } from "./end-dialog";

export function PublishedActions({ record }: { record: PolicyRecord }): ReactNode {
  const router = useRouter();
  const [ending, setEnding] = useState(false);
  const obstacle = !reaches(useAccount(), record.jurisdictionKey) && "It is outside your jurisdictions.";
  const next = record.successors.find(({ stage }) => stage === "published");
  if (next) {
    return (
      <PanelFooter>
        <LinkButton href={policyPath(next.id)} variant="default" flex={1}>
          {next.isEnding ? "Go to its ending" : "Go to the next version"}
        </LinkButton>
      </PanelFooter>
    );
  }
  if (record.isEnding && record.status !== "scheduled") return null;
  return (
    <PanelFooter>
      {!record.isEnding && (
        <ActionButton flex={1} disabledReason={obstacle} onClick={() => router.push(`${policyPath(record.id)}/edit`)}>
          Start a new version
        </ActionButton>
      )}
      <ActionButton
        variant="default"
        disabledReason={obstacle || (record.status === "retired" && "It has ended.")}
        onClick={() => setEnding(true)}
      >
        {record.isEnding ? "End it sooner" : "End"}
      </ActionButton>
      {ending && <EndDialog record={record} onClose={() => setEnding(false)} onDone={router.refresh} />}
    </PanelFooter>
  );
}

export function DraftActions({ record }: { record: PolicyRecord }): ReactNode {
  const router = useRouter();
  const canDecide = can(useAccount(), "policies:publish");
  const publishesOwn = usePublishesOwnWork();
  // The form asks for its next step in the address, once.
  const [doing, setDoing] = useState(useSearchParams().get("do"));
  useEffect(() => setUrlState({ do: null }), []);
  const { id, stage, policy } = record;
  const close = (): void => setDoing(null);
  const dialog = { kind: "policy" as const, drafts: [{ id, name: policy.name }], onClose: close };

  function deleted(): void {
    router.replace(POLICIES_PATH);
    router.refresh();
  }

  function published(): void {
    refreshZones();
    router.refresh();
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
      {stage === "draft" && (
        <Button variant={publishesOwn ? "default" : "filled"} px="sm" onClick={() => setDoing("submit")}>
          Submit for review
        </Button>
      )}
      {stage === "review" && canDecide && (
        <Button variant="default" px="sm" onClick={() => setDoing("send-back")}>
          Send back
        </Button>
      )}
      {canDecide && (
        <Button
          variant={publishesOwn || stage === "review" ? "filled" : "default"}
          px="sm"
          onClick={() => setDoing("publish")}
        >
          Publish…
        </Button>
      )}
      {doing === "publish" && canDecide && (
        <PublishPolicyDialog id={id} name={policy.name} onClose={close} onDone={published} />
      )}
      {doing === "send-back" && <SendBackDialog {...dialog} onDone={router.refresh} />}
      {doing === "submit" && <SubmitDialog {...dialog} onDone={router.refresh} />}
      {doing === "delete" && <DeleteDialog {...dialog} onDone={deleted} />}
    </PanelFooter>
  );
}
