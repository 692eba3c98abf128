"use client";

import { Anchor } from "@mantine/core";
import type { ReactNode } from "react";
import { reachWords } from "@/components/catalog/jurisdiction-words";
import { useJurisdictions } from "@/components/catalog/use-jurisdictions";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { Copyable } from "@/components/ui/copyable";
import { Fact, Facts } from "@/components/ui/facts";
import { formatDate } from "@/components/ui/formats";
import { TextLink } from "@/components/ui/links";
import type { ProviderRecord } from "@/lib/providers/read";
import { Ago } from "./ago";
import { permitWords } from "./permit-words";
import { ProviderStatusNote } from "./provider-status";

interface ProviderFactsProps {
  provider: ProviderRecord;
  /** Each is left out for someone who may not. */
  onAddId?: () => void;
  onNewToken?: () => void;
}

function Offer({ onClick, children }: { onClick?: () => void; children: string }): ReactNode {
  return (
    onClick && (
      <Anchor component="button" inherit onClick={onClick}>
        {children}
      </Anchor>
    )
  );
}

export function ProviderFacts({ provider, onAddId, onNewToken }: ProviderFactsProps): ReactNode {
  const { timeZone } = useAgency();
  const jurisdictions = useJurisdictions();
  const { mdsId, contacts, tokens, tokenCount, hasMail, earlierPermits, lastFetchAt } = provider;
  const isEnded = provider.permit === "ended";
  return (
    <Facts wide>
      <Fact label="Status">
        <ProviderStatusNote provider={provider} />
      </Fact>
      <Fact label="Permit">
        {permitWords(provider, timeZone)}
        {provider.permit === "coming" && <Aside>It has not started yet.</Aside>}
        {earlierPermits.toReversed().map((permit) => (
          <Aside key={permit.endsAt}>
            Before: {permitWords(permit, timeZone)}
            {permit.jurisdictions && ` · ${reachWords(jurisdictions, permit.jurisdictions)}`}
          </Aside>
        ))}
      </Fact>
      {jurisdictions.length > 0 && <Fact label="Serves">{reachWords(jurisdictions, provider.jurisdictions)}</Fact>}
      <Fact label="MDS provider ID">
        {mdsId ? (
          <Copyable value={mdsId} label="provider ID" />
        ) : (
          <>
            Not known yet, so no rule can be only for it. <Offer onClick={onAddId}>Add it</Offer>
          </>
        )}
      </Fact>
      {!isEnded && (
        <Fact label="Contacts">
          {contacts.join(", ") || "None"}
          {contacts.length > 0 && !hasMail && (
            <Aside>They get nothing, because mail is not set up on this server.</Aside>
          )}
        </Fact>
      )}
      <Fact label="Last fetch">
        {tokenCount > 0 || isEnded ? (
          <Ago at={lastFetchAt} />
        ) : (
          <>
            Not known, because it has no token that works. <Offer onClick={onNewToken}>Create one</Offer>
          </>
        )}
      </Fact>
      {onNewToken && tokenCount > 0 && (
        <Fact label="Tokens">
          {tokens.map((token) => (
            <div key={token.id}>
              {token.name}
              <Aside>
                {token.issuedBy && `Issued by ${token.issuedBy} · `}Expires {formatDate(token.expiresAt, timeZone)}
                {token.jurisdictions && ` · Makes receipts only in ${reachWords(jurisdictions, token.jurisdictions)}`}
              </Aside>
            </div>
          ))}
          <Offer onClick={onNewToken}>Create another</Offer> ·{" "}
          <TextLink href="/admin/settings/tokens">Revoke one</TextLink>
        </Fact>
      )}
    </Facts>
  );
}
