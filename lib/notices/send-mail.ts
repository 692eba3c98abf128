import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { unescape as percentDecode } from "node:querystring";
import type { Transporter } from "nodemailer";
import { type Config, type MailConfig, originOf } from "@/lib/config";
import { Refusal } from "@/lib/refusal";

export const MAIL_SECONDS = 30;
const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;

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

/** The operator's own parameters win over these. */
function withDefaults(smtpUrl: string): string {
  const url = new URL(smtpUrl);
  const isLocal = LOOPBACK.test(url.hostname);
  const defaults = {
    connectionTimeout: 10_000,
    greetingTimeout: 15_000,
    socketTimeout: MAIL_SECONDS * 1000,
    // A relay on this machine seldom has a certificate, and a password must not cross a network in the clear.
    ignoreTLS: isLocal && !url.searchParams.has("requireTLS"),
    requireTLS: !isLocal && url.password !== "" && !url.searchParams.has("ignoreTLS"),
  };
  for (const [name, value] of Object.entries(defaults)) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  }
  return url.href;
}

/** The library is loaded on first use, since most commands send no mail. */
async function openTransport(smtpUrl: string): Promise<Transporter> {
  const { default: nodemailer } = await import("nodemailer");
  return nodemailer.createTransport(withDefaults(smtpUrl));
}

/** One line, in which text that looks like an encoded word is not decoded by the reader. */
async function subjectLine(subject: string): Promise<string> {
  const line = subject.replace(/\p{Control}/gu, " ");
  if (!line.includes("=?")) return line;
  const { default: mime } = await import("nodemailer/lib/mime-funcs/index.js");
  return mime.encodeWord(line, "B", 52);
}

export function requireMail({ mail }: Config): MailConfig {
  if (mail) return mail;
  throw new Refusal("conflict", "Mail is not set up. Set ZONEBOOK_SMTP_URL and ZONEBOOK_MAIL_FROM on the server.");
}

/** Connects to the mail server and signs in, and sends nothing. */
export async function verifyMail(config: Config): Promise<void> {
  const { url } = requireMail(config);
  const transport = await openTransport(url);
  try {
    await transport.verify();
  } catch (error) {
    throw new Refusal("failed_dependency", `The mail server could not be used: ${printableCause(error as Error, url)}`);
  } finally {
    transport.close();
  }
}

/** A mail server's words on one line, without the password, which it may repeat. */
function printableCause({ message }: Error, smtpUrl: string): string {
  const password = percentDecode(new URL(smtpUrl).password);
  return (password ? message.replaceAll(password, "…") : message).replace(/\p{Control}+/gu, " ").slice(0, 300);
}

/** Refuses with the mail server's own words. `data.isFinal` means that it will never take this recipient. */
export async function sendMail(
  config: Config,
  to: string,
  { subject, text, urgent }: Mail,
  { id = randomUUID(), signal }: { id?: string; signal?: AbortSignal } = {},
): Promise<void> {
  const { url, from } = requireMail(config);
  const line = await subjectLine(subject);
  const transport = await openTransport(url);
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const timer = setTimeout(end, MAIL_SECONDS * 1000);
  signal?.addEventListener("abort", end);
  try {
    await Promise.race([
      once(ending.signal, "abort").then(() => Promise.reject(new Error("It did not finish in time"))),
      transport.sendMail({
        from,
        to: { name: "", address: to },
        subject: line,
        text,
        priority: urgent ? "high" : undefined,
        messageId: `<${id}@${new URL(originOf(config)).hostname}>`,
        headers: { "Auto-Submitted": "auto-generated" },
      }),
    ]);
  } catch (error) {
    const { command, responseCode = 0 } = error as Error & { command?: string; responseCode?: number };
    const isFinal = command === "RCPT TO" && responseCode >= 500;
    throw new Refusal(
      "failed_dependency",
      `The mail server did not take it: ${printableCause(error as Error, url)}`,
      [],
      { isFinal },
    );
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", end);
    transport.close();
  }
}
