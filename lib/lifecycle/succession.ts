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

/** The published successors of everything that has any, by its id. */
export async function successorsById(tables: Tables, kind: Kind): Promise<Map<string, string[]>> {
  const successors = new Map<string, string[]>();
  for (const { predecessorId, successorId } of await tables.succession.findMany({ where: { kind } })) {
    successors.set(predecessorId, [...(successors.get(predecessorId) ?? []), successorId].sort());
  }
  return successors;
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
      return error("predecessor-unpublished", `It replaces ${id}, which is not published.`);
    permitReach(actor, row.jurisdictionKey, `The ${kind} that this replaces`);
    return [];
  };
  return new Map(drafts.map((draft) => [draft.id, predecessorsOf(draft).flatMap(check)]));
}

export async function recordSuccession(
  write: Write,
  kind: Kind,
  successor: Pick<LifecycleRow, "id" | "prevIds">,
): Promise<void> {
  const data = predecessorsOf(successor).map((predecessorId) => ({ kind, predecessorId, successorId: successor.id }));
  if (data.length > 0) await write.tx.succession.createMany({ data });
}
