"use client";

import { Button } from "@mantine/core";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { NewToken } from "@/components/tokens/new-token";
import { useAccount } from "@/components/ui/account";
import { ErrorNote } from "@/components/ui/error-note";
import { LinkButton } from "@/components/ui/links";
import { Page, Section } from "@/components/ui/page";
import { providerPath } from "@/components/ui/paths";
import { refreshPage } from "@/components/ui/refresh";
import { useApi } from "@/components/ui/use-api";
import { can } from "@/lib/access/actor";
import { managesProvider, servesAnyOf } from "@/lib/access/permits/provider";
import type { ProviderRecord } from "@/lib/providers/read";
import { REFRESH_EVERY } from "./ago";
import { CompareSection } from "./compare/compare-section";
import { Deliveries } from "./deliveries";
import { EndPermitDialog, WithdrawDialog } from "./end-permit";
import { NoticeList } from "./notice-list";
import { OwnRulesOffer } from "./own-rules";
import { ProviderDialog } from "./provider-dialog";
import { ProviderFacts } from "./provider-facts";
import { Webhooks } from "./webhooks";
import { WelcomeDialog } from "./welcome";

const ALL_PROVIDERS = { href: "/admin/providers", label: "Providers" };

type Task = "edit" | "add-id" | "renew" | "end" | "withdraw" | "welcome" | "token";

export function ProviderScreen({ initial }: { initial: ProviderRecord }): ReactNode {
  const router = useRouter();
  const account = useAccount();
  const [page, setPage] = useState(1);
  const [doing, setDoing] = useState<Task | null>(null);
  const { data, error, mutate } = useApi<ProviderRecord>(`/api/providers/${initial.id}?page=${page}`, {
    refreshInterval: REFRESH_EVERY,
    keepPreviousData: true,
  });
  const provider = data ?? initial;
  const { id, name, webhooks, welcome } = provider;
  const isAdmin = can(account, "settings:manage");
  const isEnded = provider.permit === "ended";
  const manages = managesProvider(account, provider);
  const managesPermit = manages && !isEnded;
  const servesHere = !isEnded && servesAnyOf(provider, account.jurisdictions);
  const isShared = isAdmin && servesHere && !manages;
  const start = (task: Task) => (): void => setDoing(task);
  const close = (): void => setDoing(null);

  /** Its address changes when it gets its MDS id. */
  async function changed(newId = id): Promise<void> {
    if (newId === initial.id) await mutate();
    else router.replace(providerPath(newId));
    refreshPage();
  }

  return (
    <Page
      title={name}
      back={ALL_PROVIDERS}
      description={isShared && "It also serves beyond your jurisdictions, so an admin of the whole agency manages it."}
      actions={
        <>
          <LinkButton href={`/rulebook?provider=${provider.id}`} variant="default">
            Rule book
          </LinkButton>
          {isShared && provider.jurisdictions && (
            <Button variant="subtle" color="red" onClick={start("withdraw")}>
              End the permit here
            </Button>
          )}
          {managesPermit && (
            <Button variant="subtle" color="red" onClick={start("end")}>
              End the permit
            </Button>
          )}
          {manages && (
            <Button variant="default" onClick={start("edit")}>
              Edit
            </Button>
          )}
          {managesPermit && (
            <Button variant={welcome === "owed" ? "filled" : "default"} onClick={start("welcome")}>
              {welcome === "owed" || welcome === "unneeded" ? "Welcome it" : "Welcome it again"}
            </Button>
          )}
          {isAdmin && isEnded && (
            <Button variant="default" onClick={start("renew")}>
              Renew
            </Button>
          )}
        </>
      }
    >
      <ErrorNote error={error} onRetry={mutate} />
      <Section>
        <ProviderFacts
          provider={provider}
          onAddId={manages ? start("add-id") : undefined}
          onNewToken={isAdmin && servesHere ? start("token") : undefined}
        />
      </Section>
      <OwnRulesOffer provider={provider} />
      {provider.zones && <CompareSection providerId={id} canManage={managesPermit} />}
      <NoticeList notices={provider.notices} paging={{ page, pages: provider.pages, onChange: setPage }} />
      {webhooks && <Webhooks providerId={id} webhooks={webhooks} onChanged={mutate} />}
      {isAdmin && provider.pages > 0 && <Deliveries providerId={id} />}
      <NewToken opened={doing === "token"} provider={provider} onCreated={() => mutate()} onClose={close} />
      <WelcomeDialog opened={doing === "welcome"} provider={provider} onSent={mutate} onClose={close} />
      {(doing === "edit" || doing === "add-id" || doing === "renew") && (
        <ProviderDialog
          provider={provider}
          renews={doing === "renew"}
          asksForId={doing === "add-id"}
          onSaved={changed}
          onClose={close}
        />
      )}
      {doing === "end" && <EndPermitDialog provider={provider} onEnded={changed} onClose={close} />}
      {doing === "withdraw" && <WithdrawDialog provider={provider} onEnded={changed} onClose={close} />}
    </Page>
  );
}
