"use client";

import { Textarea, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { withFieldErrors } from "@/components/ui/field-errors";
import type { ProviderOverview } from "@/lib/providers/read";

type Fields = Pick<ProviderOverview, "id" | "name" | "contacts">;

interface ProviderDialogProps {
  provider?: Fields;
  onSave: (fields: Fields) => Promise<void>;
  onClose: () => void;
}

/** Takes a list as it is copied from a mail program too: `Operations <ops@example.com>; help@example.com`. */
function addressesIn(text: string): string[] {
  return text
    .replace(/(?:"[^"]*"|[^<>,;\n@])*<([^<>]*)>/g, " $1 ")
    .split(/[\s,;]+/)
    .filter(Boolean);
}

/** Adds a provider, or with `provider` changes its name and contacts. */
export function ProviderDialog({ provider, onSave, onClose }: ProviderDialogProps): ReactNode {
  const { id = "", name = "", contacts = [] } = provider ?? {};
  const form = useForm({ initialValues: { id, name, contacts: contacts.join("\n") } });
  const typed = addressesIn(form.values.contacts);
  const faulty = typed.findIndex((_, index) => form.errors[`contacts.${index}`]);
  return (
    <ConfirmDialog
      title={provider ? `Edit ${provider.name}` : "Add a provider"}
      confirmLabel={provider ? "Save" : "Add the provider"}
      onConfirm={() => withFieldErrors(form, () => onSave({ ...form.values, contacts: typed }))}
      onClose={onClose}
    >
      <TextInput label="Name" autoComplete="off" data-autofocus {...form.getInputProps("name")} />
      {!provider && (
        <TextInput
          label="Provider ID"
          description="Each has one MDS provider ID, the same in every city. Ask the provider for it."
          placeholder="A UUID"
          autoComplete="off"
          {...form.getInputProps("id")}
        />
      )}
      <Textarea
        label="Contacts"
        description="The email addresses that get its notices, one on each line."
        autosize
        minRows={3}
        {...form.getInputProps("contacts")}
        error={faulty >= 0 ? `“${typed[faulty]}” is not an email address` : form.errors.contacts}
      />
    </ConfirmDialog>
  );
}
