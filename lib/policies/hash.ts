import { canonicalJson, sha256 } from "@/lib/db/ledger";
import type { PolicyRow } from "@/lib/db/rows";

/** The hash of the 2.0 object. A private policy's salt goes first, so that nobody can test a guess at its text. */
export function policyHash({ body, salt }: Pick<PolicyRow, "body" | "salt">): string {
  return sha256((salt ?? "") + canonicalJson(JSON.parse(body)));
}
