import { z } from "zod";
import { type Actor, permit } from "@/lib/access/actor";
import { findProvider, hasEnded, isUnderPermit, readProviders } from "@/lib/access/permits/provider";
import { parseReach, soleKey } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import type { DeliveryRow, Prisma, Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { uuidSchema } from "@/lib/mds/values";
import { parseOrRefuse, Refusal } from "@/lib/refusal";
import { findMailTrouble } from "./mail-trouble";
import { type DeliveryState, KEEP_TRYING_FOR, MAIL, PERMIT_ENDED, queueDeliveries, SET_UP, WITHDRAWN } from "./queue";
import { noticesInReach, reachesNotice } from "./read";
import { requireMail } from "./send-mail";
import { pauseOf } from "./webhook-answers";

const PAGE_SIZE = 50;

export interface Delivery
  extends Pick<DeliveryRow, "id" | "address" | "subject" | "attempts" | "createdAt" | "dueAt" | "triedAt" | "problem"> {
  by: "mail" | "webhook";
  state: DeliveryState;
  /** Null for mail to staff. */
  providerId: string | null;
}

export interface DeliveryList {
  deliveries: Delivery[];
  pages: number;
  /** How many "Send all failed again" would try, on any page. */
  failed: number;
  /** Whether the mail server refuses Zonebook itself. */
  hasMailTrouble: boolean;
}

const scopeSchema = z.object({ provider: uuidSchema.optional() });
const querySchema = scopeSchema.extend({
  undelivered: z.stringbool().default(false),
  page: z.coerce.number().int().min(1).max(100_000).default(1),
});

/** Mail to staff is only for admins of the whole agency. */
async function inScope(
  tables: Tables,
  actor: Actor,
  providerId: string | undefined,
): Promise<Prisma.DeliveryWhereInput> {
  const isNarrowed = providerId !== undefined || actor.jurisdictions !== null;
  return isNarrowed ? { notice: { is: { providerId, ...(await noticesInReach(tables, actor)) } } } : {};
}

/** Given up, or waiting for its next try, and still meant to arrive. */
async function worthSendingAgain(app: App, tables: Tables): Promise<Prisma.DeliveryWhereInput> {
  const ended = (await readProviders(tables)).filter((provider) => hasEnded(provider, app.now()));
  return {
    state: { in: ["pending", "failed"] },
    problem: { not: null },
    AND: [
      { OR: [{ fault: null }, { fault: SET_UP }] },
      { OR: [{ noticeId: null }, { notice: { is: { providerId: { notIn: ended.map(({ id }) => id) } } } }] },
    ],
    ...(!app.config.mail && { channel: { not: MAIL } }),
  };
}

const dueAtOnce = (now: number): Prisma.DeliveryUpdateManyMutationInput => ({
  state: "pending",
  dueAt: now,
  giveUpAt: now + KEEP_TRYING_FOR,
});

/** Newest first, and never with a mail's text. */
export async function listDeliveries(app: App, actor: Actor, query: URLSearchParams): Promise<DeliveryList> {
  permit(actor, "settings:manage");
  const { provider, undelivered, page } = parseOrRefuse(querySchema, Object.fromEntries(query), "query");
  const { read } = app.db;
  const scope = await inScope(read, actor, provider);
  const where = { ...scope, ...(undelivered && { state: { not: "delivered" } }) };
  const paused = await read.webhook.findMany({ where: { pausedUntil: { not: null } } });
  const pauses = new Map(paused.map((webhook) => [webhook.id, pauseOf(webhook, app.now())]));
  const rows = await read.delivery.findMany({
    where,
    orderBy: [{ createdAt: "desc" }, { address: "asc" }, { id: "asc" }],
    include: { notice: { select: { providerId: true } } },
    skip: (page - 1) * PAGE_SIZE,
    take: PAGE_SIZE,
  });
  const deliveries = rows.map((row): Delivery => {
    const { id, address, subject, attempts, createdAt, triedAt, problem } = row;
    return {
      ...{ id, address, subject, attempts, createdAt, triedAt, problem },
      dueAt: Math.max(row.dueAt, pauses.get(row.channel) ?? 0),
      by: row.channel === MAIL ? "mail" : "webhook",
      state: row.state as DeliveryState,
      providerId: row.notice?.providerId ?? null,
    };
  });
  return {
    deliveries,
    pages: Math.ceil((await read.delivery.count({ where })) / PAGE_SIZE),
    failed: await read.delivery.count({ where: { ...scope, ...(await worthSendingAgain(app, read)) } }),
    hasMailTrouble: (await findMailTrouble(app.config, read)) !== null,
  };
}

async function requireUnderPermit({ tx, now }: Write, notice: { providerId: string; term: number }): Promise<void> {
  const holder = await findProvider(tx, notice.providerId);
  if (!holder || !isUnderPermit(holder, notice, now)) throw new Refusal("conflict", PERMIT_ENDED);
}

/** Tries a delivery now. One that has arrived is sent as a new delivery, so that the record of its arrival stays. */
export async function sendAgain(app: App, actor: Actor, givenId: unknown): Promise<void> {
  permit(actor, "settings:manage");
  const id = parseOrRefuse(uuidSchema, givenId, "id");
  await app.db.write(actor, async (write) => {
    const { tx, now } = write;
    const include = { notice: { omit: { content: true } } } as const;
    const delivery = await tx.delivery.findUnique({ where: { id }, include });
    const owner = delivery?.notice ?? { jurisdictions: null };
    if (!delivery || !reachesNotice(actor, owner)) throw new Refusal("not_found", `No delivery has the id ${id}.`);
    const { channel, address, subject, noticeId, userId, proposalId, text } = delivery;
    if (delivery.notice) await requireUnderPermit(write, delivery.notice);
    if (channel === MAIL) requireMail(app.config);
    if (delivery.state === "delivered") {
      await queueDeliveries(write, [{ channel, address, subject, noticeId, userId, proposalId, text }]);
    } else {
      const fault = delivery.fault === WITHDRAWN ? null : delivery.fault;
      await tx.delivery.update({ where: { id }, data: { ...dueAtOnce(now), fault } });
    }
    // Whoever asks for this one call now knows better than an earlier Retry-After.
    await tx.webhook.updateMany({ where: { id: channel }, data: { pausedUntil: null } });
    const jurisdictionKey = soleKey(parseReach(owner.jurisdictions));
    write.audit("notice", "send-again", { id: noticeId ?? id, name: subject, jurisdictionKey }, { address });
  });
}

/** Tries again now all that has failed within the actor's reach, or only one provider's. */
export async function sendAllAgain(app: App, actor: Actor, input: unknown): Promise<{ count: number }> {
  permit(actor, "settings:manage");
  const { provider } = parseOrRefuse(scopeSchema, input);
  return app.db.write(actor, async (write) => {
    const where = { ...(await inScope(write.tx, actor, provider)), ...(await worthSendingAgain(app, write.tx)) };
    const { count } = await write.tx.delivery.updateMany({ where, data: dueAtOnce(write.now) });
    const subject = { id: "failed", name: "All failed deliveries", jurisdictionKey: soleKey(actor.jurisdictions) };
    if (count > 0) write.audit("notice", "send-again", subject, { count });
    return { count };
  });
}
