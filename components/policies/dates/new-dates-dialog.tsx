"use client";

import { TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { JurisdictionField, useOwnJurisdiction } from "@/components/catalog/jurisdiction-field";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { useLeaveGuard } from "@/components/ui/use-leave-guard";
import { type NamedDates, SPAN_KINDS } from "@/lib/timeline/named-dates";
import { DayListFields } from "./day-list-fields";
import { useDayList } from "./use-day-list";
import { useNamedDates } from "./use-named-dates";

interface NewDatesDialogProps {
  onClose: () => void;
  onDone?: (dates: NamedDates) => void;
}

export function NewDatesDialog({ onClose, onDone }: NewDatesDialogProps): ReactNode {
  const { mutate } = useNamedDates();
  const form = useDayList();
  const [name, setName] = useState("");
  const [jurisdiction, setJurisdiction] = useState(useOwnJurisdiction());
  const hasLines = SPAN_KINDS.some((kind) => form.lines[kind].length > 0);
  useLeaveGuard(hasLines);

  async function save(): Promise<void> {
    const dates = await api<NamedDates>("/api/dates", { body: { name, jurisdiction, ...form.list } });
    await mutate();
    onDone?.(dates);
  }

  const lacking =
    (!name.trim() && "Give them a name first.") || (form.days.length === 0 && "Give at least one day first.");
  return (
    <ConfirmDialog
      title="New named dates"
      size={960}
      confirmLabel="Save the dates"
      disabledReason={form.problem ?? (lacking || null)}
      onConfirm={save}
      onClose={onClose}
      mayDismiss={() => !hasLines || window.confirm("Close this? These dates are not saved, and will be lost.")}
    >
      <DayListFields form={form} onName={(suggested) => setName((given) => given || suggested)}>
        <TextInput
          label="Name of the dates"
          description="The public reads it, as in “on School days”."
          placeholder="Such as: School days"
          data-autofocus
          required
          maxLength={255}
          value={name}
          onChange={(event) => setName(event.currentTarget.value)}
        />
        <JurisdictionField value={jurisdiction} onChange={setJurisdiction} />
      </DayListFields>
    </ConfirmDialog>
  );
}
