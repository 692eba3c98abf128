import { inBatches } from "@/lib/db/batches";
import type { Tables } from "@/lib/db/rows";
import { byOrderOfWriting } from "@/lib/db/write-date";
import type { Kind } from "./kinds";

export interface LifecycleEvent {
  subjectId: string;
  at: number;
  action: string;
  actorName: string;
  detail: Record<string, unknown>;
}

/** Who did what to these, oldest first. A run of saves by one person counts as its last. */
export async function eventsOf(tables: Tables, kind: Kind, ids: string[]): Promise<LifecycleEvent[]> {
  const rows = await inBatches(ids, (batch) =>
    tables.auditEvent.findMany({
      where: { subjectKind: kind, subjectId: { in: batch } },
      orderBy: [{ subjectId: "asc" }, { clockResets: "asc" }, { at: "asc" }, { position: "asc" }],
    }),
  );
  return rows
    .filter((row, index) => {
      const next = rows[index + 1];
      return !(
        row.action === "update" &&
        next?.action === "update" &&
        next.subjectId === row.subjectId &&
        next.actorId === row.actorId
      );
    })
    .sort(byOrderOfWriting)
    .map(({ subjectId, at, action, actorName, detail }) => ({
      subjectId,
      at,
      action,
      actorName,
      detail: JSON.parse(detail),
    }));
}
