"use client";

import { Button, Textarea } from "@mantine/core";
import { useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { SendBackDialog } from "@/components/publishing/send-back-dialog";
import { useAccount } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { LinkButton } from "@/components/ui/links";
import { PanelFooter } from "@/components/ui/map-page";
import { notifyDone } from "@/components/ui/notify";
import { setUrlState } from "@/components/ui/url-state";
import { refreshZones } from "@/components/zones/use-zones";
import { can, reaches } from "@/lib/access/actor";
import type { PolicyRecord } from "@/lib/policies/read";
import { POLICIES_PATH, policyPath } from "../policy-words";
import { usePublishesOwnWork } from "../use-publishes-own-work";
import { EndDialog } from "./end-dialog";
import { PublishPolicyDialog } from "./publish-policy-dialog";

export function PublishedActions({ record }: { record: PolicyRecord }): ReactNode {
  const router = useRouter();
  const [ending, setEnding] = useState(false);
  const outOfReach = !reaches(useAccount(), record.jurisdictionKey) && "It is outside your jurisdictions.";
  const obstacle =
    outOfReach ||
    (record.successorIds.length > 0 && "It has already been replaced or ended. Work on what replaced it.");
  if (record.isEnding) return null;
  return (
    <PanelFooter>
      <ActionButton flex={1} disabledReason={obstacle} onClick={() => router.push(`${policyPath(record.id)}/edit`)}>
        Start a new version
      </ActionButton>
      <ActionButton
        variant="default"
        disabledReason={obstacle || (record.status === "retired" && "It has ended.")}
        onClick={() => setEnding(true)}
      >
        End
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
  const [note, setNote] = useState("");
  const { id, stage, policy } = record;
  const close = (): void => setDoing(null);

  async function submit(): Promise<void> {
    await api("/api/policies/submit", { body: { ids: [id], note } });
    notifyDone(`Submitted “${policy.name}” for review.`);
    router.refresh();
  }

  async function remove(): Promise<void> {
    await api("/api/policies/delete", { body: { ids: [id] } });
    notifyDone(`Deleted “${policy.name}”.`);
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
      {doing === "send-back" && (
        <SendBackDialog
          zones={[{ id, name: policy.name }]}
          path="/api/policies/send-back"
          onClose={close}
          onDone={router.refresh}
        />
      )}
      {doing === "submit" && (
        <ConfirmDialog
          title={`Submit “${policy.name}” for review`}
          confirmLabel="Submit for review"
          onConfirm={submit}
          onClose={close}
        >
          An admin will publish it, together with any draft zones that it names, or send it back.
          <Textarea
            label="Note for the reviewer"
            rows={4}
            maxLength={2000}
            data-autofocus
            value={note}
            onChange={(event) => setNote(event.currentTarget.value)}
          />
        </ConfirmDialog>
      )}
      {doing === "delete" && (
        <ConfirmDialog
          title={`Delete “${policy.name}”?`}
          confirmLabel="Delete the draft"
          danger
          onConfirm={remove}
          onClose={close}
        >
          This cannot be undone. Its zones, and whatever is published, stay as they are.
        </ConfirmDialog>
      )}
    </PanelFooter>
  );
}
