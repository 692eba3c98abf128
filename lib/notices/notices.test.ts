import { expect, test } from "vitest";
import { previewChange } from "@/lib/adapters/change-dates";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { endPolicy } from "@/lib/adapters/end-policy";
import { publishPolicies } from "@/lib/adapters/publish-policies";
import { requestChange } from "@/lib/adapters/requests";
import { loadConfig } from "@/lib/config";
import { cancelProposal, rescheduleProposal } from "@/lib/proposals/amend";
import { addChanges } from "@/lib/proposals/changes";
import { createProposal } from "@/lib/proposals/create";
import { previewProposal } from "@/lib/proposals/preview";
import { publishStoredProposal } from "@/lib/proposals/publish";
import { changeProvider } from "@/lib/providers/save";
import { createSet } from "@/lib/sets/create";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { mailingApp } from "@/testing/notices";
import { presetRules } from "@/testing/policies";
import { draftPolicy, publishedPolicy, readFeed } from "@/testing/published-policies";
import { answerWithoutEnd } from "@/testing/receiver";
import { square } from "@/testing/shapes";
import { HOUR, MINUTE } from "@/testing/time";
import { admin, draftZone, person, publish, publishedZone } from "@/testing/zones";
import { listDeliveries, sendAgain } from "./deliveries";
import { sendMail } from "./send-mail";
import { Sender } from "./sender";

const all = new URLSearchParams();
const APRIL_3 = Date.UTC(2099, 3, 3, 12);

test("with nobody to tell, nothing is queued", async () => {
  const app = await testApp();
  await publishedPolicy(app, [await publishedZone(app)]);
  expect(await app.db.read.outbox.count()).toBe(0);
});

test("one publication is one notice, signed, with its ids, its sequence, its words and its links", async () => {
  const { app, mailbox, send, provider } = await mailingApp();
  const swift = await provider("Swift", undefined, ["ops@swift.example"]);
  const zone = await draftZone(app, { name: "Fairground" });
  const draft = await draftPolicy(app, [zone], { name: "Spring fair", start_date: APRIL_3, end_date: APRIL_3 + HOUR });
  await publishPolicies(app, admin, { drafts: [draft], zones: [zone], acknowledged: true });
  const { etag } = (await readFeed(app, "/policies")).headers;
  await send();

  expect(swift.notices()).toMatchObject([
    {
      provider_id: swift.id,
      title: "New rule: Spring fair",
      policy_ids: [draft.id],
      geography_ids: [zone.id],
      first_sequence: 1,
      sequence: (await readFeed(app, "/changes")).body.head.sequence,
      links: { map: `http://127.0.0.1:3000/rules/${draft.id}`, feed: "http://127.0.0.1:3000/mds/2.0/policies" },
    },
  ]);
  expect(mailbox.letters).toMatchObject([
    { recipients: ["ops@swift.example"], from: { address: "zones@example.gov" } },
  ]);
  const { text } = mailbox.letters[0];
  expect(text).toContain("“Spring fair” applies from 3 Apr 2099, 12:00 to 13:00 UTC.");
  expect(text).toMatch(/may not be ridden.* in Fairground/);
  // Each recipient has links of its own, which differ after the notice's id.
  for (const link of Object.values(swift.notices()[0].links))
    expect(text).toContain(link.replace(/(token=[^.]+).*/, "$1"));
  expect((await readFeed(app, "/policies")).headers.etag).toBe(etag);

  const bays = [];
  for (let n = 24; n >= 0; n--)
    bays.push(await draftZone(app, { name: `Bay ${n}`, geography_json: square(-77, 38 + n / 50) }));
  await publish(app, ...bays);
  await send();
  expect(swift.notices()).toHaveLength(2);
  expect(swift.notices()[1]).toMatchObject({ title: "New zone: Bay 0, and 24 more", more_changes: 5 });
  expect(swift.notices()[1].geography_ids).toEqual(bays.map(({ id }) => id));
  expect(swift.notices()[1].changes).toHaveLength(20);
  const forPeople = mailbox.letters[1].text;
  expect(forPeople).toMatch(/New zone: Bay 0\n {2}It is in force from .*\n {2}The same goes for 24 more zones\./);
  expect(forPeople).not.toMatch(/Bay 1|And \d+ more/);
});

