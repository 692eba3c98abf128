"use client";

import { Radio, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { ReachField } from "@/components/catalog/reach-field";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { saveRecord } from "@/components/ui/save-record";
import type { Person } from "@/lib/access/people/person";
import { ROLES } from "@/lib/access/permissions";
import type { Reach } from "@/lib/access/reach";
import { ROLE_WORDS } from "./role-words";

type Fields = Pick<Person, "name" | "email" | "role" | "jurisdictions">;

function newEmailWords({ status, usesSso }: Person): string {
  if (status === "invited") return "Their invitation stops working, and you get a new one to send.";
  const signIn = usesSso ? "Their single sign-on account stays the same." : "They sign in with it from now on.";
  return `${signIn} Any reset link stops working.`;
}

/** Invites someone, or with `person` changes their details and access. */
export function PersonDialog(props: {
  person?: Person;
  /** What a new person is limited to at first. */
  reach: Reach;
  onSave: (fields: Fields, seen: Fields) => Promise<void>;
  onClose: () => void;
}): ReactNode {
  const { person, reach, onSave, onClose } = props;
  const { name = "", email = "", role = "planner", jurisdictions = reach } = person ?? {};
  const form = useForm<Fields>({ initialValues: { name, email, role, jurisdictions } });
  return (
    <ConfirmDialog
      title={person ? `Edit ${person.name}` : "Invite a person"}
      confirmLabel={person ? "Save" : "Create the invitation"}
      onConfirm={() => saveRecord(form, (seen) => onSave(form.values, seen))}
      onClose={onClose}
    >
      <TextInput label="Name" autoComplete="off" data-autofocus {...form.getInputProps("name")} />
      <TextInput
        label="Email"
        type="email"
        autoComplete="off"
        description={person && form.values.email !== email && newEmailWords(person)}
        inputWrapperOrder={["label", "input", "description", "error"]}
        {...form.getInputProps("email")}
      />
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
