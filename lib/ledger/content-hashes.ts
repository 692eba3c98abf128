import type { PolicyRow } from "@/lib/db/rows";
import { canonicalJson, hashJson, sha256 } from "@/lib/hash";
import { type FieldRow, fieldsOf } from "@/lib/lifecycle/geography-columns";

/** The hash of the 2.0 object without `retire_date`. The stored shape is canonical already, and is spliced in. */
export function geographyHash(row: FieldRow, shapeText: string): string {
  const text = canonicalJson({ ...fieldsOf(row), retire_date: undefined, geography_json: null });
  // No string value can hold this, since quotes in it would be escaped.
  return sha256(text.replace('"geography_json":null', () => `"geography_json":${shapeText}`));
}

export function retirementHash(id: string, retireDate: number): string {
  return hashJson({ geography_id: id, retire_date: retireDate });
}

export function timeZoneHash({ timestamp, timeZone }: { timestamp: number; timeZone: string }): string {
  return hashJson({ effective_date: timestamp, time_zone: timeZone });
}

/** The hash of the 2.0 object. A private policy's salt goes first, so that nobody can test a guess at its text. */
export function policyHash({ body, salt }: Pick<PolicyRow, "body" | "salt">): string {
  return sha256((salt ?? "") + canonicalJson(JSON.parse(body)));
}
