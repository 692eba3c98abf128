import Papa from "papaparse";
import { expect, test } from "vitest";
import { updatePolicy } from "@/lib/policies/update";
import { cancelProposal } from "@/lib/proposals/amend";
import { addChanges, withdrawProposal } from "@/lib/proposals/changes";
import { submitProposal } from "@/lib/proposals/review";
import { updateProposal } from "@/lib/proposals/update";
import { addProvider } from "@/lib/providers/save";
import { FIXED_WORDS } from "@/lib/words/messages";
import { testApp } from "@/testing/app";
import { share } from "@/testing/consultation";
import { addJurisdiction } from "@/testing/jurisdictions";
import { mailingApp } from "@/testing/notices";
import { presetRules } from "@/testing/policies";
import { approve, propose, publishingRule } from "@/testing/proposals";
import { draftPolicy, publishedPolicy } from "@/testing/published-policies";
import { DAY, HOUR } from "@/testing/time";
import { admin, person, planner, publishedZone } from "@/testing/zones";
import { addComment } from "./add-comment";
import { answerComment, deleteComment, listComments, listUnanswered } from "./comments";
import { exportComments } from "./export-comments";
import { inviteProviders } from "./invite";
import { COMMENT_LIMITS } from "./limits";
import { listOpenProposals, readShared } from "./read-shared";
import { readSharing } from "./read-sharing";
import { revokeLink, setTerms } from "./share";

const refused = (code, reason = undefined) => ({ code, ...(reason && { data: { reason } }) });

async function consultation(given = undefined, { jurisdiction = undefined, author = planner } = {}) {
  const app = given ?? (await testApp());
  const zone = await publishedZone(app, { jurisdiction });
  const draft = await draftPolicy(app, [zone], { jurisdiction });
  const id = await propose(app, [publishingRule(draft)], { effective_date: app.now() + 30 * DAY }, author);
  const { link, path } = await share(app, id);
  const say = (text, fields = {}, client = "192.0.2.1") => addComment(app, link, { text, ...fields }, client);
  const comments = async () => (await listComments(app, planner, id)).comments;
  return { app, id, link, path, zone, draft, say, comments, page: () => readShared(app, link, FIXED_WORDS) };
}

test("its page gives the proposal's date, or an earlier one that a change has of its own", async () => {
  const { app, id, zone, page } = await consultation();
  const { date } = await page();
  expect(Math.round((date - app.now()) / DAY)).toBe(30);
  const sooner = await draftPolicy(app, [zone], { start_date: date - 10 * DAY });
  await addChanges(app, planner, id, { changes: [publishingRule(sooner)] });
  expect((await page()).date).toBe(date - 10 * DAY);
});

test("a proposal has one link, which a revoked one never becomes again, and its comments stay", async () => {
  const { app, id, link, say, comments, page } = await consultation();
  expect((await share(app, id)).link).toBe(link);
  expect(JSON.stringify(await app.db.read.consultation.findMany())).not.toContain(link);
  const forged = link.slice(0, -1) + (link.endsWith("0") ? "1" : "0");
  await expect(readShared(app, forged, FIXED_WORDS)).rejects.toMatchObject(refused("not_found"));
  await say("First");
  await revokeLink(app, planner, id);
  expect((await readSharing(app, planner, id)).url).toBe(null);
  expect((await share(app, id)).link).not.toBe(link);
  await expect(page()).rejects.toMatchObject(refused("not_found"));
  await expect(say("Second")).rejects.toMatchObject(refused("not_found"));
  expect(await comments()).toMatchObject([{ number: 1, text: "First" }]);
});

test("a link goes on to say that its proposal was adopted or called off, and ends if that is withdrawn", async () => {
  const { app, id, say, page } = await consultation();
  await setTerms(app, planner, id, { closes_at: app.now() + DAY, listed: true });
  await approve(app, id);
  expect(await page()).toMatchObject({ state: "coming" });
  expect((await listOpenProposals(app)).proposals).toEqual([]);
  await expect(say("Late")).rejects.toMatchObject(refused("conflict", "closed"));
  await cancelProposal(app, admin, id, {});
  expect(await page()).toMatchObject({ state: "called-off" });

  const adopted = await consultation();
  await approve(adopted.app, adopted.id);
  adopted.app.skip(31 * DAY);
  expect(await adopted.page()).toMatchObject({ state: "in-force" });

  const dropped = await consultation();
  await dropped.say("No");
  await withdrawProposal(dropped.app, planner, dropped.id);
  await expect(dropped.page()).rejects.toMatchObject(refused("not_found"));
  expect(await listUnanswered(dropped.app, admin)).toEqual([]);
});

