import type { App } from "@/lib/app";
import type { Config } from "@/lib/config";
import type { Tables } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { log } from "@/lib/log";
import { mailStaff } from "./mail-staff";
import { MAIL, SET_UP } from "./queue";

/**
 * The mail server's last words, while it refuses Zonebook itself. That lasts while a mail that it refused is being
 * tried again, even if others pass, since a server may take mail for staff and relay none. Once all are given up, it
 * lasts until any mail passes.
 */
export async function findMailTrouble({ mail }: Config, tables: Tables): Promise<string | null> {
  if (!mail) return null;
  const lastRefused = (state: string): Promise<{ problem: string | null; triedAt: number | null } | null> =>
    tables.delivery.findFirst({
      where: { state, fault: SET_UP },
      orderBy: { triedAt: "desc" },
      select: { problem: true, triedAt: true },
    });
  const waiting = await lastRefused("pending");
  if (waiting) return waiting.problem;
  const givenUp = await lastRefused("failed");
  if (!givenUp) return null;
  const passedSince = { channel: MAIL, state: "delivered", triedAt: { gt: givenUp.triedAt ?? 0 } };
  return (await tables.delivery.count({ where: passedSince })) > 0 ? null : givenUp.problem;
}

/** For when the trouble begins. This mail may well be refused too, so admins' screens also ask `findMailTrouble`. */
export async function tellOfMailTrouble(app: App, write: Write, problem: string): Promise<void> {
  log.warn({ problem }, "mail is not getting out");
  await mailStaff(app, write, {
    topic: "providers",
    about: null,
    subject: "Mail from Zonebook could not be sent",
    text:
      `${problem}\n\nThe fault lies in the mail set-up, and not with a contact. Each mail is tried again for three ` +
      "days, and you get no other message about them. Once it is mended, “Send all failed again” sends them at once.",
    path: "/admin/settings/notices",
  });
}
