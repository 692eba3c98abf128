import { type Actor, permit } from "@/lib/access/actor";
import type { App } from "@/lib/app";
import { presentTime } from "@/lib/clock";
import type { Revision } from "@/lib/timeline/revisions";
import { currentRevisions } from "./state";

export interface SignedRevision extends Revision {
  actorName: string | undefined;
}

/** Every revision with who made it, which only staff see. */
export async function listRevisions(app: App, actor: Actor): Promise<{ revisions: SignedRevision[]; now: number }> {
  permit(actor, "geographies:read:unpublished");
  const revisions = await currentRevisions(app);
  const events = await app.db.read.auditEvent.findMany({
    where: { subjectKind: "jurisdiction" },
    select: { actorName: true, detail: true },
  });
  const names = new Map(events.map((event) => [JSON.parse(event.detail).sequence, event.actorName]));
  return {
    revisions: revisions.map((revision) => ({ ...revision, actorName: names.get(revision.sequence) })),
    now: presentTime(app.now(), (await app.cache.watch.current()).writtenAt),
  };
}
