import { canonicalJson, hashJson, sha256 } from "@/lib/db/ledger";
import { type FieldRow, fieldsOf } from "./columns";

/** The hash of the 2.0 object without `retire_date`. The stored shape is canonical already, and is spliced in. */
export function geographyHash(row: FieldRow, shapeText: string): string {
  const text = canonicalJson({ ...fieldsOf(row), retire_date: undefined, geography_json: null });
  // No string value can hold this, since quotes in it would be escaped.
  return sha256(text.replace('"geography_json":null', () => `"geography_json":${shapeText}`));
}

export function retirementHash(id: string, retireDate: number): string {
  return hashJson({ geography_id: id, retire_date: retireDate });
}
