"use client";

import { Button, NativeSelect, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { IconPlus } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { withFieldErrors } from "@/components/ui/field-errors";
import { notifyFailed } from "@/components/ui/notify";
import { Section } from "@/components/ui/page";
import { SecretDialog } from "@/components/ui/secret-dialog";
import type { AddedWebhook, Webhook } from "@/lib/providers/webhooks";
import classes from "./providers.module.css";
import { WebhookItem } from "./webhook-item";

const OVERLAPS = [
  { value: "24", label: "For a day" },
  { value: "168", label: "For a week" },
  { value: "0", label: "Not at all: it has leaked" },
];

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
  const [rotating, setRotating] = useState<Webhook | null>(null);

  async function add(): Promise<void> {
    const body = { ...form.values, providerId };
    setSecret((await withFieldErrors(form, () => api<AddedWebhook>("/api/webhooks", { body }))).secret);
    form.reset();
    await onChanged();
  }

  async function rotate({ id }: Webhook, overlapHours: number): Promise<void> {
    setSecret((await api<{ secret: string }>(`/api/webhooks/${id}/secret`, { body: { overlapHours } })).secret);
    await onChanged();
  }

  async function turnOn({ id }: Webhook): Promise<void> {
    await api(`/api/webhooks/${id}/turn-on`, { body: {} });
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
            <WebhookItem
              key={webhook.id}
              webhook={webhook}
              onTurnOn={() => turnOn(webhook).catch(notifyFailed)}
              onRotate={() => setRotating(webhook)}
              onRemove={() => setRemoving(webhook)}
            />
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
            description="Ask the provider for it. It will get their private rules too."
            placeholder="https://"
            autoComplete="off"
            data-autofocus
            {...form.getInputProps("url")}
          />
        </ConfirmDialog>
      )}
      {rotating && <RotateDialog onConfirm={(hours) => rotate(rotating, hours)} onClose={() => setRotating(null)} />}
      {secret && !adding && !rotating && (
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

function RotateDialog(props: { onConfirm: (overlapHours: number) => unknown; onClose: () => void }): ReactNode {
  const [hours, setHours] = useState("24");
  return (
    <ConfirmDialog
      title="Give this webhook a new secret"
      confirmLabel="Make the new secret"
      onConfirm={() => props.onConfirm(Number(hours))}
      onClose={props.onClose}
    >
      <NativeSelect
        label="The old secret still works"
        description="Meanwhile each notice is signed with both, so the provider can change over without missing one."
        data={OVERLAPS}
        value={hours}
        onChange={(event) => setHours(event.currentTarget.value)}
        data-autofocus
      />
    </ConfirmDialog>
  );
}
