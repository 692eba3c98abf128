"use client";

import { Box } from "@mantine/core";
import { type ReactNode, useCallback, useEffect, useState } from "react";
import { useAccount } from "@/components/ui/account";
import { api } from "@/components/ui/api";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { notifyDone } from "@/components/ui/notify";
import type { Autosave } from "./saving/autosave";
import { Backups } from "./saving/backups";
import { openDraft } from "./saving/open-draft";
import { Workbench } from "./workbench";

/**
 * The whole editor page, for a draft or with no id for a new one. It loads the draft itself, because the back button
 * brings a page back with the props it first had, and those would be many revisions old.
 */
export function DraftEditor({ id }: { id?: string }): ReactNode {
  const accountId = useAccount().id;
  const [opened, setOpened] = useState<{ autosave: Autosave; id?: string } | null>(null);
  const [error, setError] = useState<unknown>(null);

  const open = useCallback(async (): Promise<void> => {
    // A save can change the address without changing the page, so the address knows best.
    const addressed = /\/geographies\/([\da-f-]{36})\/?$/i.exec(window.location.pathname)?.[1];
    try {
      const autosave = await openDraft(addressed ?? id, new Backups(accountId), api);
      if (!autosave) return window.location.reload();
      if (autosave.state.get().phase !== "saved") notifyDone("Your unsaved changes were recovered.");
      setOpened({ autosave, id });
    } catch (thrown) {
      setError(thrown);
    }
  }, [id, accountId]);
  useEffect(() => void open(), [open]);

  if (opened && opened.id === id) return <Workbench autosave={opened.autosave} />;
  return error ? (
    <Box p="lg">
      <ErrorNote title="The draft could not be opened" error={error} onRetry={open} />
    </Box>
  ) : (
    <Loading />
  );
}
