"use client";

import { Alert, Code, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Section } from "@/components/ui/page";
import { TryButton } from "@/components/ui/try-button";
import type { MailSignIn } from "@/lib/notices/mail-sign-in";

interface MailSettingsProps {
  /** Null where mail is not set up. */
  mail: { from: string; signIn: MailSignIn; trouble: string | null } | null;
  /** Where links lead, if the server was not told its address. */
  guessedOrigin: string | null;
}

export function MailSettings({ mail, guessedOrigin }: MailSettingsProps): ReactNode {
  return (
    <Section title="Mail">
      {mail ? (
        <>
          <Text size="sm">
            Mail to providers and staff comes from {mail.from}. {mail.signIn.words}
          </Text>
          {mail.trouble && (
            <Alert color="red" role="note" title="The fault lies in the mail set-up, and not with a contact">
              <Text inherit style={{ overflowWrap: "anywhere" }}>
                {mail.trouble}
              </Text>
              <Text inherit mt="xs">
                Pass these words to whoever runs the server. Once it is mended, choose “Send all failed again”.
              </Text>
            </Alert>
          )}
          {mail.signIn.warning && (
            <Alert color="yellow" role="note">
              {mail.signIn.warning}
            </Alert>
          )}
          <TryButton path="/api/mail/test" done="The mail server took it. Look in your inbox.">
            Send me a test
          </TryButton>
        </>
      ) : (
        <Text size="sm">
          Mail is not set up, so only webhooks are sent. To turn it on, set <Code>ZONEBOOK_SMTP_URL</Code> and{" "}
          <Code>ZONEBOOK_MAIL_FROM</Code> on the server.
        </Text>
      )}
      {guessedOrigin && (
        <Alert color="yellow" role="note">
          Links in notices lead to {guessedOrigin}. If providers reach Zonebook at another address, set{" "}
          <Code>ZONEBOOK_URL</Code> on the server.
        </Alert>
      )}
    </Section>
  );
}
