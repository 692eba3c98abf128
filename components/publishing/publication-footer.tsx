"use client";

import { Alert, Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAccount } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { ErrorNote } from "@/components/ui/error-note";
import { PanelFooter } from "@/components/ui/map-page";
import { can } from "@/lib/access/actor";
import { KINDS } from "@/lib/lifecycle/kinds";
import { DRAFT_KINDS } from "./kinds";
import type { Decision } from "./use-decision";

interface PublicationFooterProps {
  decision: Decision;
  onPublished: () => void;
  /** The other way out, such as Cancel or Send back. */
  children: ReactNode;
}

export function PublicationFooter({ decision, onPublished, children }: PublicationFooterProps): ReactNode {
  const { kind, proposal, findings, obstacle, action, isStale } = decision;
  const canPublish = can(useAccount(), KINDS[kind].publish);
  const canAcknowledge = canPublish && findings[0]?.severity === "warning";
  const { noun, ending } = DRAFT_KINDS[kind];
  return (
    <PanelFooter>
      <Stack gap="xs" flex={1} miw={0}>
        {isStale ? (
          <Alert color="red" title="Nothing was published">
            {action.error?.message}
            <Button display="block" size="xs" variant="default" mt="xs" onClick={decision.reload}>
              Look at the latest changes
            </Button>
          </Alert>
        ) : (
          <ErrorNote error={action.error} onRetry={decision.reload} retryLabel="Check it again" />
        )}
        {canAcknowledge && (
          <Checkbox
            label={`I have read the ${findings.length === 1 ? "warning" : "warnings"} and want to publish anyway`}
            checked={decision.acknowledged}
            onChange={(event) => decision.acknowledge(event.currentTarget.checked)}
          />
        )}
        {canPublish && decision.wideBan.field}
        <Text fz={13} c="dimmed">
          {(proposal !== undefined && !canAcknowledge && obstacle) ||
            `Publishing cannot be undone. A published ${noun} never changes: it can only be replaced or ${ending}.`}
        </Text>
        <Group gap="xs" justify="flex-end">
          {children}
          <ActionButton
            disabledReason={obstacle}
            loading={action.busy}
            onClick={async () => (await decision.publish()) && onPublished()}
          >
            {decision.publishLabel}
          </ActionButton>
        </Group>
      </Stack>
    </PanelFooter>
  );
}
