"use client";

import { Alert, Code, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Section } from "@/components/ui/page";
import { TryButton } from "@/components/ui/try-button";

interface MailSettingsProps {
  /** Null where mail is not set up. */
  from: string | null;
  /** Where links lead, if the server was not told its address. */
  guessedOrigin: string | null;
}

export function MailSettings({ from, guessedOrigin }: MailSettingsProps): ReactNode {
  return (
    <Section title="Mail">
      {from ? (
        <>
          <Text size="sm">Mail to providers and staff comes from {from}.</Text>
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
