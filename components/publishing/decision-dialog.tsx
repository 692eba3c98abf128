"use client";

import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { MapDialog } from "@/components/ui/map-dialog";
import { PanelBody } from "@/components/ui/map-page";
import type { ZoneDialogProps } from "./dialog-props";
import { PublicationFooter } from "./publication-footer";
import type { Decision } from "./use-decision";

interface DecisionDialogProps extends Omit<ZoneDialogProps, "zones"> {
  decision: Decision;
  /** What would be published, as the title names it. */
  subject: string;
  map: ReactNode;
  /** The summary. */
  children: ReactNode;
}

export function DecisionDialog({ decision, subject, map, children, onClose, onDone }: DecisionDialogProps): ReactNode {
  const { busy } = decision.action;
  return (
    <MapDialog title={`Publish ${subject}?`} onClose={() => busy || onClose()} map={map}>
      <PanelBody flush>{children}</PanelBody>
      <PublicationFooter
        decision={decision}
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
