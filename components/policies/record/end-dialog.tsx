"use client";

import { Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DateField } from "@/components/ui/date-field";
import { notifyDone } from "@/components/ui/notify";
import type { Submitted } from "@/lib/changes/requests";
import { NOTICE_MS } from "@/lib/mds/policy/schema";
import type { PolicyRecord } from "@/lib/policies/read";
import { formatDateTime } from "@/lib/words/dates";
import { usePublishesOwnWork } from "../use-publishes-own-work";

export function EndDialog({
  record,
  onClose,
  onDone,
}: {
  record: PolicyRecord;
  onClose: () => void;
  onDone: () => void;
}): ReactNode {
  const { timeZone } = useAgency();
  const isFinal = usePublishesOwnWork();
  const [date, setDate] = useState<number | null>(null);
  const stops = Math.max(date ?? 0, Date.now() + NOTICE_MS);
  const when = formatDateTime(stops, timeZone);
  const { isEnding, policy, predecessors, endsAt } = record;
  const lastChance = (isEnding ? policy.start_date : endsAt) ?? Infinity;
  const neverStarts = !isEnding && stops <= (policy.start_date ?? 0);
  const alsoStopped = (isEnding ? [] : predecessors).filter(({ endsAt }) => (endsAt ?? Infinity) > stops);

  async function end(): Promise<void> {
    const { published } = await api<Submitted>(`/api/policies/${record.id}/end`, { body: { end_date: date } });
    notifyDone(
      published ? `It ends on ${when}.` : "Submitted for review. It applies until an admin publishes the ending.",
    );
    onDone();
  }

  return (
    <ConfirmDialog
      title={isEnding ? "End it sooner?" : `End “${policy.name}”?`}
      confirmLabel={isFinal ? "End the policy" : "Submit for review"}
      danger={isFinal}
      disabledReason={stops >= lastChance ? "It is over by then anyway." : null}
      onConfirm={end}
      onClose={onClose}
    >
      <DateField
        label="Ends"
        description="Empty means in 20 minutes, the notice that providers are owed."
        value={date}
        onChange={setDate}
      />
      <Text size="sm">
        {neverStarts ? "It will never take effect." : `It stops applying on ${when}.`}{" "}
        {alsoStopped.map(({ policy }) => `“${policy.name}”, which it replaces, also stops on ${when}. `)}
        {isFinal ? "This cannot be undone." : "An admin must publish the ending first."}
      </Text>
    </ConfirmDialog>
  );
}
