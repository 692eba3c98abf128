"use client";

import { Button, PasswordInput, Stack, TextInput } from "@mantine/core";
import { useMounted } from "@mantine/hooks";
import type { FormEvent, ReactNode } from "react";
import { ErrorNote } from "@/components/ui/error-note";
import { useAction } from "@/components/ui/use-api";
import { signInWithPassword } from "./sign-in-with-password";

/** `next` is the path to go on to. */
export function SignInForm({ next }: { next: string }): ReactNode {
  const action = useAction();
  const isReady = useMounted();

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    action.run(async () => {
      await signInWithPassword(String(form.get("email")), String(form.get("password")));
      window.location.assign(next);
    });
  }

  return (
    <form method="post" onSubmit={submit}>
      <Stack gap="md">
        <TextInput
          name="email"
          type="email"
          label="Email"
          autoComplete="username"
          size="md"
          required
          withAsterisk={false}
        />
        <PasswordInput
          name="password"
          label="Password"
          autoComplete="current-password"
          size="md"
          required
          withAsterisk={false}
        />
        <ErrorNote error={action.error} />
        <Button type="submit" size="md" mt={4} loading={action.busy} disabled={!isReady}>
          Sign in
        </Button>
      </Stack>
    </form>
  );
}
