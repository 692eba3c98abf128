"use client";

import { Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { refreshZones } from "@/components/catalog/use-zones";
import { useAccount } from "@/components/ui/account";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { ErrorNote } from "@/components/ui/error-note";
import { notifyDone } from "@/components/ui/notify";
import { can } from "@/lib/access/actor";
import type { Submitted } from "@/lib/changes/requests";
import { KINDS } from "@/lib/lifecycle/kinds";
import type { ChangeWish } from "@/lib/timeline/wishes";
import { OutcomeView } from "./outcome-view";
import { useChangePreview } from "./use-change-preview";
import { refreshRequests } from "./use-requests";
import { useWideBan } from "./use-wide-ban";

export interface DialogEnds {
  onClose: () => void;
  /** Called first, if the change was published or submitted. */
  onChanged: () => void;
}

interface ChangeDialogProps extends DialogEnds {
  kind: ChangeWish["kind"];
  title: string;
  confirmLabel: string;
  /** What is wished, or else what the fields still lack. */
  wish: ChangeWish | string;
  danger?: boolean;
  /** The fields. */
  children?: ReactNode;
}

/** Shows what a change to published dates or to a set would do, and then publishes it or submits it for review. */
export function ChangeDialog(props: ChangeDialogProps): ReactNode {
  const { kind, title, confirmLabel, danger, children, onClose, onChanged } = props;
  const account = useAccount();
  const { requireSecondPerson } = useAgency();
  const [wish, lacking] = typeof props.wish === "string" ? [null, props.wish] : [props.wish, null];
  const preview = useChangePreview(wish);
  const isQuiet = preview.value?.publishes === false;
  const isFinal =
    kind === "jurisdiction" ||
    isQuiet ||
    (can(account, KINDS[kind === "set" ? "policy" : kind].publish) && !requireSecondPerson);
  const wideBan = useWideBan(isFinal ? preview.value?.outcome : undefined);
  const [note, setNote] = useState("");
  const unchecked = preview.error ? "It cannot be done like this." : "Working out what changes…";

  async function send(): Promise<void> {
    try {
      const { published } = await api<Submitted>("/api/plans", { body: { wish, note, basis: preview.value?.basis } });
      notifyDone(
        published
          ? `The change is ${isQuiet ? "saved" : "published"}.`
          : "Submitted for review. Nothing changes until it is published.",
      );
    } catch (error) {
      preview.reload();
      throw error;
    }
    await Promise.all([refreshZones(), refreshRequests()]);
    onChanged();
  }

  return (
    <ConfirmDialog
      title={title}
      confirmLabel={isFinal ? confirmLabel : "Submit for review"}
      dismissLabel="Leave it"
      danger={danger && isFinal}
      size={680}
      disabledReason={lacking ?? (preview.value ? wideBan.obstacle : unchecked)}
      onConfirm={send}
      onClose={onClose}
    >
      {children}
      <ErrorNote error={preview.error} />
      {preview.value && <OutcomeView outcome={preview.value.outcome} />}
      {wideBan.field}
      {!isFinal && (
        <TextInput
          label="Note for the reviewer"
          maxLength={2000}
          value={note}
          onChange={(event) => setNote(event.currentTarget.value)}
        />
      )}
      <Text fz={13} c="dimmed">
        {isQuiet
          ? "No published policy changes."
          : isFinal
            ? `Providers see this at once. The earlier ${kind === "set" ? "versions" : "dates"} stay on the public record.`
            : "Nothing changes until an admin publishes it."}
      </Text>
    </ConfirmDialog>
  );
}
