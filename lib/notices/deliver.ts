import { parseReach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { CLOCK_TOLERANCE } from "@/lib/clock";
import type { DeliveryRow, Prisma } from "@/lib/db/rows";
import { SERVER, type Write } from "@/lib/db/write";
import { log } from "@/lib/log";
import { isRefusal, Refusal } from "@/lib/refusal";
import { readSettings } from "@/lib/settings/read";
import { mailStaff } from "./mail-staff";
import { noticeMail } from "./notice-mail";
import { LONGEST_WAIT, MAIL, waitAfter } from "./queue";
import { MAIL_SECONDS, type Mail, sendMail } from "./send-mail";
import { sendWebhook, WEBHOOK_SECONDS } from "./send-webhook";
import { waitingMail } from "./tell-reviewers";
import { wireNotice } from "./wire";

/** Time to read what is to be sent, and to record how it went. */
const LEASE_MARGIN = 10_000;
const KEEP_STAFF_MAIL_FOR = 30 * 86_400_000;

const final = (message: string): Refusal => new Refusal("conflict", message, [], { isFinal: true });

/** A date further ahead than any wait was set by a clock that has since gone back. */
export function dueBy(now: number): Prisma.DeliveryWhereInput {
  return { state: "pending", OR: [{ dueAt: { lte: now } }, { dueAt: { gt: now + LONGEST_WAIT + CLOCK_TOLERANCE } }] };
}

/** Leases those of these deliveries that no other instance has leased meanwhile. */
export function lease(app: App, ids: string[]): Promise<DeliveryRow[]> {
  return app.db.write(SERVER, async ({ tx, now }) => {
    const leased: DeliveryRow[] = [];
    for (const { id, channel } of await tx.delivery.findMany({ where: { id: { in: ids }, ...dueBy(now) } })) {
      const dueAt = now + (channel === MAIL ? MAIL_SECONDS : WEBHOOK_SECONDS) * 1000 + LEASE_MARGIN;
      leased.push(
        await tx.delivery.update({ where: { id }, data: { dueAt, triedAt: now, attempts: { increment: 1 } } }),
      );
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
    const data = { state: "delivered", triedAt: deliveredAt, problem: null };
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
    const mail = await staffMailOf(app, delivery);
    if (mail) await sendMail(config, address, mail, { id, signal });
    return mail !== undefined;
  }
  const notice = await db.read.notice.findUniqueOrThrow({ where: { id: noticeId } });
  const { providerId } = notice;
  const settings = await readSettings(db.read);
  if (!settings.providers.some((provider) => provider.id === providerId)) throw final("The provider was removed.");
  if (channel === MAIL) {
    const isContact = (await db.read.providerContact.count({ where: { providerId, email: address } })) > 0;
    if (!isContact) throw final("The contact was removed.");
    await sendMail(config, address, noticeMail(config, settings, notice), { id, signal });
    return true;
  }
  const webhook = await db.read.webhook.findUnique({ where: { id: channel } });
  if (!webhook) throw final("The webhook was removed.");
  const data = wireNotice(config, notice);
  await sendWebhook(config, webhook.sealed, { id, type: "notice.published", at: notice.at, data }, signal);
  return true;
}

async function staffMailOf(app: App, { userId, subject, text }: DeliveryRow): Promise<Mail | undefined> {
  const user = await app.db.read.user.findFirst({ where: { id: userId ?? "", disabledAt: null } });
  if (!user) return undefined;
  return text === null ? waitingMail(app, user) : { subject, text };
}

async function recordFailure(app: App, write: Write, delivery: DeliveryRow, error: unknown): Promise<void> {
  const { id, attempts, giveUpAt, noticeId, address } = delivery;
  if (!isRefusal(error)) log.error({ err: error, delivery: id }, "could not make a delivery");
  const problem = isRefusal(error) ? error.message : "Zonebook could not send it. The server's log says why.";
  const givesUp = write.now >= giveUpAt || (isRefusal(error) && error.data?.isFinal === true);
  const next = givesUp ? { state: "failed" } : { dueAt: Math.min(write.now + waitAfter(attempts), giveUpAt) };
  // Unless a later try has taken over, after this one's lease ran out.
  const { count } = await write.tx.delivery.updateMany({
    where: { id, state: "pending", attempts },
    data: { problem, ...next },
  });
  log[givesUp ? "warn" : "info"](
    { delivery: id, attempts, problem },
    givesUp ? "gave up a delivery" : "a delivery failed",
  );
  const wasWithdrawn = isRefusal(error) && error.code === "conflict" && error.data?.isFinal === true;
  if (count === 0 || !givesUp || !noticeId || wasWithdrawn) return;

  const notice = await write.tx.notice.findUniqueOrThrow({ where: { id: noticeId } });
  await mailStaff(app, write, {
    topic: "providers",
    about: parseReach(notice.jurisdictions),
    subject: `Not delivered: ${notice.title}`,
    text: `Zonebook has given up sending “${notice.title}” to ${address}.\n\n${problem}`,
    path: `/admin/providers/${notice.providerId}`,
  });
}