test("the public map lists it until its date, when comments close", async () => {
  const { app, id, path, say, page } = await consultation();
  const listed = async () => (await listOpenProposals(app)).proposals;
  expect(await listed()).toEqual([]);
  for (const closes_at of [null, app.now() - 1]) {
    await expect(setTerms(app, planner, id, { closes_at, listed: true })).rejects.toMatchObject(refused("bad_param"));
  }
  const closesAt = app.now() + DAY;
  await setTerms(app, planner, id, { closes_at: closesAt, listed: true });
  expect(await listed()).toEqual([{ title: "Ordinance", path, closesAt }]);
  app.skip(DAY);
  expect([await listed(), await page()]).toMatchObject([[], { state: "proposed", takesComments: false }]);
  await expect(say("Late")).rejects.toMatchObject(refused("conflict", "closed"));
  await setTerms(app, planner, id, { closes_at: app.now() + DAY });
  await say("In time");
  await revokeLink(app, planner, id);
  await share(app, id);
  expect(await listed()).toEqual([]);
});

test("a comment is marked once what the public was shown has changed, and only then", async () => {
  const { app, id, zone, draft, say, comments, page } = await consultation();
  const marks = async () => (await comments()).map(({ isOutdated }) => isOutdated);
  const { version } = await say("On the first version");
  const secret = await draftPolicy(app, [zone], { name: "Secret", private: true, provider_ids: [crypto.randomUUID()] });
  await addChanges(app, planner, id, { changes: [publishingRule(secret)] });
  await updateProposal(app, planner, id, { title: "Better title" });
  await submitProposal(app, planner, id, {});
  await publishedPolicy(app, [], { name: "Other", rules: presetRules("no-parking", { zones: [zone.id] }) });
  expect([await marks(), (await page()).version]).toEqual([[false], version]);

  const rules = presetRules("slow-zone", { zones: [zone.id], limit: 8 });
  await updatePolicy(app, planner, draft.id, { name: "Slow", description: "A test", rules });
  expect(await say("Typed before the change", { version })).toMatchObject({ isOutdated: true });
  await say("On the second version");
  expect(await marks()).toEqual([true, true, false]);
  await updateProposal(app, planner, id, { effective_date: app.now() + 40 * DAY });
  await say("On the last version");
  await approve(app, id);
  expect(await marks()).toEqual([true, true, true, false]);
});

test("comments are held to their size, their rate and their number", async () => {
  const { app, id, say, comments } = await consultation();
  const { characters, perHour, perProposal } = COMMENT_LIMITS;
  const faulty = [[" "], ["a".repeat(characters + 1)], ["a\0"], ["a", { email: "me" }], ["a", { place: [0, 91] }]];
  for (const [text, fields] of faulty) await expect(say(text, fields)).rejects.toMatchObject(refused("bad_param"));
  await say("a".repeat(characters));
  await say("a".repeat(characters));
  expect(await comments(), "sent twice, it is kept once").toHaveLength(1);

  const crowd = Array.from({ length: perHour + 5 }, (_, index) => say(`No ${index}`, {}, `2001:db8:0:1::${index + 1}`));
  const outcomes = await Promise.allSettled(crowd);
  expect(outcomes.flatMap((outcome) => outcome.reason?.code ?? [])).toEqual(Array(5).fill("too_many_requests"));
  await say("From another network", {}, "2001:db8:0:2::1");
  app.skip(HOUR);
  await say("An hour later", {}, "2001:db8:0:1::1");

  const rows = Array.from({ length: perProposal - (await comments()).length }, (_, index) => ({
    ...{ id: crypto.randomUUID(), proposalId: id, number: 100 + index },
    ...{ at: 0, version: "", text: "Yes", sender: "" },
  }));
  await app.db.write(admin, ({ insert }) => insert("ProposalComment", rows));
  await expect(say("One too many")).rejects.toMatchObject(refused("conflict", "full"));
  await deleteComment(app, admin, rows[0].id);
  await say("In the place of spam");
});

