"use client";

import { Badge, Button, Code, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Aside } from "@/components/ui/aside";
import { TryButton } from "@/components/ui/try-button";
import type { Webhook } from "@/lib/providers/webhooks";
import { When } from "./ago";

interface WebhookItemProps {
  webhook: Webhook;
  onTurnOn: () => void;
  onRotate: () => void;
  onRemove: () => void;
}

const ACTION = { size: "compact-sm", variant: "subtle" } as const;

export function WebhookItem({ webhook, onTurnOn, onRotate, onRemove }: WebhookItemProps): ReactNode {
  const { id, address, status, goneAt, overlapUntil } = webhook;
  return (
    <li>
      <Stack gap="xs">
        <Group justify="space-between" gap="4px 12px">
          <Group gap="xs" miw={0}>
            <Code>{address}</Code>
            {status !== "active" && <Badge color="red">{status === "gone" ? "Turned off" : "Not working"}</Badge>}
          </Group>
          <Group gap={4}>
            {status === "gone" && (
              <Button {...ACTION} aria-label={`Turn on ${address}`} onClick={onTurnOn}>
                Turn on
              </Button>
            )}
            {status === "active" && (
              <Button {...ACTION} aria-label={`New secret for ${address}`} onClick={onRotate}>
                New secret
              </Button>
            )}
            <Button {...ACTION} color="red" aria-label={`Remove ${address}`} onClick={onRemove}>
              Remove
            </Button>
          </Group>
        </Group>
        {status === "other-secret" && (
          <Text fz={13} c="red.9">
            It was saved under another server secret. Have ZONEBOOK_SECRET set to that one, or remove the webhook, add
            it again and give the provider its new secret.
          </Text>
        )}
        {status === "gone" && (
          <Text fz={13} c="red.9">
            It answered 410 Gone on <When at={goneAt} />, and gets no notices. Ask the provider for a new address, or
            whether to turn it on again.
          </Text>
        )}
        {overlapUntil && (
          <Aside>
            The old secret also works until <When at={overlapUntil} />.
          </Aside>
        )}
        {status !== "other-secret" && (
          <TryButton size="compact-sm" path={`/api/webhooks/${id}/test`} done="It took the test.">
            Send a test
          </TryButton>
        )}
      </Stack>
    </li>
  );
}
