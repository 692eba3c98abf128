"use client";

import { Button, Code, Group, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconPlus } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { withFieldErrors } from "@/components/ui/field-errors";
import { Section } from "@/components/ui/page";
import { SecretDialog } from "@/components/ui/secret-dialog";
import { TryButton } from "@/components/ui/try-button";
import type { AddedWebhook, Webhook } from "@/lib/providers/webhooks";
import classes from "./providers.module.css";

interface WebhooksProps {
  providerId: string;
  webhooks: Webhook[];
  onChanged: () => Promise<unknown>;
}

export function Webhooks({ providerId, webhooks, onChanged }: WebhooksProps): ReactNode {
  const form = useForm({ initialValues: { url: "" } });
  const [adding, setAdding] = useState(false);
  const [secret, setSecret] = useState<string | null>(null);
  const [removing, setRemoving] = useState<Webhook | null>(null);

  async function add(): Promise<void> {
    const body = { ...form.values, providerId };
    setSecret((await withFieldErrors(form, () => api<AddedWebhook>("/api/webhooks", { body }))).secret);
    form.reset();
    await onChanged();
  }

  async function remove({ id }: Webhook): Promise<void> {
    await api(`/api/webhooks/${id}`, { method: "DELETE" });
    await onChanged();
  }

  return (
    <Section
      title="Webhooks"
      description="The provider's own systems get each notice within seconds, signed."
      actions={
        <Button variant="default" leftSection={<IconPlus size={16} />} onClick={() => setAdding(true)}>
          Add a webhook
        </Button>
      }
    >
      {webhooks.length > 0 && (
        <ul className={classes.rows}>
          {webhooks.map((webhook) => (
            <li key={webhook.id}>
              <Stack gap="xs">
                <Group justify="space-between" wrap="nowrap">
                  <Code>{webhook.address}</Code>
                  <Button
                    size="compact-sm"
                    variant="subtle"
                    color="red"
                    flex="none"
                    aria-label={`Remove ${webhook.address}`}
                    onClick={() => setRemoving(webhook)}
                  >
                    Remove
                  </Button>
                </Group>
                <TryButton size="compact-sm" path={`/api/webhooks/${webhook.id}/test`} done="It took the test.">
                  Send a test
                </TryButton>
              </Stack>
            </li>
          ))}
        </ul>
      )}
      {adding && (
        <ConfirmDialog
          title="Add a webhook"
          confirmLabel="Add the webhook"
          onConfirm={add}
          onClose={() => setAdding(false)}
        >
          <TextInput
            label="Address"
            description="Ask the provider for it. It will get their private policies too."
            placeholder="https://"
            autoComplete="off"
            data-autofocus
            {...form.getInputProps("url")}
          />
        </ConfirmDialog>
      )}
      {secret && !adding && (
        <SecretDialog
          title="Give the provider this secret"
          label="secret"
          secret={secret}
          onClose={() => setSecret(null)}
        >
          With it they can check that a notice came from you. It is not shown again.
        </SecretDialog>
      )}
      {removing && (
        <ConfirmDialog
          title="Remove this webhook?"
          confirmLabel="Remove the webhook"
          danger
          onConfirm={() => remove(removing)}
          onClose={() => setRemoving(null)}
        >
          Nothing more is sent to {removing.address}, even what has not arrived yet. Adding it again makes a new secret.
        </ConfirmDialog>
      )}
    </Section>
  );
}
