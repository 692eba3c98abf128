import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime, { type Email } from "postal-mime";
import { SMTPServer, type SMTPServerOptions } from "smtp-server";

export const SMTP_PASSWORD = "smtp-p@ss-7391";

interface Letter extends Email {
  /** As the envelope names them. */
  recipients: string[];
  /** The name that the sender gave in EHLO. */
  greeting: string;
  overTls: boolean;
}

export interface Mailbox {
  /** The settings that make Zonebook send here, and let it call webhooks on loopback. */
  env: Record<string, string>;
  letters: Letter[];
  to(address: string): Letter[];
  /** How many connections have been open at once. */
  mostConnections(): number;
  stop(): void;
}

/** An SMTP server on loopback that demands a password. It knows no address that starts with "nobody@". */
export async function startMailbox(options: SMTPServerOptions = {}): Promise<Mailbox> {
  const letters: Letter[] = [];
  const server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth: ({ password }, _session, done) =>
      password === SMTP_PASSWORD ? done(null, { user: "city" }) : done(new Error(`Wrong password: ${password}`)),
    onRcptTo: ({ address }, _session, done) =>
      done(address.startsWith("nobody@") ? Object.assign(new Error("No such user"), { responseCode: 550 }) : null),
    async onData(stream, { envelope, hostNameAppearsAs: greeting, secure: overTls }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      // A sender that is killed breaks off in the middle of its letter.
      const bytes = await buffer(stream).catch(() => undefined);
      if (!bytes) return done(new Error("The letter broke off"));
      letters.push({ ...(await PostalMime.parse(bytes)), recipients, greeting, overTls });
      done();
    },
    ...options,
  });
  server.on("error", () => undefined);
  const open = new Set<unknown>();
  let mostConnections = 0;
  server.server.on("connection", (socket) => {
    mostConnections = Math.max(mostConnections, open.add(socket).size);
    for (const event of ["end", "close"]) socket.on(event, () => open.delete(socket));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.server.address() as AddressInfo;
  return {
    env: {
      ZONEBOOK_SMTP_URL: `smtp://city:${encodeURIComponent(SMTP_PASSWORD)}@127.0.0.1:${port}`,
      ZONEBOOK_MAIL_FROM: "Example City <zones@example.gov>",
      ZONEBOOK_OUTBOUND_ALLOW: "127.0.0.1",
    },
    letters,
    to: (address) => letters.filter(({ recipients }) => recipients.includes(address)),
    mostConnections: () => mostConnections,
    stop: () => server.close(),
  };
}
