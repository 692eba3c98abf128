import { randomUUID } from "node:crypto";
import { hasEnded, isUnderPermit, readProviders } from "@/lib/access/permits/provider";
import type { App } from "@/lib/app";
import type { OutboxRow } from "@/lib/db/rows";
import { SERVER, type Write } from "@/lib/db/write";
import { readTimeZones } from "@/lib/settings/time-zones";
import { describePublication, type NoticeWords } from "./describe";
import { readPublications } from "./publication";
import { MAIL, NOT_SENT, queueDeliveries } from "./queue";
import { tellAuthors } from "./tell-authors";
import { tellReviewers } from "./tell-reviewers";

type NewNotice = NoticeWords & { id: string; providerId: string; term: number; at: number; sequence: number };

/** Turns a row of the outbox into notices and mail. The slow reading comes before the write, which others wait for. */
export async function expand(app: App, { at, restored }: OutboxRow): Promise<void> {
  const notices = await noticesOf(app, at);
  const mailsStaff = app.config.mail && !restored;
  await app.db.write(SERVER, async (write) => {
    const { count } = await write.tx.outbox.deleteMany({ where: { at } });
    // Another instance was quicker.
    if (count === 0) return;
    const holders = await readProviders(write.tx);
    for (const notice of notices) {
      // Its permit may have ended, or its MDS id have come, since the notice was worded.
      const holder = holders.find(({ id, localId }) => [id, localId].includes(notice.providerId));
      if (!holder || !isUnderPermit(holder, notice, write.now)) continue;
      await storeNotice(app, write, { ...notice, providerId: holder.id }, restored);
    }
    if (!mailsStaff) return;
    await tellReviewers(app, write, at);
    await tellAuthors(app, write, at);
  });
}

async function noticesOf(app: App, at: number): Promise<NewNotice[]> {
  const providers = (await readProviders(app.db.read)).filter((provider) => !hasEnded(provider, app.now()));
  if (providers.length === 0) return [];
  const timeZones = await readTimeZones(app.db.read);
  return (await readPublications(app, at)).flatMap((publication) =>
    providers.flatMap((provider) => {
      const { id: providerId, term } = provider;
      const words = describePublication(publication, provider, timeZones);
      return words ? { ...words, id: randomUUID(), providerId, term, at, sequence: publication.lastSequence } : [];
    }),
  );
}

/** Stores it, and queues it for each of the provider's webhooks and contacts. */
export async function storeNotice({ config }: App, write: Write, notice: NewNotice, restored = false): Promise<void> {
  await write.tx.notice.createMany({ data: notice });
  const theirs = { where: { providerId: notice.providerId } };
  const webhooks = await write.tx.webhook.findMany(theirs);
  const contacts = config.mail ? await write.tx.providerContact.findMany(theirs) : [];
  const destinations = [
    ...webhooks.map(({ id, address }) => ({ channel: id, address })),
    ...contacts.map(({ email }) => ({ channel: MAIL, address: email })),
  ];
  const message = { noticeId: notice.id, subject: notice.title, ...(restored && NOT_SENT) };
  await queueDeliveries(
    write,
    destinations.map((destination) => ({ ...destination, ...message })),
  );
}
