import { randomBytes } from "node:crypto";
import type { Write } from "@/lib/db/write";
import type { Finding } from "@/lib/geometry/types";
import { appendLedger } from "@/lib/ledger/chain";
import { policyHash } from "@/lib/ledger/content-hashes";
import type { LifecycleRow } from "@/lib/lifecycle/kinds";
import { recordSuccession } from "@/lib/lifecycle/succession";
import { sharesOf, withoutShares } from "@/lib/mds/policy/fleet-share";
import type { Policy } from "@/lib/mds/policy/schema";
import type { StepNote } from "@/lib/timeline/schedules";

export interface PolicyToStore {
  /** A stored draft, or the columns of a policy that never was one. */
  row: LifecycleRow;
  policy: Policy;
  isPrivate: boolean;
  findings: Finding[];
  action: "publish" | "adopt";
  note?: StepNote;
  /** For the audit event. */
  detail?: Record<string, unknown>;
}

/** Makes a policy permanent. Every check comes before this. */
export async function storePublishedPolicy(
  write: Write,
  { row, policy, isPrivate, findings, action, note, detail }: PolicyToStore,
): Promise<void> {
  const content = {
    body: JSON.stringify(withoutShares(policy)),
    salt: isPrivate ? randomBytes(32).toString("hex") : null,
  };
  const subjectId = isPrivate ? null : row.id;
  const data = {
    ...row,
    ...content,
    stage: "published",
    adopted: action === "adopt",
    private: isPrivate,
    prevIds: JSON.stringify((policy.prev_policies ?? []).filter((id) => id !== row.id)),
    timeline: note ? JSON.stringify({ ...note, shares: sharesOf(policy.rules) }) : null,
    findings: JSON.stringify(findings),
    publishedDate: policy.published_date,
    updatedAt: write.now,
    ledgerSequence: appendLedger(write, { kind: "policy", action, subjectId, contentHash: policyHash(content) }),
  };
  const { count } = await write.tx.policy.updateMany({ where: { id: row.id }, data });
  if (count === 0) await write.tx.policy.createMany({ data });
  await recordSuccession(write, "policy", data);
  write.audit("policy", action, data, {
    revision: row.revision,
    warnings: findings.map((found) => found.message),
    ...detail,
  });
}