test("a named proposal is one notice by its name, as is its move and its calling off", async () => {
  const { app, mailbox, send, provider } = await mailingApp();
  const swift = await provider("Swift", undefined, ["ops@swift.example"]);
  const zone = await draftZone(app, { name: "Downtown" });
  const rules = [
    await draftPolicy(app, [zone]),
    await draftPolicy(app, [zone], { name: "No parking", rules: presetRules("no-parking", { zones: [zone.id] }) }),
  ];
  const heading = { title: "Downtown ordinance", reference: "Ord. 26-114" };
  const { id } = await createProposal(app, admin, { ...heading, effective_date: APRIL_3 });
  await addChanges(app, admin, id, {
    changes: rules.map((rule) => ({ action: "publish", kind: "policy", id: rule.id })),
  });
  const { basis } = await previewProposal(app, admin, id);
  await publishStoredProposal(app, admin, id, { basis, acknowledged: true });
  await rescheduleProposal(app, admin, id, { effective_date: APRIL_3 + 48 * HOUR });
  await cancelProposal(app, admin, id);
  await send();

  const name = "Downtown ordinance (Ord. 26-114)";
  const notices = swift.notices().sort((one, other) => one.sequence - other.sequence);
  expect(notices).toMatchObject([
    { title: name, decision: { id, ...heading }, geography_ids: [zone.id] },
    { title: `Postponed: ${name}, to 5 Apr 2099, 12:00 UTC`, decision: { amends: id, reference: heading.reference } },
    { title: `Called off: ${name}`, decision: { amends: id } },
  ]);
  expect(notices[0].policy_ids.toSorted()).toEqual(rules.map((rule) => rule.id).sort());
  expect(mailbox.letters.map(({ subject }) => subject).sort()).toEqual(
    notices.map(({ title }) => `${title} (Zonebook)`).sort(),
  );
});

test("a change of plan is told as what happens to the rule, even when it is sent late", async () => {
  const { app, send, provider } = await mailingApp();
  const zone = await publishedZone(app);
  await send();
  const swift = await provider("Swift");
  const fair = await publishedPolicy(app, [zone], { name: "Fair", start_date: APRIL_3 });
  const wish = { kind: "policy", id: fair.policy_id };
  const moved = await requestChange(app, admin, {
    wish: { ...wish, action: "reschedule", start: APRIL_3 - 48 * HOUR },
  });
  await requestChange(app, admin, { wish: { ...wish, id: moved.id, action: "cancel" } });
  const ban = await publishedPolicy(app, [zone], { name: "Ban" });
  await endPolicy(app, admin, ban.policy_id, { end_date: APRIL_3 });
  await send();
  const told = swift.notices().sort((one, other) => one.sequence - other.sequence);
  expect(told.map(({ title, changes }) => `${title}. ${changes[0].description}`)).toEqual([
    expect.stringMatching(/^New rule: Fair. “Fair” applies from 3 Apr 2099, 12:00 UTC, with no end/),
    expect.stringMatching(/^Rule changed: Fair. “Fair” applies from 1 Apr 2099, 12:00 UTC, with no end/),
    expect.stringMatching(/^Rule cancelled: Fair. “Fair” no longer applies from 1 Apr 2099/),
    expect.stringMatching(/^New rule: Ban/),
    expect.stringMatching(/^Rule ends: Ban. “Ban” applies .* to 3 Apr 2099, 12:00 UTC/),
  ]);
});

test("a new end is told as what it does", async () => {
  const { app, send, provider } = await mailingApp();
  const { policy_id: id } = await publishedPolicy(app, [await publishedZone(app)], { name: "Fair", end_date: APRIL_3 });
  await send();
  const swift = await provider("Swift");
  for (const end of [APRIL_3 + HOUR, APRIL_3 - HOUR, null])
    await requestChange(app, admin, { wish: { kind: "policy", id, action: "reschedule", end } });
  await send();
  const told = swift.notices().sort((one, other) => one.sequence - other.sequence);
  expect(told.map(({ title }) => title)).toEqual([
    "Rule prolonged: Fair",
    "Rule shortened: Fair",
    "Rule made open-ended: Fair",
  ]);
});

test("cancelling one date of a rule is not told as the end of the rule", async () => {
  const { app, send, provider } = await mailingApp();
  const zone = await publishedZone(app);
  await send();
  const swift = await provider("Swift");
  const dates = [APRIL_3, APRIL_3 + 48 * HOUR].map((start) => ({ start_date: start, end_date: start + HOUR }));
  await publishedPolicy(app, [zone], { name: "Fair", dates });
  for (const { id } of await app.db.read.policy.findMany()) {
    await requestChange(app, admin, { wish: { kind: "policy", id, action: "cancel" } });
  }
  await send();
  const told = swift.notices().sort((one, other) => one.sequence - other.sequence);
  expect(told.map(({ title }) => title)).toEqual([
    "New rule: Fair",
    "Rule's dates changed: Fair",
    "Rule cancelled: Fair",
  ]);
});

