"use client";

import { Alert, Button, Checkbox, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAccount } from "@/components/ui/account";
import { ActionButton } from "@/components/ui/action-button";
import { ErrorNote } from "@/components/ui/error-note";
import { PanelFooter } from "@/components/ui/map-page";
import { can } from "@/lib/access/actor";
import { formatCount } from "@/lib/words/units";
import type { Publication } from "./use-publication";

interface PublicationFooterProps {
  publication: Publication;
  onPublished: () => void;
  /** The other way out, such as Cancel or Send back. */
  children: ReactNode;
}

export function PublicationFooter({ publication, onPublished, children }: PublicationFooterProps): ReactNode {
  const { proposal, findings, obstacle, action, isStale } = publication;
  const canAcknowledge = can(useAccount(), "geographies:publish") && findings[0]?.severity === "warning";
  const count = proposal?.drafts.length ?? 1;
  return (
    <PanelFooter>
      <Stack gap="xs" flex={1} miw={0}>
        {isStale ? (
          <Alert color="red" title="Nothing was published">
            {action.error?.message}
            <Button display="block" size="xs" variant="default" mt="xs" onClick={publication.reload}>
              Look at the latest changes
            </Button>
          </Alert>
        ) : (
          <ErrorNote error={action.error} onRetry={publication.reload} retryLabel="Check it again" />
        )}
        {canAcknowledge && (
          <Checkbox
            label={`I have read the ${findings.length === 1 ? "warning" : "warnings"} and want to publish anyway`}
            checked={publication.acknowledged}
            onChange={(event) => publication.acknowledge(event.currentTarget.checked)}
          />
        )}
        <Text fz={13} c="dimmed">
          {(proposal && !canAcknowledge && obstacle) ||
            "Publishing cannot be undone. A published zone never changes: it can only be replaced or retired."}
        </Text>
        <Group gap="xs" justify="flex-end">
          {children}
          <ActionButton
            disabledReason={obstacle}
            loading={action.busy}
            onClick={async () => (await publication.publish()) && onPublished()}
          >
            {count === 1 ? "Publish" : `Publish ${formatCount(count, "zone")}`}
          </ActionButton>
        </Group>
      </Stack>
    </PanelFooter>
  );
}
