"use client";

import { Alert, Badge, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { LinkButton } from "@/components/ui/links";
import { correctedRules } from "@/lib/mds/policy/corrections";
import type { PolicyEntry } from "@/lib/policies/entry";
import { policyPath } from "./policy-words";

/** What is wrong with a policy that binds, or is to, in a form that an earlier release wrote wrongly. */
function faultOf({ status, policy }: PolicyEntry): string | undefined {
  return status === "live" || status === "scheduled" ? correctedRules(policy.rules)?.reason : undefined;
}

export function OutdatedPresetBadge({ entry }: { entry: PolicyEntry }): ReactNode {
  if (!faultOf(entry)) return null;
  return (
    <Badge color="yellow" mt={6} mr={6} leftSection={<IconAlertTriangle size={13} />}>
      Needs a correction
    </Badge>
  );
}

/** `canCorrect` is whether this person can start a new version of it. */
export function OutdatedPresetNote({ entry, canCorrect }: { entry: PolicyEntry; canCorrect: boolean }): ReactNode {
  const fault = faultOf(entry);
  if (!fault) return null;
  return (
    <Alert color="yellow" role="note" title="It needs a correction">
      <Text inherit>{fault}</Text>
      {canCorrect && (
        <LinkButton href={`${policyPath(entry.id)}/edit`} size="xs" variant="default" mt="xs">
          Start the corrected version
        </LinkButton>
      )}
    </Alert>
  );
}
