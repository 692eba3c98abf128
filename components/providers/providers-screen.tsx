"use client";

import { Button, Table, Title } from "@mantine/core";
import { IconPlus, IconScooter } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { JurisdictionFilter } from "@/components/catalog/jurisdiction-filter";
import { reachWords } from "@/components/catalog/jurisdiction-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { LinkButton, TextLink } from "@/components/ui/links";
import { Page, Section } from "@/components/ui/page";
import { CHECK_PATH, providerPath, VEHICLES_PATH } from "@/components/ui/paths";
import { refreshPage } from "@/components/ui/refresh";
import { TableCard } from "@/components/ui/table-card";
import { useApi } from "@/components/ui/use-api";
import type { ProviderOverview } from "@/lib/providers/overview";
import type { ProviderLists } from "@/lib/providers/read";
import { Ago, REFRESH_EVERY } from "./ago";
import { ZoneStatusNote } from "./compare/zone-status";
import { permitWords } from "./permit-words";
import { ProviderDialog } from "./provider-dialog";
import { ProviderStatusNote } from "./provider-status";

function channelsOf({ contacts, webhookCount, tokenCount }: ProviderOverview): string {
  const counts = { contact: contacts.length, webhook: webhookCount, token: tokenCount };
  return Object.entries(counts)
    .flatMap(([name, count]) => (count > 0 ? formatCount(count, name) : []))
    .join(" · ");
}

export function ProvidersScreen({ initial, canManage }: { initial: ProviderLists; canManage: boolean }): ReactNode {
  const router = useRouter();
  const { data, error, mutate } = useApi<ProviderLists>("/api/providers", {
    refreshInterval: REFRESH_EVERY,
  });
  const { key, name: place } = useChosenJurisdiction();
  const servesThere = ({ jurisdictions }: ProviderOverview): boolean => !key || (jurisdictions?.includes(key) ?? true);
  const lists = data ?? initial;
  const providers = lists.providers.filter(servesThere);
  const ended = lists.ended.filter(servesThere);
  const nobody = place ? `Nobody holds a permit in ${place}` : "Nobody holds a permit";
  const { timeZone } = useAgency();
  const jurisdictions = useJurisdictions();

  const [adding, setAdding] = useState(false);

  function added(id: string): void {
    router.push(providerPath(id));
    refreshPage();
  }

  const firstCells = (provider: ProviderOverview): ReactNode => (
    <>
      <Table.Td style={{ overflowWrap: "anywhere" }} miw={150}>
        <TextLink href={providerPath(provider.id)} fw={540}>
          {provider.name}
        </TextLink>
        <Aside>{provider.permit !== "ended" && channelsOf(provider)}</Aside>
      </Table.Td>
      <Table.Td>
        {permitWords(provider, timeZone)}
        <Aside>{provider.jurisdictions && reachWords(jurisdictions, provider.jurisdictions)}</Aside>
      </Table.Td>
      <Table.Td>
        <ProviderStatusNote provider={provider} />
      </Table.Td>
    </>
  );

  const row = (provider: ProviderOverview): ReactNode => (
    <Table.Tr key={provider.id}>
      {firstCells(provider)}
      <Table.Td style={{ whiteSpace: "nowrap" }}>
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
      width={1160}
      description="Each is told of every change that concerns it, and confirms by fetching it or acknowledging it."
      actions={
        <>
          <JurisdictionFilter />
          {providers.length > 0 && (
            <LinkButton href={VEHICLES_PATH} variant="default">
              Their vehicles
            </LinkButton>
          )}
          <LinkButton href={CHECK_PATH} variant="default">
            Check a file of positions
          </LinkButton>
          {canManage && (
            <Button leftSection={<IconPlus size={16} />} onClick={() => setAdding(true)}>
              Add a provider
            </Button>
          )}
        </>
      }
    >
      <ErrorNote error={error} onRetry={mutate} />
      {providers.length === 0 ? (
        <Section>
          <EmptyState icon={<IconScooter />} title={key || ended.length > 0 ? nobody : "No providers yet"}>
            {canManage ? "Add" : "An admin can add"} the companies that operate here, to tell them of changes and see
            who has heard. The public feeds work without this.
          </EmptyState>
        </Section>
      ) : (
        <TableCard
          label="Providers"
          columns={[
            "Provider",
            "Permit",
            "Status",
            "Last fetch",
            "Last acknowledged",
            ...(providers[0]?.zones ? ["Their zones"] : []),
          ]}
        >
          {providers.map(row)}
        </TableCard>
      )}
      {ended.length > 0 && (
        <>
          <Title order={2}>Ended permits</Title>
          <TableCard label="Ended permits" columns={["Provider", "Permit", "Status"]}>
            {ended.map((provider) => (
              <Table.Tr key={provider.id}>{firstCells(provider)}</Table.Tr>
            ))}
          </TableCard>
        </>
      )}
      {adding && <ProviderDialog onSaved={added} onClose={() => setAdding(false)} />}
    </Page>
  );
}
