"use client";

import { Button, PasswordInput, Stack, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { reachWords } from "@/components/catalog/jurisdiction-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { signInWithPassword } from "@/components/entrance/sign-in-with-password";
import { api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { Fact, Facts } from "@/components/ui/facts";
import { withFieldErrors } from "@/components/ui/field-errors";
import { notifyDone } from "@/components/ui/notify";
import { Page, Section } from "@/components/ui/page";
import { useAction } from "@/components/ui/use-api";
import type { Person } from "@/lib/access/people/person";
import { LEAST_PASSWORD_LENGTH } from "@/lib/access/person-input";
import type { MailChoices } from "@/lib/notices/mail-choices";
import { MailChoicesSection } from "./mail-choices";
import { ROLE_WORDS } from "./role-words";

export function AccountScreen({ person, mail }: { person: Person; mail: MailChoices | null }): ReactNode {
  const jurisdictions = useJurisdictions();
  const action = useAction();
  const form = useForm({ initialValues: { current: "", password: "" } });
  const role = ROLE_WORDS[person.role];

  const submit = form.onSubmit((body) =>
    action.run(async () => {
      await withFieldErrors(form, () => api("/api/account/password", { body }));
      // The change ended every sign-in, this one too.
      await signInWithPassword(person.email, body.password).catch(() => window.location.assign("/sign-in"));
      form.reset();
      notifyDone("Your password is changed.");
    }),
  );

  return (
    <Page title="Your account" width={640}>
      <Section title={person.name}>
        <Facts>
          <Fact label="Email">{person.email}</Fact>
          <Fact label="Role">{role.label}</Fact>
          {person.jurisdictions && <Fact label="Works in">{reachWords(jurisdictions, person.jurisdictions)}</Fact>}
        </Facts>
      </Section>
      <MailChoicesSection initial={mail} />
      <Section title="Password" description={person.hasPassword && "Changing it signs you out everywhere else."}>
        {person.hasPassword ? (
          <form method="post" onSubmit={submit} noValidate>
            <Stack maw={360}>
              <PasswordInput
                label="Current password"
                autoComplete="current-password"
                {...form.getInputProps("current")}
              />
              <PasswordInput
                label="New password"
                description={`At least ${LEAST_PASSWORD_LENGTH} characters.`}
                autoComplete="new-password"
                {...form.getInputProps("password")}
              />
              <ErrorNote error={action.error} />
              <Button type="submit" w="fit-content" loading={action.busy}>
                Change password
              </Button>
            </Stack>
          </form>
        ) : (
          <Text size="sm">You use single sign-on, so you have no password here.</Text>
        )}
      </Section>
    </Page>
  );
}
