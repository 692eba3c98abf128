import type { App } from "@/lib/app";
import { DAY } from "@/lib/clock";
import { SERVER } from "@/lib/db/write";

/** Far longer than a cookie lasts, so that a clock that jumps ahead and comes back does not revive one. */
const REMEMBERED_FOR = 30 * DAY;

/** Ends one browser's sign-in for every instance, and so for any copy of its cookie. */
export async function signOut(app: App, signInId: string): Promise<void> {
  await app.db.write(SERVER, async ({ tx, now }) => {
    await tx.signOut.deleteMany({ where: { OR: [{ id: signInId }, { at: { lt: now - REMEMBERED_FOR } }] } });
    await tx.signOut.create({ data: { id: signInId, at: now } });
  });
}

export async function isSignedOut(app: App, signInId: string): Promise<boolean> {
  return (await app.db.read.signOut.count({ where: { id: signInId } })) > 0;
}
