"use client";

import { Button } from "@mantine/core";
import { useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import { DeleteDialog } from "@/components/publishing/delete-dialog";
import { SendBackDialog } from "@/components/publishing/send-back-dialog";
import { SubmitDialog } from "@/components/publishing/submit-dialog";
import { usePublishesOwnWork } from "@/components/publishing/use-publishes-own-work";
import { useAccount } from "@/components/ui/account";
import { LinkButton } from "@/components/ui/links";
import { PanelFooter } from "@/components/ui/map-page";
import { POLICIES_PATH, policyPath } from "@/components/ui/paths";
import { setUrlState } from "@/components/ui/url-state";
import { can } from "@/lib/access/actor";
import type { PolicyDetails } from "@/lib/policies/read";
import { PublishPolicyDialog } from "../publishing/publish-policy-dialog";

export function DraftActions({ record }: { record: PolicyDetails }): ReactNode {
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
        <PublishPolicyDialog drafts={dialog.drafts} onClose={close} onDone={published} />
      )}
      {doing === "send-back" && <SendBackDialog {...dialog} onDone={router.refresh} />}
      {doing === "submit" && <SubmitDialog {...dialog} onDone={router.refresh} />}
      {doing === "delete" && <DeleteDialog {...dialog} onDone={deleted} />}
    </PanelFooter>
  );
}
