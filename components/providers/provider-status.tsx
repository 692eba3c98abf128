import { Badge, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Aside } from "@/components/ui/aside";
import { formatCount } from "@/components/ui/formats";
import type { ProviderOverview } from "@/lib/providers/overview";
import type { ProviderStatus } from "@/lib/providers/status";

const STATUSES: Record<ProviderStatus, { color: string; children: string }> = {
  current: { color: "teal", children: "Up to date" },
  new: { color: "blue", children: "Not welcomed yet" },
  ended: { color: "gray", children: "Permit ended" },
  waiting: { color: "blue", children: "Not confirmed yet" },
  behind: { color: "yellow", children: "Behind" },
  quiet: { color: "red", children: "Gone quiet" },
  unreachable: { color: "gray", children: "Cannot be told" },
};

function reasonOf({ status, welcome, unconfirmed, ownRules }: ProviderOverview): string | null {
  if (status === "ended") {
    const count = ownRules.names.length;
    return count > 0 ? `${formatCount(count, "rule")} of its own still to be ended` : null;
  }
  const needsOnlyWelcome = welcome === "owed" && (unconfirmed === 0 || status === "unreachable");
  if (needsOnlyWelcome) return "It has not been given the rules in force";
  if (status === "unreachable") return "Give it a webhook, a token or a contact that can be mailed";
  if (welcome === "sent") return "Its welcome is not acknowledged";
  if (unconfirmed > 0) return `${formatCount(unconfirmed, "change")} neither fetched nor acknowledged`;
  return status === "quiet" ? "It has stopped polling" : null;
}

/** The badge, and why. */
export function ProviderStatusNote({ provider }: { provider: ProviderOverview }): ReactNode {
  const reason = reasonOf(provider);
  // A welcome gives it a token and a link, so that is the step to take.
  const status = provider.status === "unreachable" && provider.welcome === "owed" ? "new" : provider.status;
  return (
    <>
      <Badge miw="max-content" {...STATUSES[status]} />
      {reason && <Aside mt={2}>{reason}</Aside>}
      {provider.failing > 0 && (
        <Text fz={13} c="red.9" mt={2}>
          {formatCount(provider.failing, "delivery is", "deliveries are")} failing
        </Text>
      )}
    </>
  );
}
