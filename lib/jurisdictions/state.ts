import type { App } from "@/lib/app";
import { presentTime } from "@/lib/clock";
import { readRevisions } from "@/lib/db/revisions";
import type { HeadRow } from "@/lib/db/rows";
import type { Revision } from "@/lib/timeline/revisions";

/** Every revision of every jurisdiction, shared by all requests until the next change. Never alter it. */
export function currentRevisions(app: App): Promise<Revision[]> {
  return app.cache.remember("jurisdiction revisions", ["jurisdictions"], async () => ({
    value: await readRevisions(app.db.read),
  }));
}

/** Now, or the time of the last write if another instance's clock is a little ahead: what it wrote is in effect. */
export function revisionClock(app: App, head: HeadRow): number {
  return presentTime(app.now(), head.writtenAt);
}
