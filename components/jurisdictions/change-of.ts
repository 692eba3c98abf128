import type { ChangeInput } from "@/lib/changes/change";
import { type Jurisdiction, type JurisdictionInput, jurisdictionInputSchema } from "@/lib/mds/jurisdiction";
import { badField, parseOrRefuse } from "@/lib/refusal";
import { jurisdictionsAsOf, type Revision, revisionsOf } from "@/lib/timeline/revisions";

const EDITED = ["agency_name", "description", "geography_id", "mode_ids"] as const;

/** The same for no value however it is written, and for a list in any order. */
const textOf = (value: unknown): string => [value ?? ""].flat().sort().join();

export function creating(id: string, input: JurisdictionInput): ChangeInput {
  const { agency_key, agency_name, description, geography_id, mode_ids, timestamp } = input;
  const fields = { agency_key, agency_name, description, geography_id, mode_ids: mode_ids ?? undefined };
  return { action: "create", kind: "jurisdiction", id, fields, at: timestamp ?? undefined };
}

/**
 * What the editor's values ask for, or undefined if nothing. A revision holds only the fields that differ from `shown`,
 * so that it leaves alone what another revision changes. Throws a `Refusal` that names the field at fault.
 */
export function changeOf(
  id: string,
  values: JurisdictionInput,
  shown: Jurisdiction | undefined,
  revisions: Revision[],
): ChangeInput | undefined {
  const description = values.description.trim() || values.agency_name;
  const input = parseOrRefuse(jurisdictionInputSchema, { ...values, description });
  if (values.mode_ids?.length === 0) throw badField("mode_ids", "must hold at least one mode");
  if (!shown) {
    const holder = revisions.findLast(({ body }) => body.agency_key === input.agency_key);
    if (holder && !holder.deleted) throw badField("agency_key", `“${input.agency_key}” is already taken`);
    return creating(id, input);
  }
  const changedFrom = (other: Jurisdiction): (typeof EDITED)[number][] =>
    EDITED.filter((field) => textOf(input[field]) !== textOf(other[field]));
  // Today's values with a later date ask to go back to them, from what is scheduled before it.
  const [scheduled = shown] = input.timestamp ? jurisdictionsAsOf(revisionsOf(revisions, id), input.timestamp) : [];
  const changed = changedFrom(shown).length > 0 ? changedFrom(shown) : changedFrom(scheduled);
  if (changed.length === 0) return undefined;
  const fields = Object.fromEntries(changed.map((field) => [field, input[field] || null]));
  return { action: "revise", kind: "jurisdiction", id, fields, at: input.timestamp ?? undefined };
}
