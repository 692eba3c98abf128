"use client";

import { Alert, Button, Group } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useIsViewer } from "@/components/ui/account";
import { api } from "@/components/ui/api";
import { Aside } from "@/components/ui/aside";
import { ErrorNote } from "@/components/ui/error-note";
import { FileButton } from "@/components/ui/file-button";
import { Loading } from "@/components/ui/loading";
import { Section } from "@/components/ui/page";
import { postFiles } from "@/components/ui/post-files";
import { useAction, useApi } from "@/components/ui/use-api";
import type { ProviderFeed } from "@/lib/providers/compare/feed";
import { REFRESH_EVERY, When } from "../ago";
import { FeedDialog } from "./feed-dialog";
import { Result } from "./result";

/** A provider's GBFS zones against our rules. */
export function CompareSection({ providerId, canManage }: { providerId: string; canManage: boolean }): ReactNode {
  const path = `/api/providers/${providerId}/comparison`;
  // Less often than the rest of the page, since the differences can be large.
  const { data: feed, error, mutate } = useApi<ProviderFeed>(path, { refreshInterval: 3 * REFRESH_EVERY });
  const isViewer = useIsViewer();
  const [editing, setEditing] = useState(false);
  const action = useAction();
  const compare = (send: () => Promise<unknown>): Promise<boolean> =>
    action.run(async () => {
      await send();
      await mutate();
    });
  const check = (): Promise<boolean> => compare(() => api(`${path}/check`, { method: "POST" }));
  const upload = (files: File[]): Promise<boolean> => compare(() => postFiles(`${path}/file`, files));

  async function save(body: object): Promise<void> {
    await api(path, { method: "PUT", body });
    if ((await mutate())?.host) check();
  }

  return (
    <Section
      title="Their zones"
      description="Their GBFS zones and stations against our rules. This shows what they declare, and not what their vehicles do."
    >
      <ErrorNote error={error} onRetry={mutate} />
      {feed && !feed.status.hasEnded && !isViewer && (
        <Group gap="xs">
          {feed.host && (
            <Button variant="default" disabled={action.busy} onClick={check}>
              Check now
            </Button>
          )}
          {canManage && (
            <Button variant="default" disabled={action.busy} onClick={() => setEditing(true)}>
              {feed.host ? "Address and tolerance" : "Add their GBFS address"}
            </Button>
          )}
          <FileButton multiple inputLabel="Their zones file" disabled={action.busy} onChoose={upload}>
            Compare files
          </FileButton>
          {feed.host && <Aside>Checked daily, and after each change takes effect.</Aside>}
        </Group>
      )}
      {feed?.status.hasEnded && <Aside>Checks stopped when their permit ended.</Aside>}
      {feed?.status.isWithheld && (
        <Aside>The result tells of rules beyond your jurisdictions, so only staff of the whole agency see it.</Aside>
      )}
      {isViewer && feed?.status.at === null && !feed.status.isWithheld && <Aside>They have not been compared.</Aside>}
      <ErrorNote error={action.error} />
      {action.busy && <Loading>Comparing…</Loading>}
      {feed?.status.hasProblem && !action.busy && (
        <Alert color="red" title="Their zones could not be fetched">
          {feed.problem} Tried on <When at={feed.triedAt} />, and again every hour.
        </Alert>
      )}
      {feed?.status.listsNoZones && !action.busy && (
        <Alert color="gray" title="They publish no zones">
          {feed.problem} Tried on <When at={feed.triedAt} />, and again every day.
        </Alert>
      )}
      {feed?.comparison && <Result comparison={feed.comparison} status={feed.status} hasAddress={feed.host !== null} />}
      {feed && editing && <FeedDialog feed={feed} onSave={save} onClose={() => setEditing(false)} />}
    </Section>
  );
}
