"use client";

import { Button, type ButtonProps } from "@mantine/core";
import type { ReactNode } from "react";
import type { ZoneDialogProps } from "@/components/publishing/dialog-props";
import { SubmitDialog } from "@/components/publishing/submit-dialog";
import { usePublishesOwnWork } from "@/components/publishing/use-publishes-own-work";
import { PublishDialog } from "../publishing/publish-dialog";

// The next step for a set's drafts: to be published, or where that takes someone else, to be submitted.

export function ReleaseButton({ what, ...button }: ButtonProps & { what: string; onClick: () => void }): ReactNode {
  return <Button {...button}>{usePublishesOwnWork() ? `Publish ${what}…` : `Submit ${what}…`}</Button>;
}

export function ReleaseDialog({ zones, ...dialog }: ZoneDialogProps): ReactNode {
  return usePublishesOwnWork() ? (
    <PublishDialog zones={zones} {...dialog} />
  ) : (
    <SubmitDialog kind="geography" drafts={zones} {...dialog} />
  );
}
