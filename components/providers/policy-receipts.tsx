"use client";

import { Anchor, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useAgency } from "@/components/ui/agency";
import { Aside } from "@/components/ui/aside";
import { ErrorNote } from "@/components/ui/error-note";
import { TextLink } from "@/components/ui/links";
import { PanelSection } from "@/components/ui/map-page";
import { providerPath } from "@/components/ui/paths";
import { useApi } from "@/components/ui/use-api";
import type { Receipt } from "@/lib/providers/receipts";
import { REFRESH_EVERY } from "./ago";
import { Comments } from "./comments";
import classes from "./providers.module.css";
import { ReceiptSteps } from "./receipt-steps";

/** Who has heard of a published policy. Nothing is shown where it concerns no listed provider. */
export function PolicyReceipts({ policyId }: { policyId: string }): ReactNode {
  const { providers } = useAgency();
  const path = `/api/policies/${policyId}/receipts`;
  const { data, error, mutate } = useApi<{ receipts: Receipt[] }>(path, { refreshInterval: REFRESH_EVERY });
  const { receipts = [] } = data ?? {};
  if (receipts.length === 0 && !(error && providers.length > 0)) return null;
  return (
    <PanelSection title="Who has heard">
      <ErrorNote error={error} onRetry={mutate} />
      <ul className={classes.rows}>
        {receipts.map(
          ({ providerId, providerName, hasEnded, hasNotice, isFromWelcome, fetched, comments, ...steps }) => (
            <li key={providerId}>
              <Text inherit fw={540}>
                <TextLink href={providerPath(providerId)}>{providerName}</TextLink>
                {hasEnded && " (permit ended)"}
              </Text>
              {(!hasNotice || isFromWelcome) && (
                <Aside>{isFromWelcome ? "This rule was in its welcome." : "It has no notice of this rule."}</Aside>
              )}
              <ReceiptSteps
                {...steps}
                fetchedAt={fetched?.at ?? null}
                fetchedWith={fetched && `the token “${fetched.tokenName}”`}
                fetchIssuer={fetched?.issuedBy ?? null}
              />
              <Comments comments={comments} />
            </li>
          ),
        )}
      </ul>
      <Anchor href={`${path}/export`} download size="sm" w="fit-content">
        Export as CSV
      </Anchor>
    </PanelSection>
  );
}
