import type { App } from "@/lib/app";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";

// The mark is an event in the audit trail, which triggers protect, and set-up alone writes it. No setting or import can.
const MARK = { subjectKind: "sample", action: "set-up" };

export function markAsSample(write: Write): void {
  write.audit(MARK.subjectKind, MARK.action, { id: "sample", name: "Sample city" });
}

/** Whether this installation was set up with the sample city, and has not been emptied since. */
export async function isSample(tables: Tables): Promise<boolean> {
  return (await tables.auditEvent.count({ where: { ...MARK, subjectId: "sample" } })) > 0;
}

/** The same, kept until the settings change. */
export function currentlySample(app: App): Promise<boolean> {
  return app.cache.remember("is sample", ["settings"], async () => ({ value: await isSample(app.db.read) }));
}
