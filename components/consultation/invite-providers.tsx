"use client";

import { Checkbox, Stack, Text, Title } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { ActionButton } from "@/components/ui/action-button";
import { useAgency } from "@/components/ui/agency";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount, formatDateTime } from "@/components/ui/formats";
import { notifyDone } from "@/components/ui/notify";
import { useAction } from "@/components/ui/use-api";
import type { Sharing } from "@/lib/consultation/read-sharing";

interface InviteProvidersProps {
  sharing: Sharing;
  onInvite: (providerIds: string[]) => Promise<unknown>;
}

export function InviteProviders({ sharing: { providers, hasMail }, onInvite }: InviteProvidersProps): ReactNode {
  const { timeZone } = useAgency();
  const action = useAction();
  const notYetInvited = providers.filter(({ hasContact, invitedAt }) => hasContact && invitedAt === null);
  const [chosen, setChosen] = useState(notYetInvited.map(({ id }) => id));
  const canMail = hasMail && providers.length > 0;

  async function invite(): Promise<void> {
    await onInvite(chosen);
    notifyDone(`Invited ${formatCount(chosen.length, "provider")}.`);
    setChosen([]);
  }

  function noteOf({ hasContact, invitedAt }: Sharing["providers"][number]): string | undefined {
    if (invitedAt !== null) return `Invited on ${formatDateTime(invitedAt, timeZone)}`;
    return hasContact ? undefined : "It has no contact to mail.";
  }

  return (
    <Stack gap="xs">
      <Title order={3} fz="sm">
        Providers
      </Title>
      <Text size="sm" c="dimmed">
        Under the link are the MDS and GBFS files as they would be, to test against.{" "}
        {!canMail && `${hasMail ? "No provider has a permit here" : "Mail is not set up"}, so send the link yourself.`}
      </Text>
      {canMail && (
        <>
          <Checkbox.Group aria-label="Providers to invite" value={chosen} onChange={setChosen}>
            <Stack gap={6}>
              {providers.map((provider) => (
                <Checkbox
                  key={provider.id}
                  value={provider.id}
                  label={provider.name}
                  description={noteOf(provider)}
                  disabled={!provider.hasContact}
                />
              ))}
            </Stack>
          </Checkbox.Group>
          <ErrorNote error={action.error} />
          <ActionButton
            variant="default"
            w="fit-content"
            loading={action.busy}
            disabledReason={chosen.length === 0 && "Choose a provider first."}
            onClick={() => action.run(invite)}
          >
            Invite by mail
          </ActionButton>
        </>
      )}
    </Stack>
  );
}
