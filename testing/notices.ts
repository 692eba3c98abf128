import { randomUUID } from "node:crypto";
import { Webhook } from "standardwebhooks";
import { onTestFinished } from "vitest";
import type { Actor } from "@/lib/access/actor";
import { createToken } from "@/lib/access/tokens/create";
import { actorOfUser } from "@/lib/access/user-actor";
import { Sender } from "@/lib/notices/sender";
import type { WireNotice } from "@/lib/notices/wire";
import { addProvider } from "@/lib/providers/save";
import { addWebhook } from "@/lib/providers/webhooks";
import { testApp } from "./app";
import { startMailbox } from "./mailbox";
import type { Received } from "./receiver";
import { testReceiver } from "./temporary";
import { admin } from "./zones";

/** Checks the signature with the reference library, and gives the notice. */
export function verified(secret: string, { body, headers }: Received): WireNotice {
  return (new Webhook(secret).verify(body, headers as Record<string, string>) as { data: WireNotice }).data;
}

/** An app with a mail server, and a sender that runs only when `send` is called. */
export async function mailingApp(smtp?: Parameters<typeof startMailbox>[0]) {
  const mailbox = await startMailbox(smtp);
  onTestFinished(mailbox.stop);
  const app = await testApp(mailbox.env);
  const sender = new Sender(app);
  onTestFinished(() => sender.stop());

  /** Until nothing more is due. */
  async function send(): Promise<void> {
    for (let before = -1; before !== app.db.localWrites; ) {
      before = app.db.localWrites;
      await sender.look();
      await sender.settled();
    }
  }

  async function provider(name: string, answer?: Parameters<typeof testReceiver>[0], contacts: string[] = []) {
    const { id } = await addProvider(app, admin, { id: randomUUID(), name, contacts });
    const receiver = await testReceiver(answer);
    const { id: webhookId, secret } = await addWebhook(app, admin, { providerId: id, url: `${receiver.url}/hook` });
    const { token } = await createToken(app, admin, { name: `${name}'s poller`, scopes: [], providerId: id });
    const notices = (): WireNotice[] => receiver.requests.map((request) => verified(secret, request));
    return { id, webhookId, receiver, secret, notices, headers: { authorization: `Bearer ${token}` } };
  }

  async function staff(name: string, role: string, reach?: string[]): Promise<Actor & { email: string }> {
    const email = `${name.toLowerCase()}@example.gov`;
    const jurisdictions = reach ? JSON.stringify(reach) : null;
    const data = { id: randomUUID(), email, name, role, jurisdictions, passwordHash: "set", createdAt: app.now() };
    return { ...actorOfUser(await app.db.write(admin, ({ tx }) => tx.user.create({ data }))), email };
  }
  return { app, mailbox, sender, send, provider, staff };
}
