import type { Tables } from "@/lib/db/rows";

/** When a backup was last taken by the command, or downloaded. */
export async function lastBackupAt(tables: Tables): Promise<number | null> {
  const where = { subjectKind: "backup", action: { not: "restore" } };
  return (await tables.auditEvent.aggregate({ where, _max: { at: true } }))._max.at;
}