test("a change to a set names the zones that come and go, and warns of short notice", async () => {
  const { app, send, provider } = await mailingApp();
  const bays = [];
  for (const n of [1, 2, 3])
    bays.push((await publishedZone(app, { name: `Bay ${n}`, geography_json: square(n, n) })).id);
  const set = await createSet(app, admin, { name: "Parking bays", zoneIds: bays.slice(0, 2) });
  await publishedPolicy(app, [set]);
  await send();
  app.skip(HOUR);
  const swift = await provider("Swift");
  await updateSettings(app, admin, { noticePeriod: { days: 1, workingDays: false } });
  const wish = { action: "change-members", kind: "set", id: set.id, add: [bays[2]], remove: [bays[0]] };
  expect((await previewChange(app, admin, { wish })).outcome.cautions).toMatchObject([{ code: "short-notice" }]);
  await requestChange(app, admin, { wish });
  await send();
  expect(swift.notices()[0].changes[0].description).toContain(
    "in Parking bays. It now also names Bay 3. It no longer names Bay 1.",
  );
});

test("a policy reaches only the providers that it binds or frees, and a limited admin sees only their own", async () => {
  const { app, mailbox, send, provider } = await mailingApp();
  await createJurisdictions(
    app,
    admin,
    ["miami", "doral"].map((key) => ({ agency_key: key, description: key })),
  );
  const zone = await publishedZone(app);
  const everyone = await publishedPolicy(app, [zone], { name: "For all" });
  await send();
  const swift = await provider("Swift");
  const glide = await provider("Glide", undefined, ["ops@glide.example"]);
  const own = await draftZone(app, { name: "Depot", geography_json: square(-70, 40), jurisdiction: "miami" });
  const fields = { name: "Confidential", private: true, provider_ids: [swift.id], jurisdiction: "miami" };
  const secret = await draftPolicy(app, [own], fields);
  await send();
  expect(swift.notices()).toEqual([]);
  await publishPolicies(app, admin, { drafts: [secret], zones: [own], acknowledged: true });
  await send();
  expect(swift.notices()).toMatchObject([{ title: "New rule: Confidential", policy_ids: [secret.id] }]);
  expect(glide.notices()).toMatchObject([{ title: "New zone: Depot", policy_ids: [] }]);
  expect(JSON.stringify([glide.receiver.requests, mailbox.letters])).not.toMatch(
    new RegExp(`Confidential|${secret.id}`),
  );

  await publishedPolicy(app, [zone], { name: "Swift's cap", provider_ids: [swift.id], jurisdiction: "doral" });
  await publishedPolicy(app, [zone], {
    provider_ids: [swift.id],
    prev_policies: [everyone.policy_id],
    start_date: APRIL_3,
  });
  await send();
  expect(glide.notices().map(({ title }) => title)).toEqual(["New zone: Depot", "Rule ends: For all"]);

  const doral = person("admin", "Doral", ["doral"]);
  expect((await listDeliveries(app, doral, all)).deliveries.map(({ subject }) => subject)).toEqual([
    "New rule: Swift's cap",
  ]);
  const hidden = (await listDeliveries(app, admin, all)).deliveries.find(({ subject }) =>
    subject.includes("Confidential"),
  );
  await expect(sendAgain(app, doral, hidden.id)).rejects.toMatchObject({ code: "not_found" });
});

test("a failing webhook is tried with growing waits for three days, and can then be sent again", async () => {
  const { app, mailbox, send, provider, staff } = await mailingApp();
  const chief = await staff("Chief", "admin");
  let status = 500;
  const swift = await provider("Swift", (response) => response.writeHead(status).end());
  await publishedZone(app);
  const only = async () =>
    (await listDeliveries(app, admin, new URLSearchParams({ provider: swift.id }))).deliveries[0];
  const waits = [];
  for (await send(); (await only()).state === "pending"; await send()) {
    waits.push((await only()).dueAt - app.now());
    app.skip(waits.at(-1) + 1);
  }
  // Each wait is up to a fifth shorter than its step, and the last ends when the three days do.
  const steps = [5, 30, 120, 600, 1800, 3600, 10_800];
  const shares = waits.slice(0, -1).map((wait, index) => wait / 1000 / (steps[index] ?? 21_600));
  expect(Math.max(...shares)).toBeLessThan(1.01);
  expect(Math.min(...shares.slice(2))).toBeGreaterThan(0.75);
  expect(new Set(shares.slice(steps.length).map((share) => share.toFixed(2))).size).toBeGreaterThan(1);
  const failed = await only();
  expect((failed.triedAt - failed.createdAt) / HOUR).toBeCloseTo(72, 1);
  expect(failed).toMatchObject({
    state: "failed",
    attempts: waits.length + 1,
    problem: expect.stringContaining("500"),
  });
  expect(mailbox.to(chief.email)).toMatchObject([{ subject: "Not delivered: New zone: Old Town" }]);

  status = 204;
  await sendAgain(app, admin, failed.id);
  await send();
  expect(await only()).toMatchObject({ state: "delivered", problem: null });
  expect(new Set(swift.receiver.requests.map(({ headers }) => headers["webhook-id"])).size).toBe(1);
  expect(swift.notices()).toHaveLength(waits.length + 2);
});

