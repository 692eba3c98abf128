import { parseReach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import type { DeliveryRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { log } from "@/lib/log";
import { isRefusal } from "@/lib/refusal";
import { type MailFault, mailFaultOf } from "./mail-faults";
import { mailStaff } from "./mail-staff";
import { findMailTrouble, tellOfMailTrouble } from "./mail-trouble";
import { MAIL, SET_UP, waitAfter } from "./queue";
import { heedAnswer } from "./webhook-answers";

/** These take about ten minutes. A mail server that is away for so long is not merely restarting. */
const TRIES_TO_CONNECT = 5;

function isSetUpAtFault({ attempts, fault: earlier }: DeliveryRow, fault: MailFault | undefined): boolean {
  const isAwayForLong = fault === "connection" && (attempts >= TRIES_TO_CONNECT || earlier === SET_UP);
  return fault === "set-up" || isAwayForLong;
}

async function tellOfGivingUp(app: App, write: Write, delivery: DeliveryRow, problem: string): Promise<void> {
  if (!delivery.noticeId) return;
  const notice = await write.tx.notice.findUniqueOrThrow({ where: { id: delivery.noticeId } });
  await mailStaff(app, write, {
    topic: "providers",
    about: parseReach(notice.jurisdictions),
    subject: `Not delivered: ${notice.title}`,
    text: `Zonebook has given up sending “${notice.title}” to ${delivery.address}.\n\n${problem}`,
    path: `/admin/providers/${notice.providerId}`,
  });
}

/** Records a try that failed, sets the next one or gives up, and tells admins what is new to them. */
export async function recordFailure(app: App, write: Write, delivery: DeliveryRow, error: unknown): Promise<void> {
  const { id, channel, attempts, giveUpAt } = delivery;
  const { tx, now } = write;
  if (!isRefusal(error)) log.error({ err: error, delivery: id }, "could not make a delivery");
  const problem = isRefusal(error) ? error.message : "Zonebook could not send it. The server's log says why.";
  // A 410 withdraws this delivery with the rest, which leaves nothing to record below.
  if (channel !== MAIL) await heedAnswer(app, write, channel, error);

  const mailFault = mailFaultOf(error);
  const isUnknownContact = mailFault === "recipient";
  const fault = isSetUpAtFault(delivery, mailFault) ? SET_UP : null;
  const beginsTrouble = fault === SET_UP && (await findMailTrouble(app.config, tx)) === null;
  const givesUp = isUnknownContact || now >= giveUpAt;
  const next = givesUp ? { state: "failed" } : { dueAt: Math.min(now + waitAfter(attempts), giveUpAt) };
  // Unless a later try has taken over, after this one's lease ran out.
  const { count } = await tx.delivery.updateMany({
    where: { id, state: "pending", attempts },
    data: { problem, fault, ...next },
  });
  if (givesUp) log.warn({ delivery: id, attempts, problem }, "gave up a delivery");
  else log.info({ delivery: id, attempts, problem }, "a delivery failed");
  if (count === 0) return;

  if (beginsTrouble) await tellOfMailTrouble(app, write, problem);
  const isRefusedAsBefore = isUnknownContact && problem === delivery.problem;
  if (givesUp && fault !== SET_UP && !isRefusedAsBefore) await tellOfGivingUp(app, write, delivery, problem);
}
