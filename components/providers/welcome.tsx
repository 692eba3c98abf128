"use client";

import { Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Copyable } from "@/components/ui/copyable";
import { Disclosure } from "@/components/ui/disclosure";
import { formatCount } from "@/components/ui/formats";
import { SecretDialog } from "@/components/ui/secret-dialog";
import type { ProviderRecord } from "@/lib/providers/read";
import type { Welcome } from "@/lib/providers/welcome";

interface WelcomeDialogProps {
  opened: boolean;
  provider: ProviderRecord;
  onSent: () => Promise<unknown>;
  onClose: () => void;
}

/** Asks, and then shows the welcome's link. Keep it mounted, since the question closes before the link is shown. */
export function WelcomeDialog({ opened, provider, onSent, onClose }: WelcomeDialogProps): ReactNode {
  const [sent, setSent] = useState<Welcome | null>(null);
  const { id, name, contacts, hasMail, welcome } = provider;

  async function send(): Promise<void> {
    setSent(await api<Welcome>(`/api/providers/${id}/welcome`, { method: "POST" }));
    await onSent();
  }

  if (opened) {
    return (
      <ConfirmDialog title={`Welcome ${name}`} confirmLabel="Create the welcome" onConfirm={send} onClose={onClose}>
        <div>
          One link gives it the feed addresses, a token of its own, and every rule that binds it, to acknowledge.
        </div>
        <div>
          {hasMail && contacts.length > 0
            ? `It is mailed to ${contacts.join(", ")}. Check that these are the provider's own.`
            : `It is not mailed, because ${hasMail ? "the provider has no contacts" : "mail is not set up"}. You get the link to pass on.`}
        </div>
        {welcome === "sent" && <div>The token of its last welcome is revoked, unless it has been used.</div>}
      </ConfirmDialog>
    );
  }
  if (!sent) return null;
  const isMailed = sent.mailedTo.length > 0;
  return (
    <SecretDialog
      title={isMailed ? "The welcome is on its way" : `Give ${name} this link`}
      label="link"
      secret={sent.link}
      closeLabel={isMailed ? "Done" : undefined}
      onClose={() => setSent(null)}
    >
      <Stack gap="xs">
        <div>
          {isMailed && `It goes to ${sent.mailedTo.join(", ")}. You can also pass on the link below. `}
          Its page has the addresses, the token and {formatCount(sent.ruleCount, "rule")}. Whoever holds the link can
          acknowledge for {name}, and the receipt names you as its issuer. It is not shown again.
        </div>
        <Disclosure summary="The token alone">
          <Copyable value={sent.token} label="token" />
        </Disclosure>
      </Stack>
    </SecretDialog>
  );
}
