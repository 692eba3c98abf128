import { personOf } from "@/lib/access/people/person";
import { covers, parseReach, type Reach } from "@/lib/access/reach";
import type { App } from "@/lib/app";
import { type Config, originOf } from "@/lib/config";
import type { Tables, UserRow } from "@/lib/db/rows";
import type { Write } from "@/lib/db/write";
import { MAIL_TOPICS, type MailTopic } from "./mail-topics";
import { MAIL, queueDeliveries } from "./queue";

export interface StaffMail {
  topic: MailTopic;
  /** The jurisdictions that it is about; null for the whole agency. Only people who reach them all get it. */
  about: Reach;
  subject: string;
  text: string;
  /** The page that it leads to, such as "/admin/providers". */
  path: string;
  /** Narrows the recipients. */
  only?: (user: UserRow) => boolean;
}

export function mutedTopics(user: UserRow): MailTopic[] {
  return JSON.parse(user.mutedMail);
}

function wantsMail(user: UserRow, topic: MailTopic): boolean {
  const isMeant = user.role === "admin" || !MAIL_TOPICS[topic].adminsOnly;
  return isMeant && personOf(user).status === "active" && !mutedTopics(user).includes(topic);
}

export async function staffWanting(tables: Tables, topic: MailTopic): Promise<UserRow[]> {
  return (await tables.user.findMany()).filter((user) => wantsMail(user, topic));
}

export function staffText(config: Config, text: string, path: string): string {
  const origin = originOf(config);
  return `${text}\n\n${origin}${path}\n\nChoose which mail you get: ${origin}/admin/account\n`;
}

/** Queues a mail, in the open write, to each member of staff who wants it. Does nothing where mail is not set up. */
export async function mailStaff({ config }: App, write: Write, mail: StaffMail): Promise<void> {
  if (!config.mail) return;
  const { topic, about, subject, text, path, only = () => true } = mail;
  const people = await staffWanting(write.tx, topic);
  const recipients = people.filter((user) => covers(parseReach(user.jurisdictions), about) && only(user));
  const message = { channel: MAIL, subject, text: staffText(config, text, path) };
  await queueDeliveries(
    write,
    recipients.map(({ id, email }) => ({ ...message, userId: id, address: email })),
  );
}
