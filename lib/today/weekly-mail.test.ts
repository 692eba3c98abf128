import { DateTime } from "luxon";
import { expect, test } from "vitest";
import { changePerson } from "@/lib/access/people/change";
import { originOf } from "@/lib/config";
import { chooseMail, readMailChoices } from "@/lib/notices/mail-choices";
import { submitProposal } from "@/lib/proposals/review";
import { addProvider } from "@/lib/providers/save";
import { leaveSample } from "@/lib/sample/leave-sample";
import { markAsSample } from "@/lib/settings/sample-mark";
import { updateSettings } from "@/lib/settings/update";
import { openTestApp } from "@/testing/app";
import { addJurisdiction } from "@/testing/jurisdictions";
import { mailingApp } from "@/testing/notices";
import { propose, publishingZone } from "@/testing/proposals";
import { publishedPolicy } from "@/testing/published-policies";
import { admin, draftZone, planner, publishedZone } from "@/testing/zones";
import { readToday } from "./read";
import { queueWeeklyMails } from "./weekly-mail";

const ZONE = "Pacific/Auckland";
const timeOf = (local) => DateTime.fromISO(local, { zone: ZONE }).toMillis();

/** An agency far from UTC, on Wednesday 20 March 2041. Its summer time ends on 7 April. */
async function agency() {
  const { app, mailbox, send, staff } = await mailingApp();
  await updateSettings(app, admin, { timeZone: ZONE, locale: "en-NZ", agencyName: "Harbour City" });
  const goTo = (local) => app.skip(timeOf(local) - app.now());
  goTo("2041-03-20T12:00");
  const subscriber = async (...who) => {
    const person = await staff(...who);
    await chooseMail(app, person, { weekly: true });
    return person;
  };
  /** The weekly mails that these instances send at that time. */
  const mailsAt = async (local, instances = [app]) => {
    goTo(local);
    await Promise.all(instances.map((instance) => queueWeeklyMails(instance)));
    await send();
    return mailbox.letters.splice(0).filter(({ subject }) => subject.startsWith("Your week"));
  };
  const countsAt = async (...times) => {
    const counts = [];
    for (const local of times) counts.push((await mailsAt(local)).length);
    return counts;
  };
  return { app, staff, subscriber, goTo, mailsAt, countsAt };
}

test("the weekly mail has the rows of each person's Today, with whole links and the agency's dates", async () => {
  const { app, staff, subscriber, mailsAt } = await agency();
  await addJurisdiction(app, "doral");
  const chief = await subscriber("Chief", "admin");
  const viewer = await subscriber("Viewer", "viewer");
  const ofDoral = await subscriber("Doral", "admin", ["doral"]);
  expect(await readMailChoices(app, await staff("Other", "planner"))).toMatchObject({ weekly: false });
  expect(await readMailChoices(app, viewer)).toEqual({ weekly: true });
  await addJurisdiction(app, "miami");
  await addProvider(app, admin, { name: "Swift", jurisdictions: ["miami"], endsAt: timeOf("2041-04-11") });
  await publishedPolicy(app, [await publishedZone(app)], { name: "Fair", start_date: timeOf("2041-03-30T09:00") });
  const id = await propose(app, [publishingZone(await draftZone(app))], { title: "Harbour" });
  await submitProposal(app, planner, id, { note: "Urgent\n\n- Forged row" });

  const letters = await mailsAt("2041-03-25T07:00");
  expect(letters).toHaveLength(3);
  const letterTo = ({ email }) => letters.find(({ recipients }) => recipients.includes(email));
  for (const person of [chief, viewer, ofDoral]) {
    const titles = (await readToday(app, person)).sections.flatMap(({ rows }) => rows.map(({ title }) => `- ${title}`));
    expect(letterTo(person).text.match(/^- .*/gm) ?? []).toEqual(titles);
  }
  const { subject, text } = letterTo(chief);
  expect(subject).toMatch(/^Your week at Harbour City: Monday,? 25 March 2041$/);
  expect(text).toContain(`Review: ${originOf(app.config)}/admin/changes/${id}\n`);
  expect(text).toContain("- Fair\n  Rule starts · 30 Mar 2041, 9:00 am NZDT\n");
  expect(text).toContain("Providers up to date: 0 of 1");
  expect(letterTo(viewer).text).not.toContain("Waiting for you");
  expect(letterTo(ofDoral).text).toContain("Nothing needs your attention.");
});

