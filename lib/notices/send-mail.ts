import { randomUUID } from "node:crypto";
import { type Config, type MailConfig, originOf } from "@/lib/config";
import { Refusal } from "@/lib/refusal";
import type { Logo } from "@/lib/settings/logo";
import { atMailServer } from "./mail-connection";
import { partsWithLogo } from "./mail-with-logo";

/** Plain text only, so that no name can turn into markup. */
export interface Mail {
  subject: string;
  text: string;
  urgent?: boolean;
}

/** What someone wrote, set apart so that it cannot pass for Zonebook's own words. */
export function quoted(text: string): string {
  return text.replace(/\r\n?/g, "\n").replace(/^/gm, "> ");
}

/** One line, in which text that looks like an encoded word is not decoded by the reader. */
async function subjectLine(subject: string): Promise<string> {
  const line = subject.replace(/\p{Control}/gu, " ");
  if (!line.includes("=?")) return line;
  const { encodeWord } = await import("nodemailer-current/lib/mime-funcs");
  return encodeWord(line, "B", 52);
}

export function requireMail({ mail }: Config): MailConfig {
  if (mail) return mail;
  throw new Refusal("conflict", "Mail is not set up. Set ZONEBOOK_SMTP_URL and ZONEBOOK_MAIL_FROM on the server.");
}

/** Connects to the mail server and signs in, and sends nothing. */
export async function verifyMail(config: Config): Promise<void> {
  await atMailServer(config, requireMail(config), {
    run: (transport) => transport.verify(),
    failure: "The mail server could not be used",
  });
}

/** Refuses with the mail server's own words. `mailFaultOf` says whose fault that is. */
export async function sendMail(
  config: Config,
  to: string,
  { subject, text, urgent }: Mail,
  { id = randomUUID(), signal, logo }: { id?: string; signal?: AbortSignal; logo?: Logo | null } = {},
): Promise<void> {
  const mail = requireMail(config);
  const message = {
    from: mail.from,
    to: { name: "", address: to },
    subject: await subjectLine(subject),
    text,
    ...(logo && partsWithLogo(text, logo)),
    priority: urgent ? ("high" as const) : undefined,
    messageId: `<${id}@${new URL(originOf(config)).hostname}>`,
    headers: { "Auto-Submitted": "auto-generated" },
  };
  await atMailServer(config, mail, {
    run: (transport, ending) => transport.sendMail({ ...message, signal: ending }),
    failure: "The mail server did not take it",
    signal,
  });
}
