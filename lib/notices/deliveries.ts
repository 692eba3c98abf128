import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { parseReach, soleKey } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import type { DeliveryRow, Prisma } from "@/lib/db/rows";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { type DeliveryState, KEEP_TRYING_FOR, MAIL, queueDeliveries } from "./queue";
import { noticesInReach, reachesNotice, SUMMARY_COLUMNS } from "./read";
import { requireMail } from "./send-mail";

const PAGE_SIZE = 50;

export interface Delivery
  extends Pick<DeliveryRow, "id" | "address" | "subject" | "attempts" | "createdAt" | "dueAt" | "triedAt" | "problem"> {
  by: "mail" | "webhook";
  state: DeliveryState;
  /** Null for mail to staff. */
  providerId: string | null;
}

const querySchema = z.object({
  provider: uuidSchema.optional(),
  undelivered: z.stringbool().default(false),
  page: z.coerce.number().int().min(1).max(100_000).default(1),
});

/** Newest first. Mail to staff is listed only for admins of the whole agency, and never with its text. */
export async function listDeliveries(
  app: App,
  actor: Actor,
  query: URLSearchParams,
): Promise<{ deliveries: Delivery[]; pages: number }> {
  permit(actor, "settings:manage");
  const { provider, undelivered, page } = parseOrRefuse(querySchema, Object.fromEntries(query), "query");
  const { read } = app.db;
  const isNarrowed = provider !== undefined || actor.jurisdictions !== null;
  const where: Prisma.DeliveryWhereInput = {
    ...(undelivered && { state: { not: "delivered" } }),
    ...(isNarrowed && { notice: { is: { providerId: provider, ...(await noticesInReach(read, actor)) } } }),
  };
  const rows = await read.delivery.findMany({
    where,
    orderBy: [{ createdAt: "desc" }, { address: "asc" }, { id: "asc" }],
    include: { notice: { select: { providerId: true } } },
    skip: (page - 1) * PAGE_SIZE,
    take: PAGE_SIZE,
  });
  const deliveries = rows.map((row): Delivery => {
    const { id, address, subject, attempts, createdAt, dueAt, triedAt, problem } = row;
    return {
      ...{ id, address, subject, attempts, createdAt, dueAt, triedAt, problem },
      by: row.channel === MAIL ? "mail" : "webhook",
      state: row.state as DeliveryState,
      providerId: row.notice?.providerId ?? null,
    };
  });
  return { deliveries, pages: Math.ceil((await read.delivery.count({ where })) / PAGE_SIZE) };
}

/** Tries a delivery now. One that has arrived is sent as a new delivery, so that the record of its arrival stays. */
export async function sendAgain(app: App, actor: Actor, givenId: unknown): Promise<void> {
  permit(actor, "settings:manage");
  const id = parseOrRefuse(uuidSchema, givenId, "id");
  await app.db.write(actor, async (write) => {
    const { tx, now } = write;
    const delivery = await tx.delivery.findUnique({ where: { id }, include: { notice: { select: SUMMARY_COLUMNS } } });
    const owner = delivery?.notice ?? { jurisdictions: null };
    if (!delivery || !reachesNotice(actor, owner)) throw new Refusal("not_found", `No delivery has the id ${id}.`);
    const { channel, address, subject, noticeId, userId, text } = delivery;
    if (channel === MAIL) requireMail(app.config);
    if (delivery.state === "delivered") {
      await queueDeliveries(write, [{ channel, address, subject, noticeId, userId, text }]);
    } else {
      await tx.delivery.update({
        where: { id },
        data: { state: "pending", dueAt: now, giveUpAt: now + KEEP_TRYING_FOR },
      });
    }
    const jurisdictionKey = soleKey(parseReach(owner.jurisdictions));
    write.audit("notice", "send-again", { id: noticeId ?? id, name: subject, jurisdictionKey }, { address });
  });
}
