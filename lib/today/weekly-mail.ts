import { personOf } from "@/lib/access/people/person";
import { actorOfUser } from "@/lib/access/user-actor";
import type { App } from "@/lib/app";
import { originOf } from "@/lib/config";
import type { UserRow } from "@/lib/db/rows";
import { SERVER } from "@/lib/db/write";
import { keepDoing } from "@/lib/jobs/keep-doing";
import { log } from "@/lib/log";
import { staffText } from "@/lib/notices/mail-staff";
import { MAIL, queueDeliveries } from "@/lib/notices/queue";
import type { Mail } from "@/lib/notices/send-mail";
import { type OwedMail, owedWeeklyMail } from "@/lib/notices/weekly-choice";
import { currentSettings, currentStaffWords } from "@/lib/settings/read";
import { currentTimeZones } from "@/lib/settings/time-zones";
import { formatAs } from "@/lib/words/dates";
import { ALL_CLEAR, HEADINGS, headlinesOf } from "./outline";
import { readToday } from "./read";
import type { TodayRow } from "./row";

const LOOK_EVERY = 60_000;

/** Titles and notes are people's own text, which must not pass for another row. */
const oneLine = (text: string): string => text.replace(/\s+/g, " ");

function rowText({ title, detail, action, path, isEmergency }: TodayRow, origin: string): string {
  const lines = [`${isEmergency ? "Emergency: " : ""}${title}`, detail, `${action}: ${origin}${path}`];
  return `- ${lines.filter(Boolean).map(oneLine).join("\n  ")}`;
}

/** This person's Today, as plain text. */
async function weeklyMail(app: App, user: UserRow): Promise<Mail> {
  const { now, figures, checklist, sections } = await readToday(app, actorOfUser(user));
  const words = await currentStaffWords(app);
  const origin = originOf(app.config);
  const headlines = Object.entries(headlinesOf(figures, words)).map(([label, value]) => `${label}: ${value}`);
  const paragraphs = [
    headlines.join("\n"),
    ...sections.flatMap(({ topic, rows }) => [HEADINGS[topic], ...rows.map((row) => rowText(row, origin))]),
    sections.length === 0 && `${ALL_CLEAR}.`,
    checklist && "Some steps of setting up are still to do.",
  ];
  const date = formatAs("longDate", now, await currentTimeZones(app), words);
  return {
    subject: `Your week at ${(await currentSettings(app)).agencyName}: ${date}`,
    text: staffText(app.config, paragraphs.filter(Boolean).join("\n\n"), "/admin/today"),
  };
}

async function queueWeeklyMail(app: App, { userId, claim }: OwedMail): Promise<void> {
  const user = await app.db.read.user.findUnique({ where: { id: userId } });
  if (!user || personOf(user).status !== "active") return;
  // Today is read before the write, so that it does not hold the write lock.
  const { subject, text } = await weeklyMail(app, user);
  await app.db.write(SERVER, async (write) => {
    if (!(await claim(write))) return;
    await queueDeliveries(write, [{ channel: MAIL, userId, address: user.email, subject, text }]);
  });
}

/** Queues this week's mail for everyone who has asked for it and not had it. Every instance looks, and one queues each. */
export async function queueWeeklyMails(app: App, signal?: AbortSignal): Promise<void> {
  if (!app.config.mail) return;
  for (const owed of await owedWeeklyMail(app.db.read, app.now(), await currentTimeZones(app))) {
    if (signal?.aborted) return;
    await queueWeeklyMail(app, owed).catch((err) => {
      if (!signal?.aborted) log.warn({ err, userId: owed.userId }, "could not make a weekly mail");
    });
  }
}

/** Queues the mails that fall due, until the function that it returns is called. */
export function keepMailingWeekly(app: App): () => Promise<void> {
  return keepDoing((signal) => queueWeeklyMails(app, signal), {
    pause: LOOK_EVERY,
    failure: "could not look for weekly mails to send",
  });
}
