import type { App } from "@/lib/app";
import { readRevisions } from "@/lib/db/revisions";
import type { Revision } from "@/lib/timeline/revisions";

/** Every revision of every jurisdiction, shared by all requests until the next change. Never alter it. */
export function currentRevisions(app: App): Promise<Revision[]> {
  return app.cache.remember("jurisdiction revisions", ["jurisdictions"], async () => ({
    value: await readRevisions(app.db.read),
  }));
}
