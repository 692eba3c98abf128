import { findProvider, isUnderPermit } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import { CLOCK_TOLERANCE, DAY } from "@/lib/clock";
import type { DeliveryRow, Prisma } from "@/lib/db/rows";
import { SERVER, type Write } from "@/lib/db/write";
import { Refusal } from "@/lib/refusal";
import { currentLogo } from "@/lib/settings/logo";
import { readSettings } from "@/lib/settings/read";
import { readTimeZones } from "@/lib/settings/time-zones";
import { invitationMail } from "./invitation-mail";
import { MAIL_SECONDS } from "./mail-connection";
import { noticeMail } from "./notice-mail";
import { LONGEST_WAIT, MAIL, PERMIT_ENDED, WEBHOOK_REMOVED, withdrawDeliveries } from "./queue";
import { recordFailure } from "./record-failure";
import { type Mail, sendMail } from "./send-mail";
import { sendWebhook, WEBHOOK_SECONDS } from "./send-webhook";
import { waitingMail } from "./tell-reviewers";
import { GONE, pauseOf } from "./webhook-answers";
import { wireNotice } from "./wire";

/** Time to read what is to be sent, and to record how it went. */
const LEASE_MARGIN = 10_000;
const KEEP_STAFF_MAIL_FOR = 30 * DAY;

/** A date further ahead than any wait was set by a clock that has since gone back. */
export function dueBy(now: number): Prisma.DeliveryWhereInput {
  return { state: "pending", OR: [{ dueAt: { lte: now } }, { dueAt: { gt: now + LONGEST_WAIT + CLOCK_TOLERANCE } }] };
}

/** Why a notice is no longer to go to this address, if it is not. */
async function whyWithdrawn(
  { tx, now }: Write,
  { channel, address, noticeId }: DeliveryRow,
): Promise<string | undefined> {
  if (!noticeId) return undefined;
  const notice = await tx.notice.findUniqueOrThrow({
    where: { id: noticeId },
    select: { providerId: true, term: true },
  });
  const { providerId } = notice;
  const holder = await findProvider(tx, providerId);
  if (!holder || !isUnderPermit(holder, notice, now)) return PERMIT_ENDED;
  if (channel === MAIL) {
    const isContact = (await tx.providerContact.count({ where: { providerId, email: address } })) > 0;
    return isContact ? undefined : "The contact was removed.";
  }
  const webhook = await tx.webhook.findUnique({ where: { id: channel } });
  if (!webhook) return WEBHOOK_REMOVED;
  return webhook.goneAt === null ? undefined : GONE;
}

/** Every try starts here, so this is where one is called off or put off. */
async function leaseOne(write: Write, delivery: DeliveryRow): Promise<DeliveryRow | undefined> {
  const { tx, now } = write;
  const { id, channel, userId } = delivery;
  const withdrawal = await whyWithdrawn(write, delivery);
  if (withdrawal) {
    await withdrawDeliveries(write, { id }, withdrawal);
    return undefined;
  }
  const webhook = channel === MAIL ? null : await tx.webhook.findUnique({ where: { id: channel } });
  const pausedUntil = webhook && pauseOf(webhook, now);
  if (pausedUntil) {
    await tx.delivery.update({ where: { id }, data: { dueAt: Math.min(pausedUntil, now + LONGEST_WAIT) } });
    return undefined;
  }
  const dueAt = now + (channel === MAIL ? MAIL_SECONDS : WEBHOOK_SECONDS) * 1000 + LEASE_MARGIN;
  // A member of staff may have been given another email address since this was queued.
  const address = userId ? (await tx.user.findUnique({ where: { id: userId } }))?.email : undefined;
  return tx.delivery.update({ where: { id }, data: { address, dueAt, triedAt: now, attempts: { increment: 1 } } });
}

/** Leases those of these deliveries that may be tried now, and that no other instance has leased meanwhile. */
export function lease(app: App, ids: string[]): Promise<DeliveryRow[]> {
  return app.db.write(SERVER, async (write) => {
    const leased: DeliveryRow[] = [];
    for (const due of await write.tx.delivery.findMany({ where: { id: { in: ids }, ...dueBy(write.now) } })) {
      const delivery = await leaseOne(write, due);
      if (delivery) leased.push(delivery);
    }
    return leased;
  });
}

/** Makes one try at a leased delivery, and records how it went. */
export async function deliver(app: App, delivery: DeliveryRow, signal: AbortSignal): Promise<void> {
  const { id, attempts } = delivery;
  let wasNeeded: boolean;
  try {
    wasNeeded = await send(app, delivery, signal);
  } catch (error) {
    return app.db.write(SERVER, async (write) => {
      // The server is stopping, so the lease is handed back for the next one to take at once.
      if (signal.aborted) await write.tx.delivery.updateMany({ where: { id, attempts }, data: { dueAt: write.now } });
      else await recordFailure(app, write, delivery, error);
    });
  }
  const deliveredAt = app.now();
  await app.db.write(SERVER, async ({ tx, now }) => {
    const data = { state: "delivered", triedAt: deliveredAt, problem: null, fault: null };
    await (wasNeeded ? tx.delivery.updateMany({ where: { id }, data }) : tx.delivery.deleteMany({ where: { id } }));
    if (delivery.noticeId) {
      await tx.notice.updateMany({ where: { id: delivery.noticeId, deliveredAt: null }, data: { deliveredAt } });
    } else await tx.delivery.deleteMany({ where: { noticeId: null, createdAt: { lt: now - KEEP_STAFF_MAIL_FOR } } });
  });
}

/** False where there is nothing left to say. */
async function send(app: App, delivery: DeliveryRow, signal: AbortSignal): Promise<boolean> {
  const { id, channel, address, noticeId } = delivery;
  const { config, db } = app;
  if (!noticeId) {
    const mail = await (delivery.proposalId ? invitationMail(app, delivery) : staffMailOf(app, delivery));
    if (mail) await sendMail(config, address, mail, { id, signal, logo: await currentLogo(app) });
    return mail !== undefined;
  }
  const notice = await db.read.notice.findUniqueOrThrow({ where: { id: noticeId } });
  if (channel === MAIL) {
    const holder = await findProvider(db.read, notice.providerId);
    if (!holder) throw new Refusal("conflict", PERMIT_ENDED);
    const settings = await readSettings(db.read);
    const mail = noticeMail(config, settings, await readTimeZones(db.read), notice, { holder, deliveryId: id });
    await sendMail(config, address, mail, { id, signal, logo: await currentLogo(app) });
    return true;
  }
  const webhook = await db.read.webhook.findUnique({ where: { id: channel } });
  if (!webhook) throw new Refusal("conflict", WEBHOOK_REMOVED);
  const event = { id, type: "notice.published", at: notice.at, data: wireNotice(config, notice, id) } as const;
  await sendWebhook(app, webhook.sealed, event, signal);
  return true;
}

async function staffMailOf(app: App, { userId, subject, text }: DeliveryRow): Promise<Mail | undefined> {
  const user = await app.db.read.user.findFirst({ where: { id: userId ?? "", disabledAt: null } });
  if (!user) return undefined;
  return text === null ? waitingMail(app, user) : { subject, text };
}
