import { randomUUID } from "node:crypto";
import type { App } from "@/lib/app";
import type { OutboxRow } from "@/lib/db/rows";
import { SERVER, type Write } from "@/lib/db/write";
import { readSettings } from "@/lib/settings/read";
import { describePublication, type NoticeWords } from "./describe";
import { readPublication } from "./publication";
import { MAIL, NOT_SENT, queueDeliveries } from "./queue";
import { findOutcomes, tellAuthors } from "./tell-authors";
import { tellReviewers } from "./tell-reviewers";

type NewNotice = NoticeWords & { id: string; providerId: string; at: number; sequence: number };

/** Turns a row of the outbox into notices and mail. The slow reading comes before the write, which others wait for. */
export async function expand(app: App, { at, restored }: OutboxRow): Promise<void> {
  const notices = await noticesOf(app, at);
  const mailsStaff = app.config.mail && !restored;
  const events = mailsStaff
    ? await app.db.read.auditEvent.findMany({ where: { at }, orderBy: { position: "asc" } })
    : [];
  const outcomes = await findOutcomes(app.db.read, events);
  await app.db.write(SERVER, async (write) => {
    const { count } = await write.tx.outbox.deleteMany({ where: { at } });
    // Another instance was quicker.
    if (count === 0) return;
    for (const notice of notices) await storeNotice(app, write, notice, restored);
    await tellReviewers(app, write, events);
    await tellAuthors(app, write, outcomes);
  });
}

async function noticesOf(app: App, at: number): Promise<NewNotice[]> {
  const { providers, timeZone } = await readSettings(app.db.read);
  const publication = providers.length > 0 && (await readPublication(app, at));
  if (!publication) return [];
  return providers.flatMap(({ id: providerId }) => {
    const words = describePublication(publication, providerId, timeZone);
    return words ? { ...words, id: randomUUID(), providerId, at, sequence: publication.lastSequence } : [];
  });
}

async function storeNotice({ config }: App, write: Write, notice: NewNotice, restored: boolean): Promise<void> {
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
