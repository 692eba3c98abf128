"use client";

import { Radio, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { ReachField } from "@/components/catalog/reach-field";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { withFieldErrors } from "@/components/ui/field-errors";
import type { Person } from "@/lib/access/people/person";
import { ROLES } from "@/lib/access/permissions";
import type { Reach } from "@/lib/access/reach";
import { ROLE_WORDS } from "./role-words";

type Fields = Pick<Person, "name" | "email" | "role" | "jurisdictions">;

/** Invites someone, or with `person` changes their access. */
export function PersonDialog(props: {
  person?: Person;
  /** What a new person is limited to at first. */
  reach: Reach;
  onSave: (fields: Fields) => Promise<void>;
  onClose: () => void;
}): ReactNode {
  const { person, reach, onSave, onClose } = props;
  const { name = "", email = "", role = "planner", jurisdictions = reach } = person ?? {};
  const form = useForm<Fields>({ initialValues: { name, email, role, jurisdictions } });
  return (
    <ConfirmDialog
      title={person ? `Edit ${person.name}` : "Invite a person"}
      confirmLabel={person ? "Save" : "Create the invitation"}
      onConfirm={() => withFieldErrors(form, () => onSave(form.values))}
      onClose={onClose}
    >
      <TextInput label="Name" autoComplete="off" data-autofocus {...form.getInputProps("name")} />
      {!person && <TextInput label="Email" type="email" autoComplete="off" {...form.getInputProps("email")} />}
      <ReachField {...form.getInputProps("jurisdictions")} />
      <Radio.Group label="Role" {...form.getInputProps("role")}>
        <Stack gap="xs" mt={6}>
          {ROLES.map((value) => (
            <Radio key={value} value={value} {...ROLE_WORDS[value]} />
          ))}
        </Stack>
      </Radio.Group>
    </ConfirmDialog>
  );
}
