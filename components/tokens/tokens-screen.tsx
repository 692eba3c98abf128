"use client";

import { Badge, Button, Code, Group, Table, Text } from "@mantine/core";
import { IconKey, IconPlus } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { reachWords } from "@/components/catalog/jurisdiction-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { Aside } from "@/components/ui/aside";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorNote } from "@/components/ui/error-note";
import { formatDate } from "@/components/ui/formats";
import { Loading } from "@/components/ui/loading";
import { Page, Section } from "@/components/ui/page";
import { TableCard } from "@/components/ui/table-card";
import { useApi } from "@/components/ui/use-api";
import type { ListedToken } from "@/lib/access/tokens/list";
import { formatRelative } from "@/lib/words/dates";
import { NewToken } from "./new-token";

const BADGES = {
  revoked: { color: "gray", children: "Revoked" },
  expired: { color: "gray", children: "Expired" },
  ended: { color: "gray", children: "Permit ended" },
  "other-secret": { color: "red", children: "Not working" },
};

export function TokensScreen(): ReactNode {
  const { timeZone, providers } = useAgency();
  const jurisdictions = useJurisdictions();
  const { data, error, mutate } = useApi<{ tokens: ListedToken[] }>("/api/tokens");
  const [creating, setCreating] = useState(false);
  const [revoking, setRevoking] = useState<ListedToken | null>(null);

  async function revoke({ id }: ListedToken): Promise<void> {
    await api(`/api/tokens/${id}`, { method: "DELETE" });
    await mutate();
  }

  const row = (token: ListedToken): ReactNode => (
    <Table.Tr key={token.id}>
      <Table.Td style={{ overflowWrap: "anywhere" }} miw={200}>
        <Text size="sm" fw={540}>
          {token.name}
        </Text>
        <Aside>
          Created {formatDate(token.createdAt, timeZone)}{" "}
          {token.makerName ? `by ${token.makerName}` : "on the command line"}
        </Aside>
        {token.status === "other-secret" && (
          <Text fz={13} c="red.9">
            It was made under another server secret. Have ZONEBOOK_SECRET set to that one, or create a new token and
            revoke this one.
          </Text>
        )}
      </Table.Td>
      <Table.Td style={{ overflowWrap: "anywhere" }} miw={230}>
        <Group gap={4}>{token.scope.split(" ").map((scope) => scope && <Code key={scope}>{scope}</Code>)}</Group>
        {token.providerId && (
          <Text fz={13} mt={2}>
            For {providers.find(({ id }) => id === token.providerId)?.name ?? token.providerId}
          </Text>
        )}
        {token.jurisdictions && (
          <Text fz={13} mt={2}>
            Only in {reachWords(jurisdictions, token.jurisdictions)}
          </Text>
        )}
      </Table.Td>
      <Table.Td miw={120}>{token.lastUsedAt ? formatRelative(token.lastUsedAt, Date.now()) : "Never"}</Table.Td>
      <Table.Td miw={130}>
        {token.status === "active" ? formatDate(token.expiresAt, timeZone) : <Badge {...BADGES[token.status]} />}
      </Table.Td>
      <Table.Td>
        {(token.status === "active" || token.status === "other-secret") && (
          <Button
            size="compact-sm"
            variant="subtle"
            color="red"
            aria-label={`Revoke ${token.name}`}
            onClick={() => setRevoking(token)}
          >
            Revoke
          </Button>
        )}
      </Table.Td>
    </Table.Tr>
  );

  return (
    <Page
      title="API tokens"
      description="For programs that write through the API or read what is private. The public feeds need none."
      actions={
        <Button leftSection={<IconPlus size={16} />} onClick={() => setCreating(true)}>
          Create a token
        </Button>
      }
    >
      <ErrorNote error={error} onRetry={mutate} />
      {!data && !error && <Loading />}
      {data?.tokens.length === 0 && (
        <Section>
          <EmptyState icon={<IconKey />} title="No tokens yet">
            Create one for a script that publishes zones, or for a provider that has private rules.
          </EmptyState>
        </Section>
      )}
      {data && data.tokens.length > 0 && (
        <TableCard label="Tokens" columns={["Token", "Access", "Last used", "Expires"]} withActions>
          {data.tokens.map(row)}
        </TableCard>
      )}
      <NewToken opened={creating} onCreated={() => mutate()} onClose={() => setCreating(false)} />
      {revoking && (
        <ConfirmDialog
          title={`Revoke “${revoking.name}”?`}
          confirmLabel="Revoke the token"
          danger
          onConfirm={() => revoke(revoking)}
          onClose={() => setRevoking(null)}
        >
          Whatever uses it is refused from its next request. This cannot be undone.
        </ConfirmDialog>
      )}
    </Page>
  );
}
