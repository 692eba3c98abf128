import { Badge, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { formatCount } from "@/components/ui/formats";
import type { ProviderOverview } from "@/lib/providers/read";
import type { ProviderStatus } from "@/lib/providers/status";

const STATUSES: Record<ProviderStatus, { color: string; children: string }> = {
  current: { color: "teal", children: "Up to date" },
  waiting: { color: "blue", children: "Not confirmed yet" },
  behind: { color: "yellow", children: "Behind" },
  quiet: { color: "red", children: "Gone quiet" },
  unreachable: { color: "gray", children: "Cannot be told" },
};

function reasonOf({ status, unconfirmed }: ProviderOverview): string | null {
  if (status === "unreachable") return "Give it a webhook, a token or a contact that can be mailed";
  if (unconfirmed > 0) return `${formatCount(unconfirmed, "change")} neither fetched nor acknowledged`;
  return status === "quiet" ? "It has stopped polling" : null;
}

/** The badge, and why. */
export function ProviderStatusNote({ provider }: { provider: ProviderOverview }): ReactNode {
  const reason = reasonOf(provider);
  return (
    <>
      <Badge miw="max-content" {...STATUSES[provider.status]} />
      {reason && (
        <Text fz={13} c="dimmed" mt={2}>
          {reason}
        </Text>
      )}
      {provider.failing > 0 && (
        <Text fz={13} c="red.9" mt={2}>
          {formatCount(provider.failing, "delivery is", "deliveries are")} failing
        </Text>
      )}
    </>
  );
}