test("staff answer comments, and export them as text", async () => {
  const { app, id, say, comments } = await consultation();
  await say('=HYPERLINK("x")\nSecond, line', { name: "@me", email: "Me@Example.com", place: [-77.03, 38.9] });
  const [{ id: commentId }] = await comments();
  await answerComment(app, planner, commentId, { answered: true, answer: "+1 for that" });
  await expect(answerComment(app, admin, commentId, { answered: true })).rejects.toMatchObject(refused("conflict"));
  const csv = Buffer.from((await exportComments(app, planner, id)).bytes).toString();
  expect(Papa.parse(csv, { header: true, skipEmptyLines: true }).data).toMatchObject([
    {
      ...{ number: "1", name: "'@me", email: "me@example.com", comment: `'=HYPERLINK("x")\nSecond, line` },
      ...{ latitude: "38.9", longitude: "-77.03", proposal_changed_since: "no" },
      ...{ answered_by: "planner", answer: "'+1 for that" },
    },
  ]);
  await answerComment(app, planner, commentId, { answered: false });
  expect(await comments()).toMatchObject([{ answeredAt: null, answer: "+1 for that" }]);
});

test("unanswered comments are listed within each person's reach", async () => {
  const app = await testApp();
  for (const key of ["north", "south"]) await addJurisdiction(app, key);
  const north = await consultation(app, { jurisdiction: "north" });
  const south = await consultation(app, { jurisdiction: "south" });
  for (const text of ["One", "Two", "Three"]) await north.say(text);
  await south.say("Four");
  await answerComment(app, planner, (await north.comments())[0].id, { answered: true });
  const waiting = async (actor) =>
    (await listUnanswered(app, actor)).map(({ proposalId, count }) => [proposalId, count]);
  expect(await waiting(admin)).toEqual([
    [north.id, 2],
    [south.id, 1],
  ]);
  expect(await waiting(person("planner", "Southerner", ["south"]))).toEqual([[south.id, 1]]);
});

test("providers are invited by mail, and its author is told of a comment once", async () => {
  const { app, mailbox, send, provider, staff } = await mailingApp();
  const author = await staff("Author", "planner");
  await addJurisdiction(app, "north");
  await addJurisdiction(app, "south");
  const swift = await provider("Swift", undefined, ["dispatch@swift.example"]);
  const elsewhere = await addProvider(app, admin, {
    name: "Far",
    jurisdictions: ["south"],
    contacts: ["a@far.example"],
  });
  const { id, link, path, say } = await consultation(app, { jurisdiction: "north", author });
  await send();
  const calls = swift.receiver.requests.length;
  const invite = (providerId) => inviteProviders(app, planner, id, { provider_ids: [providerId] });
  const invitations = () => mailbox.letters.filter(({ subject }) => subject.startsWith("Proposed"));

  await expect(invite(elsewhere.id)).rejects.toMatchObject(refused("bad_param"));
  await invite(swift.id);
  await say("First");
  await say("Second");
  await send();
  expect(invitations()).toMatchObject([{ recipients: ["dispatch@swift.example"] }]);
  expect(invitations()[0].text).toContain(`${path}/gbfs/geofencing_zones.json`);
  expect(JSON.stringify(await app.db.read.delivery.findMany())).not.toContain(link);
  expect(swift.receiver.requests).toHaveLength(calls);
  expect((await readSharing(app, planner, id)).providers).toMatchObject([
    { name: "Swift", invitedAt: expect.any(Number) },
  ]);
  expect(mailbox.to(author.email)).toMatchObject([{ text: expect.stringContaining("> First") }]);

  await invite(swift.id);
  await revokeLink(app, planner, id);
  await share(app, id);
  await send();
  expect(invitations(), "an invitation that waited is not sent with another link").toHaveLength(1);
});
