"use client";

import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { api } from "./api";
import { ConfirmDialog } from "./confirm-dialog";
import { saveRecord } from "./save-record";

interface RenameDialogProps {
  title: string;
  label: string;
  description: string;
  name: string;
  /** The route that takes the new name in a PATCH. */
  path: string;
  onDone: () => void;
  onClose: () => void;
}

export function RenameDialog({ title, label, description, name, path, onDone, onClose }: RenameDialogProps): ReactNode {
  const form = useForm({ initialValues: { name } });

  async function rename(): Promise<void> {
    await saveRecord(form, (seen) => api(path, { method: "PATCH", body: { ...form.values, seen } }));
    onDone();
  }

  return (
    <ConfirmDialog title={title} confirmLabel="Rename" onConfirm={rename} onClose={onClose}>
      <TextInput
        label={label}
        description={description}
        maxLength={255}
        data-autofocus
        {...form.getInputProps("name")}
      />
    </ConfirmDialog>
  );
}
