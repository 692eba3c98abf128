"use client";

import { Alert, Button, type ButtonProps } from "@mantine/core";
import { IconArrowsSplit } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useDrafts } from "@/components/catalog/use-zones";
import { formatCount, nameOrCount } from "@/components/ui/formats";
import { idsOf } from "@/lib/group-by";
import { shortTitle } from "./add-controls";
import { Confirmation, type DialogEnds } from "./confirmation";
import type { DraftDialogProps } from "./dialog-props";
import { publishing } from "./sketch";
import { useOpenProposal } from "./use-open-proposal";
import { usePublishesOwnWork } from "./use-publishes-own-work";

/** The next step for some drafts: into the open proposal, or to be published, or where that takes someone else, submitted. */
export function ReleaseButton({ what, ...button }: ButtonProps & { what: string; onClick: () => void }): ReactNode {
  const { proposal } = useOpenProposal();
  const verb = usePublishesOwnWork() ? "Publish" : "Submit";
  return <Button {...button}>{proposal ? `Add ${what} to ${shortTitle(proposal)}…` : `${verb} ${what}…`}</Button>;
}

type ReleaseDialogProps = Pick<DraftDialogProps, "kind" | "drafts"> & DialogEnds & { submits?: boolean };

/** The confirmation for drafts. It shows them as the server holds them, so save any change before opening it. */
export function ReleaseDialog({ kind, drafts: given, submits, ...ends }: ReleaseDialogProps): ReactNode {
  const publishes = usePublishesOwnWork() && !submits;
  // The lists behind the dialog refresh by themselves, and what is being decided must not change with them.
  const [drafts, setDrafts] = useState(given);
  const chosen = new Set(idsOf(drafts));
  const replaced = new Set(drafts.flatMap(({ prevIds = [] }) => prevIds));
  const siblings = (useDrafts().data?.zones ?? []).filter(
    ({ id, prevIds }) => !chosen.has(id) && prevIds.some((previous) => replaced.has(previous)),
  );
  const subject = nameOrCount(drafts, kind === "geography" ? "zone" : "draft");
  return (
    <Confirmation
      title={publishes ? `Publish ${subject}?` : `Submit ${subject} for review`}
      confirmLabel={
        kind === "geography" && drafts.length > 1 ? `Publish ${formatCount(drafts.length, "zone")}` : "Publish"
      }
      sketch={{ changes: publishing(kind, drafts) }}
      submits={submits}
      {...ends}
    >
      {siblings.length > 0 && (
        <Alert color="yellow" role="note" icon={<IconArrowsSplit size={18} />}>
          {nameOrCount(siblings, "other draft")} would replace the same zone. The parts of a split must be published
          together: one that is left out can no longer replace it.
          <Button
            display="block"
            size="xs"
            variant="default"
            mt="xs"
            onClick={() => setDrafts([...drafts, ...siblings])}
          >
            {publishes ? "Publish" : "Submit"} them together
          </Button>
        </Alert>
      )}
    </Confirmation>
  );
}
