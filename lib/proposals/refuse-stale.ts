import type { Change } from "@/lib/changes/change";
import type { NamedChange } from "@/lib/changes/subjects";
import { readRevisions } from "@/lib/db/revisions";
import type { Tables } from "@/lib/db/rows";
import { refuseStale } from "@/lib/db/stale";
import { readNamedDates } from "@/lib/named-dates/store";
import { fieldsOf } from "@/lib/timeline/field-changes";
import { jurisdictionsAsOf, revisionsOf } from "@/lib/timeline/revisions";

/** The subject as its form shows it. A jurisdiction that is not in effect yet is shown as it was last revised. */
async function presentFields(tables: Tables, { kind, id }: Change, now: number): Promise<object | undefined> {
  if (kind === "dates") return (await readNamedDates(tables)).get(id);
  const revisions = revisionsOf(await readRevisions(tables), id);
  const shown = jurisdictionsAsOf(revisions, now)[0] ?? revisions.at(-1)?.body;
  return shown && fieldsOf(shown);
}

/**
 * Refuses a change that comes from a stale form, and gives any other back without its `seen`. That counts only at the
 * time of asking: what waits in a proposal is planned afresh.
 */
export async function requireFresh(tables: Tables, named: NamedChange, now: number): Promise<NamedChange> {
  if (!("seen" in named.change)) return named;
  const { seen, ...change } = named.change;
  refuseStale({ seen }, (await presentFields(tables, change, now)) ?? {}, named.name);
  return { ...named, change };
}
