"use client";

import { Anchor, Button, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { NewToken } from "@/components/tokens/new-token";
import { useAccount } from "@/components/ui/account";
import { api } from "@/components/ui/api";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Copyable } from "@/components/ui/copyable";
import { ErrorNote } from "@/components/ui/error-note";
import { Fact, Facts } from "@/components/ui/facts";
import { Page, Section } from "@/components/ui/page";
import { useApi } from "@/components/ui/use-api";
import type { ProviderRecord } from "@/lib/providers/read";
import { Ago, REFRESH_EVERY } from "./ago";
import { CompareSection } from "./compare/compare-section";
import { Deliveries } from "./deliveries";
import { NoticeList } from "./notice-list";
import { ProviderDialog } from "./provider-dialog";
import { ProviderStatusNote } from "./provider-status";
import { Webhooks } from "./webhooks";

const ALL_PROVIDERS = { href: "/admin/providers", label: "Providers" };

export function ProviderScreen({ initial }: { initial: ProviderRecord }): ReactNode {
  const router = useRouter();
  const isAdmin = useAccount().role === "admin";
  const [page, setPage] = useState(1);
  const [doing, setDoing] = useState<"edit" | "remove" | "token" | null>(null);
  const path = `/api/providers/${initial.id}`;
  const { data, error, mutate } = useApi<ProviderRecord>(`${path}?page=${page}`, {
    refreshInterval: REFRESH_EVERY,
    keepPreviousData: true,
  });
  const provider = data ?? initial;
  const { id, name, contacts, webhooks, tokenCount, hasMail } = provider;

  async function save(body: object): Promise<void> {
    await api(path, { method: "PATCH", body });
    await mutate();
    router.refresh();
  }

  async function remove(): Promise<void> {
    await api(path, { method: "DELETE" });
    router.replace(ALL_PROVIDERS.href);
    router.refresh();
  }

  return (
    <Page
      title={name}
      back={ALL_PROVIDERS}
      actions={
        webhooks && (
          <>
            <Button variant="subtle" color="red" onClick={() => setDoing("remove")}>
              Remove
            </Button>
            <Button variant="default" onClick={() => setDoing("edit")}>
              Edit name and contacts
            </Button>
          </>
        )
      }
    >
      <ErrorNote error={error} onRetry={mutate} />
      <Section>
        <Facts wide>
          <Fact label="Status">
            <ProviderStatusNote provider={provider} />
          </Fact>
          <Fact label="Last fetch">
            {tokenCount > 0 ? (
              <Ago at={provider.lastFetchAt} />
            ) : (
              <>
                Not known, because it has no token of its own.{" "}
                {isAdmin && (
                  <Anchor component="button" inherit underline="always" onClick={() => setDoing("token")}>
                    Create one
                  </Anchor>
                )}
              </>
            )}
          </Fact>
          <Fact label="Contacts">
            {contacts.join(", ") || "None"}
            {contacts.length > 0 && !hasMail && (
              <Text fz={13} c="dimmed">
                They get nothing, because mail is not set up on this server.
              </Text>
            )}
          </Fact>
          <Fact label="Provider ID">
            <Copyable value={id} label="provider ID" />
          </Fact>
        </Facts>
      </Section>
      {provider.zones && <CompareSection providerId={id} canManage={webhooks !== null} />}
      <NoticeList notices={provider.notices} paging={{ page, pages: provider.pages, onChange: setPage }} />
      {webhooks && <Webhooks providerId={id} webhooks={webhooks} onChanged={mutate} />}
      {isAdmin && provider.pages > 0 && <Deliveries providerId={id} />}
      <NewToken
        opened={doing === "token"}
        provider={provider}
        onCreated={() => mutate()}
        onClose={() => setDoing(null)}
      />
      {doing === "edit" && <ProviderDialog provider={provider} onSave={save} onClose={() => setDoing(null)} />}
      {doing === "remove" && (
        <ConfirmDialog
          title={`Remove ${name}?`}
          confirmLabel="Remove the provider"
          danger
          onConfirm={remove}
          onClose={() => setDoing(null)}
        >
          <div>
            It gets no more notices, and its contacts, webhooks and GBFS address are deleted. Each policy keeps its
            receipts.
          </div>
          {tokenCount > 0 && <div>Its API tokens go on working until you revoke them.</div>}
        </ConfirmDialog>
      )}
    </Page>
  );
}
