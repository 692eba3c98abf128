"use client";

import { Box } from "@mantine/core";
import { useCallbackRef } from "@mantine/hooks";
import type { ReactNode } from "react";
import { useEnlist } from "@/components/publishing/use-proposals-about";
import { useAccount } from "@/components/ui/account";
import { type ApiOptions, api } from "@/components/ui/api";
import { useChosenJurisdiction } from "@/components/ui/chosen-jurisdiction";
import { ErrorNote } from "@/components/ui/error-note";
import { Loading } from "@/components/ui/loading";
import { notifyDone } from "@/components/ui/notify";
import { useLoad } from "@/components/ui/use-load";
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
  const jurisdictionKey = useChosenJurisdiction().key;

  // The autosave outlives a render, and its last save may come after the page is left.
  const enlist = useCallbackRef(useEnlist());

  async function call<Result>(path: string, options?: ApiOptions): Promise<Result> {
    const result = await api<Result>(path, options);
    const madeDraft = options?.method === "POST";
    if (madeDraft) await enlist("geography", [result as Zone]);
    return result;
  }

  async function open(): Promise<Autosave | null> {
    // A save can change the address without changing the page, so the address knows best.
    const addressed = /\/geographies\/([\da-f-]{36})\/?$/i.exec(window.location.pathname)?.[1];
    const isBoundary = new URLSearchParams(window.location.search).has("boundary");
    const blank = isBoundary
      ? BLANK_BOUNDARY
      : { ...BLANK_DRAFT, details: { ...BLANK_DRAFT.details, ...(jurisdictionKey && { jurisdictionKey }) } };
    const autosave = await openDraft(addressed ?? id, new Backups(accountId), call, blank);
    if (!autosave) window.location.reload();
    else if (autosave.state.get().phase !== "saved") notifyDone("Your unsaved changes were recovered.");
    return autosave;
  }

  const { value: autosave, error, reload } = useLoad(`${accountId} ${id}`, open);
  if (autosave) return <Workbench autosave={autosave} />;
  if (!error) return <Loading />;
  return (
    <Box p="lg">
      <ErrorNote title="The draft could not be opened" error={error} onRetry={reload} />
    </Box>
  );
}
