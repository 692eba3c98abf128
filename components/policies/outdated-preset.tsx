"use client";

import { Alert, Badge, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { HiddenFromViewers } from "@/components/ui/account";
import { LinkButton } from "@/components/ui/links";
import { policyPath } from "@/components/ui/paths";
import { correctedRules } from "@/lib/mds/policy/corrections";
import type { StaffPolicy } from "@/lib/policies/staff-policy";

/** What is wrong with a policy that binds, or is to, in a form that an earlier release wrote wrongly. */
function faultOf({ status, policy, isPastChanging, continuation }: StaffPolicy): string | undefined {
  if (isPastChanging && !continuation) return undefined;
  return status === "live" || status === "scheduled" ? correctedRules(policy.rules)?.reason : undefined;
}

export function OutdatedPresetBadge({ item }: { item: StaffPolicy }): ReactNode {
  if (!faultOf(item)) return null;
  return (
    <Badge color="yellow" mt={6} mr={6} leftSection={<IconAlertTriangle size={13} />}>
      Needs a correction
    </Badge>
  );
}

/** `canCorrect` is whether this person can start a new version of it. */
export function OutdatedPresetNote({ item, canCorrect }: { item: StaffPolicy; canCorrect: boolean }): ReactNode {
  const fault = faultOf(item);
  if (!fault) return null;
  return (
    <Alert color="yellow" role="note" title="It needs a correction">
      <Text inherit>{fault}</Text>
      {canCorrect && (
        <HiddenFromViewers>
          <LinkButton href={`${policyPath(item.id)}/edit`} size="xs" variant="default" mt="xs">
            Start the corrected version
          </LinkButton>
        </HiddenFromViewers>
      )}
    </Alert>
  );
}
