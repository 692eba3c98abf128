"use client";

import { Button, Group, Text } from "@mantine/core";
import { IconFolderOpen } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ComponentProps, type ReactNode, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import { CommentList, ExportComments, UnansweredNote } from "@/components/consultation/comment-list";
import { ShareButton } from "@/components/consultation/share-button";
import { commentPins, useComments } from "@/components/consultation/use-comments";
import { GroundChanges } from "@/components/publishing/ground-changes";
import { PreviewBody } from "@/components/publishing/preview-body";
import { PublishControls } from "@/components/publishing/publish-controls";
import { TodayAfterMap, useMapFocus } from "@/components/publishing/today-after-map";
import { useOpenProposal } from "@/components/publishing/use-open-proposal";
import { refreshProposals } from "@/components/publishing/use-proposals-about";
import { HiddenFromViewers, useAccount } from "@/components/ui/account";
import { type ApiOptions, api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { formatCount } from "@/components/ui/formats";
import { Loading, LoadingOrError } from "@/components/ui/loading";
import { MapPage, PanelBody, PanelFooter, PanelSection } from "@/components/ui/map-page";
import { notifyDone, notifyFailed } from "@/components/ui/notify";
import { CHANGES_PATH } from "@/components/ui/paths";
import { refreshPage } from "@/components/ui/refresh";
import { useLoad } from "@/components/ui/use-load";
import { isViewer } from "@/lib/access/actor";
import type { Preview } from "@/lib/changes/preview";
import type { ProposalDetails } from "@/lib/proposals/listed-proposal";
import { AddMenu } from "./add-menu";
import { DecisionHeader } from "./decision-header";
import { DetailsDialog } from "./details-dialog";
import { ProposalDocuments } from "./proposal-documents";
import { SendBackDialog } from "./send-back-dialog";

function Remark({ proposal: { status, reviewNote, reviewComment } }: { proposal: ProposalDetails }): ReactNode {
  const remark = status === "review" ? reviewNote : reviewComment;
  if (!remark) return null;
  return (
    <PanelSection title={status === "review" ? "Note for the reviewer" : "What should change"}>
      <Text size="sm" style={{ whiteSpace: "pre-line" }}>
        {remark}
      </Text>
    </PanelSection>
  );
}

/** A decision that is being prepared or waits for review, planned afresh against the record. */
export function WaitingDecision({ proposal }: { proposal: ProposalDetails }): ReactNode {
  const { id, title, named, status, unfollowed } = proposal;
  const route = `/api/proposals/${id}`;
  const router = useRouter();
  const account = useAccount();
  const opened = useOpenProposal();
  const [dialog, setDialog] = useState<"details" | "send-back" | "withdraw" | null>(null);
  const [submits, setSubmits] = useState(false);
  const [focus, show] = useMapFocus();
  const latest = useLoad(id, (signal) => api<Preview>(`${route}/preview`, { signal }));
  // The last preview stays in view while the next one loads, but only the latest can be published.
  const preview = latest.last;
  const isEmpty = preview?.changes.length === 0 && proposal.amendsId === null;
  const ground = { source: { id }, preview };
  const comments = useComments(proposal);
  const commentCount = comments.data?.comments.length ?? 0;
  const closeDialog = (): void => setDialog(null);

  function reload(): void {
    latest.reload();
    void comments.mutate();
    refreshPage();
    void Promise.all([refreshProposals(), refreshZones()]);
  }

  async function change(path: string, body: object, method?: ApiOptions["method"]): Promise<void> {
    await api(path, { body, method });
    reload();
  }

  /** What was refused may have been asked of a page that is out of date. */
  function failed(error: unknown): void {
    notifyFailed(error);
    reload();
  }

  async function publish(acknowledged: boolean): Promise<void> {
    await api(`${route}/publish`, { body: { basis: latest.value?.basis, acknowledged } });
    notifyDone(`Published “${title}”.`);
    refreshPage();
    await Promise.all([refreshProposals(), refreshZones()]);
  }

  async function submit(note: string): Promise<void> {
    await change(`${route}/submit`, { note });
    // Left open, it would take in this person's next, unrelated work while it is under review.
    if (opened.proposal?.id === id) opened.close();
    setSubmits(false);
    notifyDone(`Submitted “${title}” for review.`);
  }

  async function withdraw(): Promise<void> {
    await api(route, { method: "DELETE" });
    notifyDone(`Withdrew “${title}”.`);
    router.replace(CHANGES_PATH);
    refreshPage();
    await Promise.all([refreshProposals(), refreshZones()]);
  }

  function body(): ReactNode {
    if (latest.error) return <LoadingOrError error={latest.error} onRetry={reload} />;
    if (!preview) return <Loading>Working out what changes…</Loading>;
    if (isEmpty) {
      return (
        <EmptyState icon={<IconFolderOpen />} title="Nothing is in it yet">
          <HiddenFromViewers>Choose Add a change. </HiddenFromViewers>Zones, rules and retirements that are put here are
          approved together, and take effect at one instant.
        </EmptyState>
      );
    }
    const edits: Partial<ComponentProps<typeof PreviewBody>> = {
      onUnfollow: (next) => change(route, { unfollowed: next, seen: { unfollowed } }, "PATCH").catch(failed),
      onRemove:
        preview.changes.length > 1 || named
          ? (keys) => change(`${route}/changes/remove`, { keys }).catch(failed)
          : undefined,
      onRebase: () => change(`${route}/rebase`, {}).catch(failed),
      onRepair: (zoneId) => change(`/api/geographies/${zoneId}/repair`, {}).catch(failed),
    };
    return (
      <PreviewBody preview={preview} unfollowed={unfollowed} {...(!isViewer(account) && edits)} onShow={show}>
        <GroundChanges {...ground} isMove={proposal.amendsId !== null && proposal.date !== null} />
      </PreviewBody>
    );
  }

  return (
    <MapPage wide map={<TodayAfterMap {...ground} focus={focus} markers={commentPins(comments.data, focus?.place)} />}>
      <DecisionHeader proposal={proposal}>
        {named && proposal.amendsId === null && !isViewer(account) && (
          <Group gap="xs">
            <AddMenu
              id={id}
              held={preview?.changes ?? []}
              onAdd={(changes) => change(`${route}/changes`, { changes })}
            />
            <Button variant="default" size="xs" onClick={() => setDialog("details")}>
              Edit title and date
            </Button>
            <ShareButton proposal={proposal} />
          </Group>
        )}
      </DecisionHeader>
      <PanelBody flush>
        <UnansweredNote proposal={proposal} />
        <Remark proposal={proposal} />
        {body()}
        <CommentList proposal={proposal} onShow={show} />
        <ProposalDocuments proposal={proposal} onChange={reload} />
      </PanelBody>
      <HiddenFromViewers>
        <PanelFooter>
          <PublishControls
            preview={isEmpty ? undefined : latest.value}
            obstacle={(isEmpty && "Add a change first.") || (Boolean(latest.error) && "It cannot be checked.")}
            submits={submits}
            onPublish={publish}
            onSubmit={status === "draft" ? submit : undefined}
            onReload={reload}
          >
            <Button variant="subtle" color="gray" px="xs" mr="auto" onClick={() => setDialog("withdraw")}>
              Withdraw
            </Button>
            {status === "review" && account.role === "admin" && (
              <Button variant="default" onClick={() => setDialog("send-back")}>
                Send back
              </Button>
            )}
            {status === "draft" && preview && !preview.needs && !isEmpty && (
              <Button variant="default" onClick={() => setSubmits(!submits)}>
                {submits ? "Not now" : "Ask for a review"}
              </Button>
            )}
          </PublishControls>
        </PanelFooter>
      </HiddenFromViewers>
      {dialog === "details" && (
        <DetailsDialog
          proposal={proposal}
          onSave={(details) => change(route, details, "PATCH")}
          onClose={closeDialog}
        />
      )}
      {dialog === "send-back" && (
        <SendBackDialog
          title={title}
          onSend={(comment) => change(`${route}/send-back`, { comment })}
          onClose={closeDialog}
        />
      )}
      {dialog === "withdraw" && (
        <ConfirmDialog
          title={`Withdraw “${title}”?`}
          confirmLabel="Withdraw"
          danger
          onConfirm={withdraw}
          onClose={closeDialog}
        >
          Nothing in it is published. Its draft zones and rules stay as drafts, and its other changes are dropped.
          {comments.data?.hasLink && " Its link stops working."}
          {commentCount > 0 && (
            <Group gap="xs">
              <strong>This deletes its {formatCount(commentCount, "comment")}.</strong>
              <ExportComments proposalId={id} />
            </Group>
          )}
        </ConfirmDialog>
      )}
    </MapPage>
  );
}
