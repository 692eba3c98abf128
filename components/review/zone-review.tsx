"use client";

import { Button } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { idsOf } from "@/components/publishing/dialog-props";
import { PublicationFooter } from "@/components/publishing/publication-footer";
import { PublicationMap } from "@/components/publishing/publication-map";
import { PublicationSummary } from "@/components/publishing/publication-summary";
import { SendBackDialog } from "@/components/publishing/send-back-dialog";
import { usePublication } from "@/components/publishing/use-publication";
import { useAccount } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { LinkButton } from "@/components/ui/links";
import { MapPage, PanelBody, PanelHeader } from "@/components/ui/map-page";
import { useApi } from "@/components/ui/use-api";
import { refreshZones } from "@/components/zones/use-zones";
import { staffPath } from "@/components/zones/zone-words";
import { can } from "@/lib/access/actor";
import type { Lineage } from "@/lib/geographies/lineage";
import type { Zone } from "@/lib/geographies/zone";
import { formatDateTime } from "@/lib/words/dates";
import { formatCount } from "@/lib/words/units";

/** One decision: drafts that are published together or sent back together. */
export function ZoneReview(props: { drafts: Zone[] }): ReactNode {
  const router = useRouter();
  const canDecide = can(useAccount(), "geographies:publish");
  // Held as it was when opened, so that nothing is swapped under the reviewer.
  const [drafts] = useState(props.drafts);
  const publication = usePublication(idsOf(drafts));
  const shown = publication.proposal?.drafts ?? drafts;
  const first = shown[0] as Zone;
  const [sendingBack, setSendingBack] = useState(false);

  async function finish(): Promise<void> {
    await refreshZones();
    router.replace("/admin/review");
    router.refresh();
  }

  return (
    <MapPage map={<PublicationMap publication={publication} />} width={420}>
      <PanelHeader
        title={shown.length === 1 ? first.name : formatCount(shown.length, "zone")}
        description={<Submission id={first.id} />}
        back={{ href: "/admin/review", label: "Review" }}
      />
      <PanelBody flush>
        <PublicationSummary publication={publication} />
      </PanelBody>
      <PublicationFooter publication={publication} onPublished={finish}>
        <LinkButton
          href={drafts.length === 1 ? staffPath(first.id) : "/admin?status=review"}
          variant="subtle"
          color="gray"
          px="xs"
          mr="auto"
        >
          {drafts.length === 1 ? "Edit" : "See in the list"}
        </LinkButton>
        {canDecide && (
          <Button variant="default" onClick={() => setSendingBack(true)}>
            Send back
          </Button>
        )}
      </PublicationFooter>
      {sendingBack && <SendBackDialog zones={drafts} onClose={() => setSendingBack(false)} onDone={finish} />}
    </MapPage>
  );
}

function Submission({ id }: { id: string }): ReactNode {
  const { timeZone } = useAgency();
  const events = useApi<Lineage>(`/api/geographies/${id}/lineage`).data?.events.filter(
    ({ subjectId }) => subjectId === id,
  );
  const submitted = events?.findLast(({ action }) => action === "submit");
  if (!submitted) return "Submitted for review.";
  const edited = events?.findLast(({ action, at }) => action === "update" && at > submitted.at);
  const since = edited ? ` ${edited.actorName} has edited it since.` : "";
  return `Submitted by ${submitted.actorName} on ${formatDateTime(submitted.at, timeZone)}.${since}`;
}