test("receivers that hang, redirect or answer without end hold up neither publishing nor others", async () => {
  const { app, sender, provider } = await mailingApp();
  const hanging = await provider("Hanging", () => undefined);
  const good = await provider("Good");
  await provider("Endless", answerWithoutEnd);
  await provider("Moved", (response) => response.writeHead(307, { location: `${good.receiver.url}/moved` }).end());
  for (let n = 1; n <= 7; n++) {
    await publishedZone(app, { geography_json: square(n, n) });
    await expect.poll(() => sender.look().then(() => good.notices())).toHaveLength(n);
  }
  const states = async (undelivered: string) =>
    (await listDeliveries(app, admin, new URLSearchParams({ undelivered }))).deliveries;
  await expect.poll(() => sender.look().then(() => states("true"))).toHaveLength(14);
  const toHanging = (await states("true")).filter(({ providerId }) => providerId === hanging.id);
  // None has timed out yet, so everything else happened while they hung.
  expect(toHanging.map(({ problem }) => problem)).toEqual(Array(7).fill(null));
  await expect.poll(() => hanging.receiver.requests).toHaveLength(5);
  expect((await states("true")).some(({ problem }) => problem?.includes("Redirects are not followed"))).toBe(true);
});

test("two senders send once, and one takes over what the other hands back or leaves", async () => {
  const { app, sender, send, provider } = await mailingApp();
  let hangs = false;
  const swift = await provider("Swift", (response) => hangs || response.end());
  const other = new Sender(app);
  await publishedZone(app);
  await Promise.all([sender.look(), other.look()]);
  await Promise.all([sender.settled(), other.settled()]);
  expect(swift.notices()).toHaveLength(1);

  hangs = true;
  await publishedZone(app);
  await other.look();
  await expect.poll(swift.notices).toHaveLength(2);
  hangs = false;
  await send();
  expect(swift.notices()).toHaveLength(2);
  app.skip(MINUTE);
  await send();
  expect(swift.notices()).toHaveLength(3);
  await other.stop();
  await send();
  expect(swift.notices()).toHaveLength(3);
});

test("names stay text in a mail's headers and body", async () => {
  const { app, mailbox, send, provider } = await mailingApp();
  const names = [
    '<img src=x> "Café" 🛴, a@b.example',
    "=?utf-8?Q?x=0D=0ABcc:_a@b.example?=",
    "a\u0085Bcc: a@b.example",
  ];
  await updateSettings(app, admin, { agencyName: names[0] });
  await provider(names[1], undefined, ["ops@swift.example"]);
  for (const name of names) {
    await publishedZone(app, { name });
    await send();
    const { subject, text, html, recipients, headers } = mailbox.letters.at(-1);
    expect(subject).toBe(`New zone: ${name.replace("\u0085", " ")} (${names[0]})`);
    expect([text.includes(name), html, recipients]).toEqual([true, undefined, ["ops@swift.example"]]);
    expect(headers.map(({ key }) => key)).not.toContain("bcc");
  }
});

test("mail to an unknown or removed contact is given up, and a wrong password is never shown", async () => {
  const { app, mailbox, send, provider } = await mailingApp();
  const swift = await provider("Swift", undefined, ["nobody@swift.example", "ops@swift.example"]);
  await publishedZone(app);
  await send();
  const mails = async () => (await listDeliveries(app, admin, all)).deliveries.filter(({ by }) => by === "mail");
  expect(await mails()).toMatchObject([
    { state: "failed", problem: expect.stringContaining("550 No such user") },
    { state: "delivered" },
  ]);
  await changeProvider(app, admin, swift.id, { contacts: [] });
  await sendAgain(app, admin, (await mails())[1].id);
  await send();
  expect((await mails())[0]).toMatchObject({ state: "failed", problem: "The contact was removed." });
  expect(mailbox.letters).toHaveLength(1);

  const wrong = mailbox.env.ZONEBOOK_SMTP_URL.replace("7391", "0000");
  const sending = sendMail(loadConfig({ ...app.env, ZONEBOOK_SMTP_URL: wrong }), "a@b.example", {
    subject: "",
    text: "",
  });
  await expect(sending).rejects.toThrow(/Wrong password: …$/);
  expect(() => loadConfig({ ...app.env, ZONEBOOK_MAIL_FROM: "" })).toThrow("ZONEBOOK_MAIL_FROM: is required");
});