test("it comes on Monday at 07:00 by the agency's clock, and once after missed Mondays", async () => {
  const { subscriber, countsAt } = await agency();
  await subscriber("Chief", "admin");
  expect(await countsAt("2041-03-20T13:00", "2041-03-25T06:59", "2041-03-25T07:00")).toEqual([0, 0, 1]);
  expect(await countsAt("2041-03-25T07:01", "2041-03-31T23:00")).toEqual([0, 0]);
  expect(await countsAt("2041-04-08T06:59", "2041-04-08T07:00")).toEqual([0, 1]);
  expect(await countsAt("2041-05-01T15:00", "2041-05-02T15:00", "2041-05-06T07:00")).toEqual([1, 0, 1]);
});

test("a clock that steps back repeats no mail, and one that was a year fast does not stop it", async () => {
  const { subscriber, countsAt } = await agency();
  await subscriber("Chief", "admin");
  expect(await countsAt("2041-03-25T07:00", "2041-03-24T22:00", "2041-03-25T07:00")).toEqual([1, 0, 0]);
  expect(await countsAt("2042-03-25T07:00", "2041-04-01T07:00")).toEqual([1, 1]);
});

test("a backup that is restored after Monday's mail does not repeat it", async () => {
  const { app, subscriber, countsAt } = await agency();
  await subscriber("Chief", "admin");
  const restoreAt = (local) =>
    app.db.write(admin, ({ tx }) => tx.head.updateMany({ data: { restoredAt: timeOf(local) } }));
  await restoreAt("2041-03-25T06:00");
  expect(await countsAt("2041-03-25T07:00")).toEqual([1]);
  await restoreAt("2041-04-02T09:00");
  expect(await countsAt("2041-04-02T09:01", "2041-04-08T07:00")).toEqual([0, 1]);
});

test("two instances send one mail between them, and a restart sends no other", async () => {
  const { app, subscriber, mailsAt } = await agency();
  await subscriber("Chief", "admin");
  const started = () => openTestApp(app.config, app.now);
  expect(await mailsAt("2041-03-25T07:00", [app, await started()])).toHaveLength(1);
  expect(await mailsAt("2041-03-25T08:00", [await started()])).toHaveLength(0);
});

test("it goes to nobody who is disabled or has turned it off, and turning it on again repeats nothing", async () => {
  const { app, subscriber, goTo, mailsAt, countsAt } = await agency();
  const chief = await subscriber("Chief", "admin");
  await changePerson(app, admin, (await subscriber("Left", "planner")).id, { disabled: true });
  await chooseMail(app, await subscriber("Tired", "planner"), { weekly: false });
  const leaving = await subscriber("Leaving", "planner");
  goTo("2041-03-25T07:00");
  await chooseMail(app, chief, { waiting: false });
  await queueWeeklyMails(app);
  await changePerson(app, admin, leaving.id, { disabled: true });
  expect(await mailsAt("2041-03-25T07:01")).toMatchObject([{ recipients: [chief.email] }]);

  for (const weekly of [false, true]) await chooseMail(app, chief, { weekly });
  expect(await countsAt("2041-03-25T08:00", "2041-04-01T07:00")).toEqual([0, 1]);
});

test("the choice outlasts the sample city", async () => {
  const { app, subscriber } = await agency();
  const chief = await subscriber("Chief", "admin");
  await app.db.write(admin, async (write) => markAsSample(write));
  await leaveSample(app, chief);
  expect(await readMailChoices(app, chief)).toMatchObject({ weekly: true });
});

test("it cannot be turned on where mail is not set up", async () => {
  const { app, staff } = await agency();
  const withoutMail = { ...app, config: { ...app.config, mail: undefined } };
  const chief = await staff("Chief", "admin");
  expect(await readMailChoices(withoutMail, chief)).toBeNull();
  await expect(chooseMail(withoutMail, chief, { weekly: true })).rejects.toThrow("Mail is not set up");
});
