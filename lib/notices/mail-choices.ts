import { z } from "zod";
import { type Actor, isViewer } from "@/lib/access/actor";
import { subjectOf } from "@/lib/access/people/person";
import type { App } from "@/lib/app";
import { parseOrRefuse } from "@/lib/refusal";
import { changeDetail } from "@/lib/words/changed-values";
import { mutedTopics } from "./mail-staff";
import { MAIL_TOPIC_NAMES, MAIL_TOPICS, type MailTopic } from "./mail-topics";
import { requireMail } from "./send-mail";
import { chooseWeeklyMail, wantsWeeklyMail } from "./weekly-choice";

export type MailChoice = MailTopic | "weekly";
export type MailChoices = Partial<Record<MailChoice, boolean>>;

const inputSchema = z.partialRecord(z.enum([...MAIL_TOPIC_NAMES, "weekly"]), z.boolean());

/** A viewer has no work to hear of. */
function topicsOf(actor: Actor): MailTopic[] {
  if (isViewer(actor)) return [];
  return MAIL_TOPIC_NAMES.filter((topic) => actor.role === "admin" || !MAIL_TOPICS[topic].adminsOnly);
}

/** The weekly mail, and the topics of the actor's role. Null where mail is not set up. */
export async function readMailChoices({ config, db }: App, actor: Actor): Promise<MailChoices | null> {
  if (!config.mail) return null;
  const muted = mutedTopics(await db.read.user.findUniqueOrThrow({ where: { id: actor.id } }));
  const topics = Object.fromEntries(topicsOf(actor).map((topic) => [topic, !muted.includes(topic)]));
  return { ...topics, weekly: await wantsWeeklyMail(db.read, actor.id) };
}

/** Turns the given kinds of mail on or off for the actor, and leaves the rest. */
export async function chooseMail(app: App, actor: Actor, input: unknown): Promise<void> {
  const choices = parseOrRefuse(inputSchema, input);
  if (choices.weekly) requireMail(app.config);
  await app.db.write(actor, async (write) => {
    const user = await write.tx.user.findUniqueOrThrow({ where: { id: actor.id } });
    const before = { turnedOff: mutedTopics(user), weekly: await wantsWeeklyMail(write.tx, user.id) };
    const turnedOff = MAIL_TOPIC_NAMES.filter((topic) => !(choices[topic] ?? !before.turnedOff.includes(topic)));
    const weekly = choices.weekly ?? before.weekly;
    await write.tx.user.update({ where: { id: user.id }, data: { mutedMail: JSON.stringify(turnedOff) } });
    await chooseWeeklyMail(write, user.id, weekly);
    write.audit("person", "choose-mail", subjectOf(user), changeDetail(before, { turnedOff, weekly }));
  });
}
