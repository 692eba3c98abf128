import { inBatches } from "@/lib/db/batches";
import type { Tables } from "@/lib/db/rows";
import type { AuditSubject, Write } from "@/lib/db/write";

const DECLARATION = "declare-emergency";

/** An emergency is excused from the notice period, so who declared it is kept in the audit trail. */
export function declareEmergency(write: Write, policy: AuditSubject): void {
  write.audit("policy", DECLARATION, policy);
}

/** Sees only writes that are committed. */
export async function emergenciesAmong(tables: Tables, policyIds: string[]): Promise<Set<string>> {
  const events = await inBatches(policyIds, (batch) =>
    tables.auditEvent.findMany({
      where: { subjectKind: "policy", subjectId: { in: batch }, action: DECLARATION },
      select: { subjectId: true },
    }),
  );
  return new Set(events.map(({ subjectId }) => subjectId));
}
