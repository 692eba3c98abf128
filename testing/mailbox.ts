import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime, { type Email } from "postal-mime";
import { SMTPServer } from "smtp-server";

export const SMTP_PASSWORD = "smtp-p@ss-7391";

interface Letter extends Email {
  /** As the envelope names them. */
  recipients: string[];
}

export interface Mailbox {
  /** The settings that make Zonebook send here, and let it call webhooks on loopback. */
  env: Record<string, string>;
  letters: Letter[];
  to(address: string): Letter[];
  stop(): void;
}

/** An SMTP server on loopback that demands a password. It knows no address that starts with "nobody@". */
export async function startMailbox(): Promise<Mailbox> {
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
    async onData(stream, { envelope }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      letters.push({ ...(await PostalMime.parse(await buffer(stream))), recipients });
      done();
    },
  });
  server.on("error", () => undefined);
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
    stop: () => server.close(),
  };
}
