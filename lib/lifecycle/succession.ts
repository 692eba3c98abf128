import { type Actor, permitReach } from "@/lib/access/actor";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import type { Finding } from "@/lib/geometry/types";
import { findRows } from "./guards";
import { KINDS, type Kind, type LifecycleRow } from "./kinds";

export const ALREADY_SUPERSEDED = "predecessor-superseded";

export function predecessorsOf(row: Pick<LifecycleRow, "prevIds">): string[] {
  return JSON.parse(row.prevIds);
}

/** Each draft's errors about predecessors that are not published, by its id. The timeline checks the rest. */
export async function checkPredecessors(
  tables: Tables,
  actor: Actor,
  kind: Kind,
  drafts: Pick<LifecycleRow, "id" | "prevIds">[],
): Promise<Map<string, Finding[]>> {
  const rows = await findRows(tables, kind, drafts.flatMap(predecessorsOf));
  const error = (code: string, message: string): Finding[] => [
    { code, severity: "error", field: KINDS[kind].previousField, message },
  ];
  const check = (id: string): Finding[] => {
    const row = rows.get(id);
    if (row?.stage !== "published")
      return error(
        "predecessor-unpublished",
        `It replaces ${row ? `“${row.name}”` : "something"} (${id}), which is not published.`,
      );
    permitReach(actor, row.jurisdictionKey, `The ${kind} that this replaces`);
    return [];
  };
  return new Map(drafts.map((draft) => [draft.id, predecessorsOf(draft).flatMap(check)]));
}

export async function recordSuccession(
  write: Write,
  kind: Kind,
  ...successors: Pick<LifecycleRow, "id" | "prevIds">[]
): Promise<void> {
  const data = successors.flatMap((successor) =>
    predecessorsOf(successor).map((predecessorId) => ({ kind, predecessorId, successorId: successor.id })),
  );
  await write.insert("Succession", data);
}
