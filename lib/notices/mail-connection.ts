import { addAbortListener, once } from "node:events";
import { isIPv4, Socket } from "node:net";
import { unescape as percentDecode } from "node:querystring";
import type { Transporter } from "nodemailer-current";
import type { Config, MailConfig } from "@/lib/config";
import { Turns } from "@/lib/jobs/turns";
import { isLoopback } from "@/lib/outbound/address";
import { isRefusal } from "@/lib/refusal";
import { mailRefusal, printableCause, type SmtpError, smtpFault } from "./mail-faults";
import { type MailToken, mailToken } from "./mail-token";

/** For everything: a token, a turn to connect, and the mail. */
export const MAIL_SECONDS = 30;
/** Microsoft 365 refuses a fourth. */
export const MOST_CONNECTIONS = 3;
const HANG_UP_SECONDS = 2;

// On globalThis because the server and Next each hold their own copy of this module.
const holder = globalThis as { zonebookMailTurns?: Turns };
holder.zonebookMailTurns ??= new Turns(MOST_CONNECTIONS);
const turns = holder.zonebookMailTurns;

export interface Errand {
  run: (transport: Transporter, signal: AbortSignal) => Promise<unknown>;
  /** Goes before the mail server's own words, if it fails. */
  failure: string;
  signal?: AbortSignal;
}

/** Relays refuse the library's own `[127.0.0.1]`. RFC 5321 puts an address in brackets, and marks one of IPv6. */
function greetingName(publicUrl: string): string {
  const { hostname } = new URL(publicUrl);
  return isIPv4(hostname) ? `[${hostname}]` : hostname.replace("[", "[IPv6:");
}

/** The address as the library is to read it. The operator's own parameters win over the defaults. */
function smtpAddress({ publicUrl }: Config, mail: MailConfig): URL {
  const url = new URL(mail.url);
  const isLocal = isLoopback(url);
  const sendsSecret = url.password !== "" || mail.oauth !== undefined;
  const defaults = {
    connectionTimeout: 10_000,
    greetingTimeout: 15_000,
    socketTimeout: MAIL_SECONDS * 1000,
    // A relay on this machine seldom has a certificate, and a secret must not cross a network in the clear.
    ignoreTLS: isLocal && !url.searchParams.has("requireTLS"),
    requireTLS: !isLocal && sendsSecret && !url.searchParams.has("ignoreTLS"),
    ...(publicUrl && { name: greetingName(publicUrl) }),
  };
  for (const [name, value] of Object.entries(defaults)) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  }
  // A transport carries one mail, so a pool would only open connections that nothing counts.
  url.searchParams.delete("pool");
  return mail.oauth ? Object.assign(url, { username: "", password: "" }) : url;
}

/** Each as it is sent, and then as it is written. */
function secretsOf({ url, oauth }: MailConfig, token: MailToken | undefined): string[] {
  const base64 = (text: string): string => Buffer.from(text).toString("base64");
  if (oauth && token) return [base64(`user=${oauth.user}\x01auth=Bearer ${token.value}\x01\x01`), token.value];
  const user = percentDecode(new URL(url).username);
  const password = percentDecode(new URL(url).password);
  return password ? [base64(`\0${user}\0${password}`), base64(password), password] : [];
}

function untilAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const listening = addAbortListener(signal, () => reject(signal.reason));
    work.then(resolve, reject).finally(() => listening[Symbol.dispose]());
  });
}

/** The library lets go of a connection while it is still closing, and the mail server counts it until it has closed. */
async function untilClosed(socket: Socket): Promise<void> {
  const isOpen = !socket.destroyed && !socket.pending;
  if (isOpen) await once(socket, "close", { signal: AbortSignal.timeout(HANG_UP_SECONDS * 1000) }).catch(() => []);
  socket.destroy();
}

async function connect(
  address: URL,
  auth: { user: string; accessToken: string } | undefined,
  use: (transport: Transporter) => Promise<unknown>,
): Promise<void> {
  // Loaded on first use, since most commands send no mail. It is installed under another name, because next-auth,
  // which sends none here, accepts only an old nodemailer beside it.
  const { createTransport } = await import("nodemailer-current");
  const socket = new Socket().on("error", () => undefined);
  const transport = createTransport({
    url: address.href,
    // The library binds only a socket of its own making.
    ...(!address.searchParams.has("localAddress") && { socket }),
    ...(auth && { auth: { type: "OAuth2", ...auth }, forceAuth: true }),
  });
  try {
    await use(transport);
  } finally {
    transport.close();
    await untilClosed(socket);
  }
}

/** All of a process's mail goes through here, each errand on a connection of its own. Refuses with a `MailFault`. */
export async function atMailServer(config: Config, mail: MailConfig, errand: Errand): Promise<void> {
  const { oauth } = mail;
  // Kept in a variable that is read below: some releases of Node collect a timeout that only `any` refers to.
  const timeout = AbortSignal.timeout(MAIL_SECONDS * 1000);
  const signal = errand.signal ? AbortSignal.any([timeout, errand.signal]) : timeout;
  let token: MailToken | undefined;

  async function attempt(): Promise<void> {
    token = oauth && (await untilAborted(mailToken(config, oauth, token), signal));
    const auth = oauth && token && { user: oauth.user, accessToken: token.value };
    const use = (transport: Transporter): Promise<unknown> => untilAborted(errand.run(transport, signal), signal);
    await turns.run(() => connect(smtpAddress(config, mail), auth, use), signal);
  }

  try {
    // A token can be revoked before its time, or predate the permission that it needs, so a new one is tried once.
    await attempt().catch((error: SmtpError) => (token && error.code === "EAUTH" ? attempt() : Promise.reject(error)));
  } catch (error) {
    if (timeout.aborted || errand.signal?.aborted)
      throw mailRefusal(`${errand.failure}: It did not finish in time`, "connection");
    if (isRefusal(error)) throw error;
    const cause = printableCause((error as SmtpError).message, secretsOf(mail, token));
    throw mailRefusal(`${errand.failure}: ${cause}`, smtpFault(error as SmtpError));
  }
}
