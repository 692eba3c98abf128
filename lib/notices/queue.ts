import { randomUUID } from "node:crypto";
import { HOUR, MINUTE } from "@/lib/clock";
import { insertInTurns } from "@/lib/db/batches";
import type { DeliveryRow, Prisma } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { hostOnly } from "@/lib/outbound/address";

/** The channel of every delivery that is not a webhook's. */
export const MAIL = "mail";
export const KEEP_TRYING_FOR = 72 * HOUR;
export const LONGEST_WAIT = 6 * HOUR;
const WAITS = [5000, 30_000, 2 * MINUTE, 10 * MINUTE, 30 * MINUTE, HOUR, 3 * HOUR];

/** How much of a wait is left to chance, so that what failed together is not tried again together. */
const JITTER = 0.2;

/** A mail's fault while the mail server refuses Zonebook itself. */
export const SET_UP = "set-up";
/** The fault of a delivery that is no longer to be sent. Trying it again would change nothing. */
export const WITHDRAWN = "withdrawn";

export const PERMIT_ENDED = "The provider's permit has ended.";
export const WEBHOOK_REMOVED = "The webhook was removed.";
export const NOT_SENT = { state: "failed", problem: "Not sent, because it came from a backup." };

export type DeliveryState = "pending" | "delivered" | "failed";

export type NewDelivery = Pick<DeliveryRow, "channel" | "address" | "subject"> &
  Partial<Pick<DeliveryRow, "noticeId" | "userId" | "proposalId" | "text" | "dueAt" | "state" | "problem">>;

export function waitAfter(attempts: number): number {
  return Math.round((WAITS[attempts - 1] ?? LONGEST_WAIT) * (1 - JITTER * Math.random()));
}

export async function queueDeliveries({ tx, now }: Write, deliveries: NewDelivery[]): Promise<void> {
  const fresh = { state: "pending", attempts: 0, createdAt: now, dueAt: now, giveUpAt: now + KEEP_TRYING_FOR };
  const rows = deliveries.map((delivery) => ({
    id: randomUUID(),
    ...fresh,
    ...delivery,
    // Receipts show this to all staff, and a webhook's path is often its key.
    address: delivery.channel === MAIL ? delivery.address : hostOnly(delivery.address),
  }));
  await insertInTurns(rows, (data) => tx.delivery.createMany({ data }));
}

/** Gives up those of these deliveries that are still on their way. */
export async function withdrawDeliveries(
  { tx }: Write,
  where: Prisma.DeliveryWhereInput,
  problem: string,
): Promise<void> {
  await tx.delivery.updateMany({
    where: { ...where, state: "pending" },
    data: { state: "failed", fault: WITHDRAWN, problem },
  });
}
