import { z } from "zod";
import type { Actor } from "@/lib/access/actor";
import { subjectOf } from "@/lib/access/people/person";
import type { App } from "@/lib/app";
import { parseOrRefuse } from "@/lib/refusal";
import { mutedTopics } from "./mail-staff";
import { MAIL_TOPIC_NAMES, MAIL_TOPICS, type MailTopic } from "./mail-topics";

export type MailChoices = Partial<Record<MailTopic, boolean>>;

const inputSchema = z.partialRecord(z.enum(MAIL_TOPIC_NAMES), z.boolean());

/** The topics of the actor's role. Null where mail is not set up. */
export async function readMailChoices(app: App, actor: Actor): Promise<MailChoices | null> {
  if (!app.config.mail) return null;
  const muted = mutedTopics(await app.db.read.user.findUniqueOrThrow({ where: { id: actor.id } }));
  const topics = MAIL_TOPIC_NAMES.filter((topic) => actor.role === "admin" || !MAIL_TOPICS[topic].adminsOnly);
  return Object.fromEntries(topics.map((topic) => [topic, !muted.includes(topic)]));
}

/** Turns the given topics on or off for the actor, and leaves the rest. */
export async function chooseMail(app: App, actor: Actor, input: unknown): Promise<void> {
  const choices = parseOrRefuse(inputSchema, input);
  await app.db.write(actor, async (write) => {
    const user = await write.tx.user.findUniqueOrThrow({ where: { id: actor.id } });
    const muted = MAIL_TOPIC_NAMES.filter((topic) => !(choices[topic] ?? !mutedTopics(user).includes(topic)));
    await write.tx.user.update({ where: { id: user.id }, data: { mutedMail: JSON.stringify(muted) } });
    write.audit("person", "choose-mail", subjectOf(user), { turnedOff: muted });
  });
}
