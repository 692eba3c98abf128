import { randomUUID } from "node:crypto";
import { insertInTurns } from "@/lib/db/batches";
import type { DeliveryRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

/** The channel of every delivery that is not a webhook's. */
export const MAIL = "mail";
export const KEEP_TRYING_FOR = 72 * HOUR;
export const LONGEST_WAIT = 6 * HOUR;
const WAITS = [5000, 30_000, 2 * MINUTE, 10 * MINUTE, 30 * MINUTE, HOUR, 3 * HOUR];

export const NOT_SENT = { state: "failed", problem: "Not sent, because it came from a backup." };

export type DeliveryState = "pending" | "delivered" | "failed";

export type NewDelivery = Pick<DeliveryRow, "channel" | "address" | "subject"> &
  Partial<Pick<DeliveryRow, "noticeId" | "userId" | "text" | "dueAt" | "state" | "problem">>;

export function waitAfter(attempts: number): number {
  return WAITS[attempts - 1] ?? LONGEST_WAIT;
}

export async function queueDeliveries({ tx, now }: Write, deliveries: NewDelivery[]): Promise<void> {
  const fresh = { state: "pending", attempts: 0, createdAt: now, dueAt: now, giveUpAt: now + KEEP_TRYING_FOR };
  const rows = deliveries.map((delivery) => ({ id: randomUUID(), ...fresh, ...delivery }));
  await insertInTurns(rows, (data) => tx.delivery.createMany({ data }));
}
