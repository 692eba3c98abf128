"use client";

import { Button } from "@mantine/core";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { HiddenFromViewers } from "@/components/ui/account";
import { api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount, formatNumber } from "@/components/ui/formats";
import { LinkButton } from "@/components/ui/links";
import { Section } from "@/components/ui/page";
import { proposalPath } from "@/components/ui/paths";
import { useAction } from "@/components/ui/use-api";
import type { ProviderOverview } from "@/lib/providers/overview";

const MOST_NAMED = 8;

/** Offers the end of the rules that are only for a provider whose permit ends. */
export function OwnRulesOffer({ provider }: { provider: ProviderOverview }): ReactNode {
  const router = useRouter();
  const action = useAction();
  const { names, proposalId } = provider.ownRules;
  if (names.length === 0) return null;

  async function propose(): Promise<void> {
    const { id } = await api<{ id: string }>(`/api/providers/${provider.id}/end-rules`, { method: "POST" });
    router.push(proposalPath(id));
  }

  const more = names.length > MOST_NAMED ? `, and ${formatNumber(names.length - MOST_NAMED)} more` : "";
  return (
    <Section
      title={`${formatCount(names.length, "rule of its own outlasts", "rules of its own outlast")} its permit`}
      description={`${names.slice(0, MOST_NAMED).join(", ")}${more}. Nothing ends until a proposal is published.`}
      actions={
        proposalId ? (
          <LinkButton href={proposalPath(proposalId)} variant="default">
            Open the proposal
          </LinkButton>
        ) : (
          <HiddenFromViewers>
            <Button loading={action.busy} onClick={() => action.run(propose)}>
              Propose their end
            </Button>
          </HiddenFromViewers>
        )
      }
    >
      <ErrorNote error={action.error} />
    </Section>
  );
}
