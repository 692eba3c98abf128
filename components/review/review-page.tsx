"use client";

import { Button } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import type { DraftDialogProps } from "@/components/publishing/dialog-props";
import { PublicationFooter } from "@/components/publishing/publication-footer";
import { SendBackDialog } from "@/components/publishing/send-back-dialog";
import type { Decision } from "@/components/publishing/use-decision";
import { useAccount } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { formatDateTime } from "@/components/ui/formats";
import { LinkButton } from "@/components/ui/links";
import { MapPage, PanelBody, PanelHeader } from "@/components/ui/map-page";
import { can } from "@/lib/access/actor";
import type { LifecycleEvent } from "@/lib/lifecycle/events";
import { KINDS } from "@/lib/lifecycle/kinds";

interface ReviewPageProps {
  decision: Decision;
  drafts: DraftDialogProps["drafts"];
  title: string;
  /** Those of the first draft. */
  events?: LifecycleEvent[];
  /** Where the drafts can be changed. */
  edit: { href: string; label: string };
  map: ReactNode;
  /** The summary. */
  children: ReactNode;
}

function submission(events: LifecycleEvent[], timeZone: string): string {
  const submitted = events.findLast(({ action }) => action === "submit");
  if (!submitted) return "Submitted for review.";
  const edited = events.findLast(({ action, at }) => action === "update" && at > submitted.at);
  const since = edited ? ` ${edited.actorName} has edited it since.` : "";
  return `Submitted by ${submitted.actorName} on ${formatDateTime(submitted.at, timeZone)}.${since}`;
}

/** One decision: drafts that are published together or sent back together. */
export function ReviewPage({ decision, drafts, title, events = [], edit, map, children }: ReviewPageProps): ReactNode {
  const router = useRouter();
  const { timeZone } = useAgency();
  const canDecide = can(useAccount(), KINDS[decision.kind].publish);
  const [sendingBack, setSendingBack] = useState(false);

  async function finish(): Promise<void> {
    await refreshZones();
    router.replace("/admin/review");
    router.refresh();
  }

  return (
    <MapPage map={map}>
      <PanelHeader
        title={title}
        description={submission(events, timeZone)}
        back={{ href: "/admin/review", label: "Review" }}
      />
      <PanelBody flush>{children}</PanelBody>
      <PublicationFooter decision={decision} onPublished={finish}>
        <LinkButton href={edit.href} variant="subtle" color="gray" px="xs" mr="auto">
          {edit.label}
        </LinkButton>
        {canDecide && (
          <Button variant="default" onClick={() => setSendingBack(true)}>
            Send back
          </Button>
        )}
      </PublicationFooter>
      {sendingBack && (
        <SendBackDialog kind={decision.kind} drafts={drafts} onClose={() => setSendingBack(false)} onDone={finish} />
      )}
    </MapPage>
  );
}
