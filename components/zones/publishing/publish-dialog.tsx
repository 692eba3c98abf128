"use client";

import type { ReactNode } from "react";
import { DecisionDialog } from "@/components/publishing/decision-dialog";
import { idsOf, type ZoneDialogProps } from "@/components/publishing/dialog-props";
import { nameOrCount } from "@/lib/words/units";
import { PublicationMap } from "./publication-map";
import { PublicationSummary } from "./publication-summary";
import { usePublication } from "./use-publication";

/** Shows the drafts as the server holds them, so save any change before opening it. */
export function PublishDialog({ zones, ...dialog }: ZoneDialogProps): ReactNode {
  const publication = usePublication(idsOf(zones));
  return (
    <DecisionDialog
      decision={publication}
      subject={nameOrCount(publication.proposal?.drafts ?? zones, "zone")}
      map={<PublicationMap publication={publication} />}
      {...dialog}
    >
      <PublicationSummary publication={publication} />
    </DecisionDialog>
  );
}
