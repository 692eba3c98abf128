import { type Actor, can } from "@/lib/access/actor";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { type Kind, tableOf } from "@/lib/lifecycle/kinds";
import { readSettings } from "@/lib/settings/read";

/** What became of something that is written and published in one step. */
export interface Issued {
  id: string;
  /** False when it waits for review instead. */
  published: boolean;
}

export async function mayPublishOwnWork(tables: Tables, actor: Actor): Promise<boolean> {
  return (
    can(actor, "policies:publish") && (actor.kind === "system" || !(await readSettings(tables)).requireSecondPerson)
  );
}

export async function handOver(
  write: Write,
  kind: Kind,
  draft: { id: string; name: string; jurisdictionKey: string | null },
  note: string,
): Promise<void> {
  await tableOf(write.tx, kind).updateMany({ where: { id: draft.id }, data: { stage: "review", reviewNote: note } });
  write.audit(kind, "submit", draft, { note });
}
