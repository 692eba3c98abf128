"use client";

import { Box } from "@mantine/core";
import { type ReactNode, useCallback, useEffect, useRef, useState } from "react";
import { useEnlist } from "@/components/publishing/use-proposals-about";
import { useAccount } from "@/components/ui/account";
import { type ApiOptions, api } from "@/components/ui/api";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { notifyDone } from "@/components/ui/notify";
import type { Zone } from "@/lib/geographies/zone";
import type { Autosave } from "./saving/autosave";
import { Backups } from "./saving/backups";
import { BLANK_BOUNDARY, BLANK_DRAFT } from "./saving/draft";
import { openDraft } from "./saving/open-draft";
import { Workbench } from "./workbench";

/**
 * The whole editor page, for a draft or with no id for a new one. It loads the draft itself, because the back button
 * brings a page back with the props it first had, and those would be many revisions old.
 */
export function DraftEditor({ id }: { id?: string }): ReactNode {
  const accountId = useAccount().id;
  const [jurisdictionKey] = useState(useChosenJurisdiction().key || undefined);
  const [opened, setOpened] = useState<{ autosave: Autosave; id?: string } | null>(null);
  const [error, setError] = useState<unknown>(null);

  // The autosave outlives a render, and its last save may come after the page is left.
  const enlistNow = useEnlist();
  const enlist = useRef(enlistNow);
  useEffect(() => {
    enlist.current = enlistNow;
  });

  const open = useCallback(async (): Promise<void> => {
    async function call<Result>(path: string, options?: ApiOptions): Promise<Result> {
      const result = await api<Result>(path, options);
      const madeDraft = options?.method === "POST";
      if (madeDraft) await enlist.current("geography", [result as Zone]);
      return result;
    }

    // A save can change the address without changing the page, so the address knows best.
    const addressed = /\/geographies\/([\da-f-]{36})\/?$/i.exec(window.location.pathname)?.[1];
    const isBoundary = new URLSearchParams(window.location.search).has("boundary");
    const blank = isBoundary
      ? BLANK_BOUNDARY
      : { ...BLANK_DRAFT, details: { ...BLANK_DRAFT.details, ...(jurisdictionKey && { jurisdictionKey }) } };
    try {
      const autosave = await openDraft(addressed ?? id, new Backups(accountId), call, blank);
      if (!autosave) return window.location.reload();
      if (autosave.state.get().phase !== "saved") notifyDone("Your unsaved changes were recovered.");
      setOpened({ autosave, id });
    } catch (thrown) {
      setError(thrown);
    }
  }, [id, accountId, jurisdictionKey]);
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
