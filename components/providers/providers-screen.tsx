"use client";

import { Button, Table, Text } from "@mantine/core";
import { IconPlus, IconScooter } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { api } from "@/components/ui/api";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import { Page, Section } from "@/components/ui/page";
import { providerPath } from "@/components/ui/paths";
import { TableCard } from "@/components/ui/table-card";
import { useApi } from "@/components/ui/use-api";
import type { Provider } from "@/lib/providers/provider";
import type { ProviderOverview } from "@/lib/providers/read";
import { Ago, REFRESH_EVERY } from "./ago";
import { ZoneStatusNote } from "./compare/zone-status";
import { ProviderDialog } from "./provider-dialog";
import { ProviderStatusNote } from "./provider-status";

function channelsOf({ contacts, webhookCount, tokenCount }: ProviderOverview): string {
  const counts = { contact: contacts.length, webhook: webhookCount, token: tokenCount };
  return Object.entries(counts)
    .flatMap(([name, count]) => (count > 0 ? formatCount(count, name) : []))
    .join(" · ");
}

export function ProvidersScreen({
  initial,
  canManage,
}: {
  initial: ProviderOverview[];
  canManage: boolean;
}): ReactNode {
  const router = useRouter();
  const { data, error, mutate } = useApi<{ providers: ProviderOverview[] }>("/api/providers", {
    refreshInterval: REFRESH_EVERY,
  });
  const providers = data?.providers ?? initial;
  const [adding, setAdding] = useState(false);

  async function add(body: object): Promise<void> {
    router.push(providerPath((await api<Provider>("/api/providers", { body })).id));
    router.refresh();
  }

  const row = (provider: ProviderOverview): ReactNode => (
    <Table.Tr key={provider.id}>
      <Table.Td style={{ overflowWrap: "anywhere" }} miw={160}>
        <TextLink href={providerPath(provider.id)} fw={540}>
          {provider.name}
        </TextLink>
        <Text fz={13} c="dimmed">
          {channelsOf(provider)}
        </Text>
      </Table.Td>
      <Table.Td>
        <ProviderStatusNote provider={provider} />
      </Table.Td>
      <Table.Td>
        <Ago at={provider.lastFetchAt} never={provider.tokenCount > 0 ? "Never" : "No token"} />
      </Table.Td>
      <Table.Td>
        <Ago at={provider.lastAcknowledgedAt} />
      </Table.Td>
      {provider.zones && (
        <Table.Td style={{ whiteSpace: "nowrap" }}>
          <ZoneStatusNote status={provider.zones} />
        </Table.Td>
      )}
    </Table.Tr>
  );

  return (
    <Page
      title="Providers"
      description="Each is told of every change that concerns it, and confirms by fetching it or acknowledging it."
      actions={
        canManage && (
          <Button leftSection={<IconPlus size={16} />} onClick={() => setAdding(true)}>
            Add a provider
          </Button>
        )
      }
    >
      <ErrorNote error={error} onRetry={mutate} />
      {providers.length === 0 ? (
        <Section>
          <EmptyState icon={<IconScooter />} title="No providers yet">
            {canManage ? "Add" : "An admin can add"} the companies that operate here, to tell them of changes and see
            who has heard. The public feeds work without this.
          </EmptyState>
        </Section>
      ) : (
        <TableCard
          label="Providers"
          columns={[
            "Provider",
            "Status",
            "Last fetch",
            "Last acknowledged",
            ...(providers[0]?.zones ? ["Their zones"] : []),
          ]}
        >
          {providers.map(row)}
        </TableCard>
      )}
      {adding && <ProviderDialog onSave={add} onClose={() => setAdding(false)} />}
    </Page>
  );
}
