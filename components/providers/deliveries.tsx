"use client";

import { Badge, Box, Button, Group, Switch, Text } from "@mantine/core";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useAgency } from "@/components/ui/agency";
import { api } from "@/components/ui/api";
import { Aside } from "@/components/ui/aside";
import { ErrorNote } from "@/components/ui/error-note";
import { formatCount } from "@/components/ui/formats";
import { Loading } from "@/components/ui/loading";
import { notifyDone, notifyFailed } from "@/components/ui/notify";
import { Section } from "@/components/ui/page";
import { Pager } from "@/components/ui/pager";
import { refreshPage } from "@/components/ui/refresh";
import { useApi } from "@/components/ui/use-api";
import type { Delivery, DeliveryList } from "@/lib/notices/deliveries";
import { REFRESH_EVERY, When } from "./ago";
import classes from "./providers.module.css";

const WHILE_SENDING = 2000;

function badgeOf({ state, problem }: Delivery): { color: string; children: string } {
  if (state === "delivered") return { color: "teal", children: "Delivered" };
  if (state === "failed") return { color: "red", children: "Not delivered" };
  return problem ? { color: "yellow", children: "Trying again" } : { color: "blue", children: "On its way" };
}

/** Every mail and webhook call, or those to one provider. */
export function Deliveries({ providerId }: { providerId?: string }): ReactNode {
  const { providers } = useAgency();
  const [page, setPage] = useState(1);
  // A provider's page lists its notices already, so there it starts with what went wrong.
  const [undelivered, setUndelivered] = useState(providerId !== undefined);
  const query = new URLSearchParams({
    page: `${page}`,
    undelivered: `${undelivered}`,
    ...(providerId && { provider: providerId }),
  });
  const { data, error, mutate } = useApi<DeliveryList>(`/api/deliveries?${query}`, {
    refreshInterval,
    keepPreviousData: true,
  });
  useRefreshOnChange(data?.hasMailTrouble);

  async function sendAllAgain(): Promise<void> {
    const { count } = await api<{ count: number }>("/api/deliveries/again", { body: { provider: providerId } });
    notifyDone(`Trying ${formatCount(count, "delivery", "deliveries")} again.`);
    await mutate();
  }

  async function sendAgain({ id }: Delivery): Promise<void> {
    await api(`/api/deliveries/${id}/again`, { body: {} });
    await mutate();
  }

  const row = (delivery: Delivery): ReactNode => {
    const { id, subject, address, state, attempts, problem } = delivery;
    const provider = !providerId && providers.find((listed) => listed.id === delivery.providerId)?.name;
    return (
      <li key={id}>
        <Group gap="4px 12px" align="flex-start">
          <Box flex="1 1 280px" miw={0}>
            <Text inherit fw={540}>
              {subject}
            </Text>
            <Aside>
              To {provider ? `${provider}, ${address}` : address} · <When at={delivery.triedAt ?? delivery.createdAt} />
              {attempts > 1 && ` · ${formatCount(attempts, "try", "tries")}`}
            </Aside>
            {problem && (
              <Text fz={13} c="red.9">
                {problem}
                {state === "pending" && (
                  <>
                    <br />
                    Next try: <When at={delivery.dueAt} />.
                  </>
                )}
              </Text>
            )}
          </Box>
          <Group gap="xs">
            <Badge {...badgeOf(delivery)} />
            <Button
              size="compact-sm"
              variant="subtle"
              aria-label={`Send again: ${subject}, to ${address}`}
              onClick={() => sendAgain(delivery).catch(notifyFailed)}
            >
              Send again
            </Button>
          </Group>
        </Group>
      </li>
    );
  };

  return (
    <Section
      title="Deliveries"
      description="One that fails is tried again for three days."
      actions={
        <Group gap="8px 16px">
          {data && data.failed > 0 && (
            <Button variant="default" onClick={() => sendAllAgain().catch(notifyFailed)}>
              Send all failed again
            </Button>
          )}
          <Switch
            label="Only those that have not arrived"
            checked={undelivered}
            onChange={(event) => {
              setUndelivered(event.currentTarget.checked);
              setPage(1);
            }}
          />
        </Group>
      }
    >
      <ErrorNote error={error} onRetry={mutate} />
      {!data && !error && <Loading />}
      {data?.deliveries.length === 0 && (
        <Text size="sm" c="dimmed">
          {undelivered ? "Nothing is waiting, and nothing has failed." : "Nothing has been sent yet."}
        </Text>
      )}
      {data && data.deliveries.length > 0 && <ul className={classes.rows}>{data.deliveries.map(row)}</ul>}
      <Pager page={page} pages={data?.pages ?? 0} onChange={setPage} />
    </Section>
  );
}

function refreshInterval(data: DeliveryList | undefined): number {
  return data?.deliveries.some(({ state }) => state === "pending") ? WHILE_SENDING : REFRESH_EVERY;
}

/** The server draws the warnings about mail, so it is asked again when the trouble begins or ends. */
function useRefreshOnChange(hasMailTrouble: boolean | undefined): void {
  const known = useRef(hasMailTrouble);
  useEffect(() => {
    if (known.current !== undefined && known.current !== hasMailTrouble) refreshPage();
    known.current = hasMailTrouble;
  }, [hasMailTrouble]);
}
