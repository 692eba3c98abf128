"use client";

import { type ReactNode, useState } from "react";
import { idsOf } from "@/components/publishing/dialog-props";
import { formatCount } from "@/components/ui/formats";
import { zonePath } from "@/components/ui/paths";
import { useApi } from "@/components/ui/use-api";
import { PublicationMap } from "@/components/zones/publishing/publication-map";
import { PublicationSummary } from "@/components/zones/publishing/publication-summary";
import { usePublication } from "@/components/zones/publishing/use-publication";
import type { Lineage } from "@/lib/geographies/lineage";
import type { Zone } from "@/lib/geographies/zone";
import { ReviewPage } from "./review-page";

export function ZoneReview(props: { drafts: Zone[] }): ReactNode {
  // Held as it was when opened, so that nothing is swapped under the reviewer.
  const [drafts] = useState(props.drafts);
  const publication = usePublication(idsOf(drafts));
  const shown = publication.proposal?.drafts ?? drafts;
  const first = shown[0] as Zone;
  const lineage = useApi<Lineage>(`/api/geographies/${first.id}/lineage`).data;
  return (
    <ReviewPage
      decision={publication}
      drafts={drafts}
      title={shown.length === 1 ? first.name : formatCount(shown.length, "zone")}
      events={lineage?.events.filter(({ subjectId }) => subjectId === first.id)}
      edit={
        drafts.length === 1
          ? { href: zonePath(first.id), label: "Edit" }
          : { href: "/admin?status=review", label: "See in the list" }
      }
      map={<PublicationMap publication={publication} />}
    >
      <PublicationSummary publication={publication} />
    </ReviewPage>
  );
}
