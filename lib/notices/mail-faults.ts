import { redactText } from "@/lib/redact";
import { isRefusal, Refusal } from "@/lib/refusal";

/**
 * Whose fault it is that a mail did not leave. Any other failure concerns this one mail, and may pass.
 * - `recipient`: the mail server will never take this address.
 * - `set-up`: it refuses our sign-in, our sender or our relaying, until someone changes a setting.
 * - `connection`: it, or the server that gives its tokens, is away or busy.
 */
export type MailFault = "recipient" | "set-up" | "connection";

/** As nodemailer throws it. */
export interface SmtpError extends Error {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

/** An enhanced status code (RFC 3463), such as 5.7.1, and no part of an IP address. Subject 7 is security or policy. */
const ENHANCED_CODE = /(?<![\d.])[45]\.(\d{1,3})\.\d{1,3}(?!\.?\d)/;
/** Exim sends no enhanced codes, and says "550 relay not permitted". */
const POLICY_WORDS = /^530|\brelay(ing)? (access )?(is )?(not|denied)|unable to relay|authenticat/i;
const MOST_LETTERS = 300;

function isAboutPolicy(response: string): boolean {
  const subject = ENHANCED_CODE.exec(response)?.[1];
  return subject === undefined ? POLICY_WORDS.test(response) : subject === "7";
}

export function smtpFault({ code, command, response = "", responseCode = 0 }: SmtpError): MailFault | undefined {
  const isPermanent = responseCode >= 500;
  if (isAboutPolicy(response)) return isPermanent ? "set-up" : "connection";
  if (command === "RCPT TO") return isPermanent ? "recipient" : undefined;
  if (command === "DATA") return undefined;
  const couldNotSignIn = responseCode === 0 && (code === "EAUTH" || code === "ETLS");
  return isPermanent || couldNotSignIn ? "set-up" : "connection";
}

export function mailRefusal(message: string, fault: MailFault | undefined): Refusal {
  return new Refusal("failed_dependency", message, [], { fault, isFinal: fault === "recipient" });
}

export function mailFaultOf(error: unknown): MailFault | undefined {
  return isRefusal(error) ? (error.data?.fault as MailFault | undefined) : undefined;
}

/** Another server's words on one line, without our secrets, which it may repeat. */
export function printableCause(words: string, secrets: string[]): string {
  return redactText(words, secrets)
    .replace(/\p{Control}+/gu, " ")
    .slice(0, MOST_LETTERS);
}
