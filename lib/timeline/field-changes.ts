import canonicalize from "canonicalize";
import { type Jurisdiction, jurisdictionOf } from "@/lib/mds/jurisdiction";
import { boundaryAt, isSameTime, type JurisdictionState, SAME_TIME_MS } from "./revision-changes";
import type { ZoneGraph } from "./zone-graph";

// A revision on the wire holds every field. Staff change single fields, and expect each to stay changed until it is
// changed again. So planned revisions are read as changes of one field each, edited as such, and put together anew.
//
//   name          A ━━━━━┫ B ━━━━━━━━━━━━━━━
//   description   x ━━━━━━━━━━━━━━┫ y ━━━━━━
//   revisions     A x    ┃ B x    ┃ B y

/** What can change about a jurisdiction. Null is for a field that it lacks. */
export interface JurisdictionFields {
  exists: boolean;
  agency_name: string | null;
  description: string;
  geography_id: string | null;
  mode_ids: Jurisdiction["mode_ids"];
}

export type Field = keyof JurisdictionFields;

export const FIELDS: readonly Field[] = ["exists", "agency_name", "description", "geography_id", "mode_ids"];

export interface FieldChange {
  at: number;
  field: Field;
  value: JurisdictionFields[Field];
  /** The planned revision that holds it. */
  sequence?: number;
  /** The boundary only goes on to its zone's next version. Nobody decided that. */
  followsZone?: boolean;
}

export function isSameValue(one: FieldChange["value"] | undefined, other: FieldChange["value"] | undefined): boolean {
  return canonicalize(one ?? null) === canonicalize(other ?? null);
}

export function fieldsOf(body: Omit<Jurisdiction, "jurisdiction_id" | "timestamp">): JurisdictionFields {
  const { agency_name = null, description, geography_id = null, mode_ids } = body;
  return { exists: true, agency_name, description, geography_id, mode_ids };
}

export function changesAt(at: number, fields: Partial<JurisdictionFields>): FieldChange[] {
  return FIELDS.flatMap((field) => {
    const value = fields[field];
    return value === undefined ? [] : [{ at, field, value }];
  });
}

/** The changes that lead from the first of these states through the others. */
export function fieldChangesOf(states: JurisdictionState[], zones: ZoneGraph): FieldChange[] {
  const firstBody = states.find(({ body }) => body)?.body;
  if (!firstBody) return [];
  let earlier = { ...fieldsOf(firstBody), exists: Boolean(states[0]?.body) };
  return states.slice(1).flatMap(({ at, body, sequence }) => {
    const before = earlier;
    earlier = body ? fieldsOf(body) : { ...before, exists: false };
    const followed = boundaryAt(zones, before.geography_id ?? undefined, at + SAME_TIME_MS);
    return changesAt(at, earlier)
      .filter(({ field, value }) => !isSameValue(value, before[field]))
      .map((change) => {
        const followsZone = change.field === "geography_id" && isSameValue(change.value, followed);
        return { ...change, sequence, followsZone };
      });
  });
}

/** The present state, and those that the changes lead to. `base` gives the fields that no change has set. */
export function statesAfter(
  present: JurisdictionState,
  base: Jurisdiction,
  changes: FieldChange[],
): JurisdictionState[] {
  const planned: JurisdictionState[] = [];
  let fields = { ...fieldsOf(base), exists: Boolean(present.body) };
  for (const change of changes.toSorted((one, other) => one.at - other.at)) {
    fields = { ...fields, [change.field]: change.value };
    const last = planned.at(-1);
    if (last && isSameTime(last.at, change.at)) planned.pop();
    const body = jurisdictionOf({ ...fields, agency_key: base.agency_key }, base.jurisdiction_id, change.at);
    planned.push({ at: change.at, body: fields.exists ? body : null });
  }
  return [present, ...planned];
}
