import type { AuditEventRow, Tables } from "./rows";

/** The audit actions that hand something to a reviewer, or answer whoever did. */
const REVIEW_ACTIONS = ["submit", "request-change", "send-back", "publish"];

export interface FinishedWrite {
  at: number;
  publishes: boolean;
  events: AuditEventRow[];
}

/** Runs in the write's own transaction, so that no crash can come between a change and the duty to tell of it. */
export async function addToOutbox(
  tx: Tables,
  { at, publishes, events }: FinishedWrite,
  hasMail: boolean,
): Promise<void> {
  const isReview = events.some(({ action }) => REVIEW_ACTIONS.includes(action));
  const isForStaff = hasMail && (publishes || isReview);
  if (isForStaff || (publishes && (await listsProviders(tx)))) await tx.outbox.createMany({ data: { at } });
}

async function listsProviders(tx: Tables): Promise<boolean> {
  return (await tx.provider.count({ where: { isClosed: false } })) > 0;
}
