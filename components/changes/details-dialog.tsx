"use client";

import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { DateField } from "@/components/ui/date-field";
import { saveRecord } from "@/components/ui/save-record";
import type { ListedProposal } from "@/lib/proposals/listed-proposal";

interface Details {
  title: string;
  reference: string | null;
  effective_date: number | null;
}

interface DetailsDialogProps {
  /** Absent for a new one. */
  proposal?: ListedProposal;
  onSave: (details: Details & { seen: Details }) => Promise<unknown>;
  onClose: () => void;
}

/** A proposal's title, reference and date. */
export function DetailsDialog({ proposal, onSave, onClose }: DetailsDialogProps): ReactNode {
  const form = useForm({
    initialValues: {
      title: proposal?.title ?? "",
      reference: proposal?.reference ?? "",
      effective_date: proposal?.date ?? null,
    },
  });
  const { title, reference, effective_date } = form.values;
  return (
    <ConfirmDialog
      title={proposal ? "Title and date" : "New proposal"}
      confirmLabel={proposal ? "Save" : "Create"}
      disabledReason={title.trim() ? null : "Give it a title first."}
      onConfirm={() =>
        saveRecord(
          form,
          (seen) => onSave({ title, reference: reference.trim() || null, effective_date, seen }),
          (current: Details) => ({ ...current, reference: current.reference ?? "" }),
        )
      }
      onClose={onClose}
    >
      <TextInput label="Title" maxLength={255} data-autofocus {...form.getInputProps("title")} />
      <TextInput
        label="Reference"
        description="Optional. The number of the ordinance or order, such as Ord. 26-114. Once published, its rules cite it and the title."
        inputWrapperOrder={["label", "input", "description", "error"]}
        maxLength={255}
        {...form.getInputProps("reference")}
      />
      <DateField
        label="Takes effect"
        description="A date alone means the start of that day. Empty means as soon as it is published."
        value={effective_date}
        error={form.errors.effective_date}
        onChange={(date) => form.setFieldValue("effective_date", date)}
      />
    </ConfirmDialog>
  );
}
