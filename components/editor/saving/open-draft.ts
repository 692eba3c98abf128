import type { api } from "@/components/ui/api";
import type { ZoneDetails } from "@/lib/geographies/read";
import { Autosave } from "./autosave";
import type { Backups } from "./backups";
import { BLANK_DRAFT, type Draft, draftOf, signatureOf } from "./draft";

/** Loads a draft, or starts one, with any work that an earlier visit left unsaved. Null once it is published. */
export async function openDraft(
  id: string | undefined,
  backups: Backups,
  call: typeof api,
  blank: Draft = BLANK_DRAFT,
): Promise<Autosave | null> {
  const zone = id ? await call<ZoneDetails>(`/api/geographies/${id}`) : null;
  if (zone?.stage === "published") return null;
  const draft = zone ? draftOf(zone) : blank;
  let backup = backups.find(zone?.id);
  const jurisdiction = backup?.draft.details.jurisdictionKey;
  const isStored = backup && signatureOf(backup.draft) === signatureOf(draft);
  if (isStored && (jurisdiction === undefined || jurisdiction === zone?.jurisdictionKey)) backup = undefined;
  return new Autosave({ draft, zone, backup }, backups, call);
}
