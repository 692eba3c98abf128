import { type Actor, can } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { findMailTrouble } from "@/lib/notices/mail-trouble";
import { describeLockedOut } from "@/lib/providers/locked-out";
import { managesSettings } from "@/lib/settings/update";

/** What keeps providers from hearing of changes until someone mends the server's settings. */
export interface Troubles {
  isMailStuck: boolean;
  /** What was made under another secret, in words. An admin of one city sees only the marks on their own. */
  lockedOut: string | null;
}

/** For the top of every staff screen. Only admins get any. */
export async function findTroubles(app: App, actor: Actor): Promise<Troubles> {
  return {
    isMailStuck: can(actor, "settings:manage") && (await findMailTrouble(app.config, app.db.read)) !== null,
    lockedOut: managesSettings(actor) ? await describeLockedOut(app) : null,
  };
}
