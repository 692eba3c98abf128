// Mail that is sent while someone waits for the result, and is never stored.

import { z } from "zod";
import { type Actor, permit, permitReach } from "@/lib/access/actor";
import { findLink } from "@/lib/access/one-time-links";
import { requireManagedUser, subjectOf } from "@/lib/access/people/person";
import type { App } from "@/lib/app";
import { originOf } from "@/lib/config";
import { isRefusal, parseOrRefuse, Refusal } from "@/lib/refusal";
import { formatForStaff } from "@/lib/settings/format-for-staff";
import { currentLogo } from "@/lib/settings/logo";
import { readSettings } from "@/lib/settings/read";
import { type Mail, sendMail } from "./send-mail";

/** How a try went. A server that turns it down is a result to show, and no fault of the request. */
export interface Tried {
  problem: string | null;
}

export async function tried(sending: Promise<unknown>): Promise<Tried> {
  try {
    await sending;
    return { problem: null };
  } catch (error) {
    if (isRefusal(error)) return { problem: error.message };
    throw error;
  }
}

async function mailNow(app: App, to: string, mail: Mail): Promise<Tried> {
  return tried(sendMail(app.config, to, mail, { logo: await currentLogo(app) }));
}

export async function sendTestMail(app: App, actor: Actor): Promise<Tried & { to: string }> {
  permit(actor, "settings:manage");
  permitReach(actor, null, "The mail server");
  const { email } = await app.db.read.user.findUniqueOrThrow({ where: { id: actor.id } });
  const text = `Mail from Zonebook works. Its links lead to ${originOf(app.config)}\n\nIf people reach it elsewhere, set ZONEBOOK_URL.\n`;
  return { ...(await mailNow(app, email, { subject: "A test from Zonebook", text })), to: email };
}

/** Mails someone the invitation or reset link that was just made for them. Only its hash is stored, so it is given. */
export async function mailPersonalLink(app: App, actor: Actor, id: unknown, input: unknown): Promise<Tried> {
  permit(actor, "people:manage");
  const user = await requireManagedUser(app.db.read, actor, id);
  const { secret } = parseOrRefuse(z.object({ secret: z.string().max(100) }), input);
  const link = await findLink(app.db.read, secret, app.now());
  if (link?.userId !== user.id) throw new Refusal("conflict", "This link no longer works. Create a new one.");
  const { agencyName } = await readSettings(app.db.read);
  const until = await formatForStaff(app.db.read, link.expiresAt);
  const [subject, opening] =
    link.purpose === "invite"
      ? [`Join ${agencyName} on Zonebook`, `${actor.name} invites you to work on the zones and rules of ${agencyName}.`]
      : [`Reset your password (${agencyName})`, `${actor.name} made you a link for choosing a new password.`];
  const text = `${opening}\n\n${originOf(app.config)}/welcome?token=${secret}\n\nIt works once, until ${until}. Whoever opens it can sign in as you.\n`;
  const result = await mailNow(app, user.email, { subject, text });
  if (!result.problem) await app.db.write(actor, async (write) => write.audit("person", "mail-link", subjectOf(user)));
  return result;
}
