"use client";

import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { MapDialog } from "@/components/ui/map-dialog";
import { PanelBody } from "@/components/ui/map-page";
import { nameOrCount } from "@/components/zones/zone-words";
import { idsOf, type ZoneDialogProps } from "./dialog-props";
import { PublicationFooter } from "./publication-footer";
import { PublicationMap } from "./publication-map";
import { PublicationSummary } from "./publication-summary";
import { usePublication } from "./use-publication";

/** Shows the drafts as the server holds them, so save any change before opening it. */
export function PublishDialog({ zones, onClose, onDone }: ZoneDialogProps): ReactNode {
  const publication = usePublication(idsOf(zones));
  const { busy } = publication.action;
  return (
    <MapDialog
      title={`Publish ${nameOrCount(publication.proposal?.drafts ?? zones, "zone")}?`}
      onClose={() => busy || onClose()}
      map={<PublicationMap publication={publication} />}
    >
      <PanelBody flush>
        <PublicationSummary publication={publication} />
      </PanelBody>
      <PublicationFooter
        publication={publication}
        onPublished={() => {
          onDone();
          onClose();
        }}
      >
        <Button variant="default" onClick={onClose} disabled={busy}>
          Cancel
        </Button>
      </PublicationFooter>
    </MapDialog>
  );
}
