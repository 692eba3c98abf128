import type { Actor } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { describeLockedOut } from "@/lib/providers/locked-out";
import { describeTally } from "./back-up";
import type { Restored } from "./restore";

/**
 * Puts a restore in Activity, and gives what of the archive does not work under this server's secret. It is a write of
 * its own, since only the write path can date an event among those that were just restored.
 */
export async function recordRestore(app: App, actor: Actor, { createdAt, tally }: Restored): Promise<string | null> {
  const notWorking = await describeLockedOut(app);
  const detail = { takenAt: createdAt, holds: describeTally(tally), madeUnderAnotherSecret: notWorking };
  await app.db.write(actor, async (write) =>
    write.audit("backup", "restore", { id: "backup", name: "Backup" }, detail),
  );
  return notWorking;
}
