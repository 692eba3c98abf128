"use client";

import { type ReactNode, useState } from "react";
import { idsOf } from "@/components/publishing/dialog-props";
import { PublicationMap } from "@/components/publishing/publication-map";
import { PublicationSummary } from "@/components/publishing/publication-summary";
import { usePublication } from "@/components/publishing/use-publication";
import { useApi } from "@/components/ui/use-api";
import { staffPath } from "@/components/zones/zone-words";
import type { Lineage } from "@/lib/geographies/lineage";
import type { Zone } from "@/lib/geographies/zone";
import { formatCount } from "@/lib/words/units";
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
          ? { href: staffPath(first.id), label: "Edit" }
          : { href: "/admin?status=review", label: "See in the list" }
      }
      map={<PublicationMap publication={publication} />}
    >
      <PublicationSummary publication={publication} />
    </ReviewPage>
  );
}
