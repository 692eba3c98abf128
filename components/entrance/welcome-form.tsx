"use client";

import { Button, PasswordInput, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useMounted } from "@mantine/hooks";
import type { ReactNode } from "react";
import { api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { withFieldErrors } from "@/components/ui/field-errors";
import { TODAY_PATH } from "@/components/ui/paths";
import { useAction } from "@/components/ui/use-api";
import { LEAST_PASSWORD_LENGTH } from "@/lib/access/person-input";
import { signInWithPassword } from "./sign-in-with-password";

/** Chooses a password through an invitation or reset link, and signs in with it. */
export function WelcomeForm({ email, secret }: { email: string; secret: string }): ReactNode {
  const action = useAction();
  const isReady = useMounted();
  const form = useForm({ initialValues: { password: "" } });
  const submit = form.onSubmit(({ password }) =>
    action.run(async () => {
      await withFieldErrors(form, () => api("/api/welcome", { body: { secret, password } }));
      // The password is set by now, so if this fails Today leads to the sign-in page.
      await signInWithPassword(email, password).catch(() => {});
      window.location.assign(TODAY_PATH);
    }),
  );
  return (
    <form method="post" onSubmit={submit} noValidate>
      <Stack gap="md">
        <TextInput label="Email" size="md" variant="filled" autoComplete="username" value={email} readOnly />
        <PasswordInput
          label="New password"
          size="md"
          description={`At least ${LEAST_PASSWORD_LENGTH} characters.`}
          autoComplete="new-password"
          disabled={!isReady}
          {...form.getInputProps("password")}
        />
        <ErrorNote error={action.error} />
        <Button type="submit" size="md" loading={action.busy} disabled={!isReady}>
          Set password and sign in
        </Button>
      </Stack>
    </form>
  );
}
