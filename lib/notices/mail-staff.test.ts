import { expect, test } from "vitest";
import { invitePerson } from "@/lib/access/people/invite";
import { closeArea } from "@/lib/adapters/close-area";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { publishPolicies } from "@/lib/adapters/publish-policies";
import { publishGeographies } from "@/lib/adapters/publish-zones";
import { listRequests, publishRequest, requestChange } from "@/lib/adapters/requests";
import { sendBack, submitForReview } from "@/lib/adapters/review";
import { updateSettings } from "@/lib/settings/update";
import { mailingApp } from "@/testing/notices";
import { publishedPolicy } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { HOUR, MINUTE } from "@/testing/time";
import { admin, draftZone, publishedZone } from "@/testing/zones";
import { chooseMail } from "./mail-choices";
import { mailPersonalLink, sendTestMail } from "./mail-now";

test("reviewers hear of an emergency at once and of the rest together, as each chooses", async () => {
  const { app, mailbox, send, staff, provider } = await mailingApp();
  await createJurisdictions(app, admin, [{ agency_key: "doral", description: "Doral" }]);
  await updateSettings(app, admin, { requireSecondPerson: true });
  const author = await staff("Author", "admin");
  const reviewer = await staff("Reviewer", "admin");
  const busy = await staff("Busy", "admin");
  await staff("Elsewhere", "admin", ["doral"]);
  await staff("Planner", "planner");
  await chooseMail(app, busy, { waiting: false });
  const subjects = ({ email }) => mailbox.to(email).map(({ subject }) => subject);
  async function submit(name: string): Promise<void> {
    await submitForReview(app, author, "geography", { ids: [(await draftZone(app, { name }, author)).id] });
    await send();
  }

  for (const name of ["First", "Second", "Third"]) await submit(name);
  const closure = { geography_json: square(), reason: "Gas leak", end_date: app.now() + 5 * HOUR, acknowledged: true };
  const { id } = await closeArea(app, author, { ...closure, note: "Fire crews\nare there" });
  const { proposalId } = await app.db.read.proposalChange.findFirstOrThrow({ where: { subjectId: id } });
  await send();
  const urgent = "Emergency. Waiting for your review: Closure: Gas leak";
  expect(subjects(reviewer)).toEqual(["Waiting for your review: First", urgent]);
  expect(mailbox.to(reviewer.email)[1].text).toMatch(
    new RegExp(`Fire crews\n> are there.*/admin/changes/${proposalId}`, "s"),
  );

  const swift = await provider("Swift");
  const zones = await app.db.read.geography.findMany({ where: { description: "Gas leak" }, select: { id: true } });
  await publishPolicies(app, reviewer, { drafts: [{ id }], zones, acknowledged: true });
  app.skip(11 * MINUTE);
  await send();
  expect(swift.notices()).toMatchObject([{ emergency: true, title: "New rule: Closure: Gas leak" }]);
  expect(subjects(reviewer).slice(2)).toEqual(["Waiting for your review: Third, and 2 more"]);
  expect([subjects(busy), subjects(author)]).toEqual([[urgent], ["Published: Closure: Gas leak"]]);
  expect(mailbox.letters).toHaveLength(5);
});

test("an admin who had a hand in a change is not asked to review it, where a second person must", async () => {
  const { app, mailbox, send, staff } = await mailingApp();
  await updateSettings(app, admin, { requireSecondPerson: true });
  const drafter = await staff("Drafter", "admin");
  const reviewer = await staff("Reviewer", "admin");
  const submitter = await staff("Submitter", "planner");
  const subjects = ({ email }) => mailbox.to(email).map(({ subject }) => subject);
  for (const [name, author] of [
    ["Theirs", drafter],
    ["Other", submitter],
  ]) {
    await submitForReview(app, submitter, "geography", { ids: [(await draftZone(app, { name }, author)).id] });
    app.skip(11 * MINUTE);
    await send();
  }
  expect(subjects(drafter)).toEqual(["Waiting for your review: Other"]);
  expect(subjects(reviewer)).toEqual(["Waiting for your review: Theirs", "Waiting for your review: Other, and 1 more"]);
});

test("an author's mail names the first few of many zones", async () => {
  const { app, mailbox, send, staff } = await mailingApp();
  const author = await staff("Author", "planner");
  const drafts = [];
  for (let n = 12; n > 0; n--)
    drafts.push(await draftZone(app, { name: `Bay ${n}`, geography_json: square(-77, 38 + n / 50) }, author));
  await submitForReview(app, author, "geography", { ids: drafts.map(({ id }) => id) });
  await publishGeographies(app, await staff("Reviewer", "admin"), { drafts, acknowledged: true });
  await send();
  const named = [1, 2, 3, 4, 5].map((n) => `Add the zone “Bay ${n}”.`);
  expect(mailbox.to(author.email)[0].text).toContain([...named, "And 7 more."].join("\n"));
});

test("authors hear the outcome of drafts and of changes of plan, once", async () => {
  const { app, mailbox, send, staff } = await mailingApp();
  const author = await staff("Author", "planner");
  const reviewer = await staff("Reviewer", "admin");
  const drafts = [await draftZone(app, { name: "A" }, author), await draftZone(app, { name: "B" }, author)];
  const ids = drafts.map(({ id }) => id);
  await submitForReview(app, author, "geography", { ids });
  await sendBack(app, reviewer, "geography", { ids, comment: "Too wide" });
  await send();
  await submitForReview(app, author, "geography", { ids });
  await publishGeographies(app, reviewer, { drafts, acknowledged: true });
  const { policy_id: id } = await publishedPolicy(app, [await publishedZone(app)], {
    start_date: app.now() + 9 * HOUR,
  });
  await requestChange(app, author, { wish: { action: "cancel", kind: "policy", id } });
  await publishRequest(app, reviewer, (await listRequests(app, reviewer))[0].id, {});
  await send();
  const letters = mailbox.to(author.email).sort((one, other) => one.subject.localeCompare(other.subject));
  expect(letters).toMatchObject([
    { subject: "Published: A, and 1 more" },
    { subject: "Published: Cancel the rule “No riding”" },
    { subject: "Sent back: A, and 1 more", text: expect.stringContaining("> Too wide") },
  ]);
  // Nothing was left waiting by the time that the reviewer's mail was due.
  expect(mailbox.to(reviewer.email)).toEqual([]);
});

test("a test and an invitation are mailed at once, and the link is stored nowhere", async () => {
  const { app, mailbox, staff } = await mailingApp();
  const chief = await staff("Chief", "admin");
  expect(await sendTestMail(app, chief)).toEqual({ problem: null, to: chief.email });
  const { person, url } = await invitePerson(app, chief, { email: "new@example.gov", name: "New", role: "planner" });
  const secret = new URL(url).searchParams.get("token");
  await expect(mailPersonalLink(app, chief, chief.id, { secret })).rejects.toThrow("no longer works");
  await mailPersonalLink(app, chief, person.id, { secret });
  expect(mailbox.letters).toMatchObject([{ recipients: [chief.email] }, { text: expect.stringContaining(url) }]);
  expect(
    JSON.stringify([await app.db.read.delivery.findMany(), await app.db.read.auditEvent.findMany()]),
  ).not.toContain(secret);
});
