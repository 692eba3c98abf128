import { type Actor, permit } from "@/lib/access/actor";
import { readProviders } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { inBatches } from "@/lib/db/batches";
import type { Decision } from "@/lib/documents/decisions";
import { WELCOME } from "@/lib/notices/content";
import { reachesNotice } from "@/lib/notices/read";

/** One provider's answer to its notice of a decision. */
export interface Acknowledgement {
  providerName: string;
  /** Null until it is acknowledged. */
  at: number | null;
  by: string | null;
}

/** Gives, for each of these decisions, the notices of it that are within the actor's reach. */
export async function readAcknowledgements(
  app: App,
  actor: Actor,
  decisions: Decision[],
): Promise<(decision: Decision) => Acknowledgement[]> {
  permit(actor, "policies:read");
  const providers = await readProviders(app.db.read);
  const notices = await inBatches(decisions, (batch) =>
    app.db.read.notice.findMany({
      where: { at: { in: batch.map(({ publishedAt }) => publishedAt) }, kind: { not: WELCOME } },
      select: { providerId: true, sequence: true, jurisdictions: true, acknowledgedAt: true, acknowledgedBy: true },
    }),
  );
  const inReach = notices.filter((notice) => reachesNotice(actor, notice));
  const byKey = new Map(inReach.map((notice) => [`${notice.sequence} ${notice.providerId}`, notice]));
  return ({ lastSequence }) =>
    providers.flatMap(({ id, name }) => {
      const notice = byKey.get(`${lastSequence} ${id}`);
      return notice ? [{ providerName: name, at: notice.acknowledgedAt, by: notice.acknowledgedBy }] : [];
    });
}
