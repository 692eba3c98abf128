import { randomUUID } from "node:crypto";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { authenticateToken } from "@/lib/access/tokens/authenticate";
import { createToken } from "@/lib/access/tokens/create";
import { listTokens } from "@/lib/access/tokens/list";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { openNotice, replyByLink } from "@/lib/notices/by-link";
import { listOwnNotices, replyByToken } from "@/lib/notices/by-token";
import { addChanges } from "@/lib/proposals/changes";
import { createProposal } from "@/lib/proposals/create";
import { previewProposal } from "@/lib/proposals/preview";
import { publishStoredProposal } from "@/lib/proposals/publish";
import { updateSettings } from "@/lib/settings/update";
import { testApp } from "@/testing/app";
import { addJurisdiction, jurisdiction } from "@/testing/jurisdictions";
import { mailingApp } from "@/testing/notices";
import { publishedPolicy, readFeed } from "@/testing/published-policies";
import { square } from "@/testing/shapes";
import { DAY, HOUR } from "@/testing/time";
import { admin, planner, publishedZone } from "@/testing/zones";
import { publiclyNamedProviders } from "./names";
import { proposeEndingOwnRules } from "./own-rules";
import { readProvider, readProviderLists } from "./read";
import { exportReceipts, readReceipts } from "./receipts";
import { addProvider, changeProvider, removeProvider } from "./save";
import { addWebhook } from "./webhooks";
import { welcomeProvider } from "./welcome";

const POLICIES = "/mds/2.0/policies";
const forbidden = { code: "forbidden" };
const bearing = (token) => ({ authorization: `Bearer ${token}` });
const linkIn = (text) => /\/notice\?token=(\S+)/.exec(text)[1];
const acknowledge = (app, text) => replyByLink(app, { token: linkIn(text), name: "Dispatch", acknowledge: true });
const ownNotices = async (app, { authorization }, since = "0") =>
  (await listOwnNotices(app, await authenticateToken(app, authorization), new URLSearchParams({ since }))).notices;

async function county() {
  const mailing = await mailingApp();
  for (const key of ["miami", "doral"]) await addJurisdiction(mailing.app, key);
  const zone = await publishedZone(mailing.app);
  await mailing.send();
  const rule = (name, fields = {}) => publishedPolicy(mailing.app, [zone], { name, ...fields });
  return { ...mailing, rule, miami: await mailing.staff("Mia", "admin", ["miami"]) };
}

test("a newcomer needs only a name, and is up to date once it acknowledges its welcome", async () => {
  const { app, mailbox, send, staff } = await mailingApp();
  const chief = await staff("Chief", "admin");
  const zone = await publishedZone(app);
  const ban = await publishedPolicy(app, [zone], { name: "Ban" });
  await publishedPolicy(app, [zone], { name: "Fair", start_date: app.now() + 9 * DAY });
  await publishedPolicy(app, [zone], { name: "Over", end_date: app.now() + HOUR });
  await publishedPolicy(app, [zone], { name: "Another's", provider_ids: [randomUUID()], private: true });
  await send();
  app.skip(2 * HOUR);
  const { id } = await addProvider(app, chief, { name: "Swift" });
  await changeProvider(app, chief, id, { contacts: ["ops@swift.example"] });
  expect(await readProvider(app, admin, id)).toMatchObject({ mdsId: null, status: "new", welcome: "owed" });

  const lost = await welcomeProvider(app, chief, id);
  await send();
  const { token } = await welcomeProvider(app, chief, id);
  await send();
  expect((await readFeed(app, POLICIES, bearing(lost.token))).status).toBe(401);
  const { subject, text } = mailbox.to("ops@swift.example")[1];
  expect(subject).toBe("Welcome: 2 rules to acknowledge (Zonebook)");
  expect([text.includes(`http://127.0.0.1:3000${POLICIES}`), text.includes(token)]).toEqual([true, false]);
  expect(await openNotice(app, linkIn(text))).toMatchObject({
    changes: [{ headline: "Ban" }, { headline: "Fair" }],
    welcome: { token },
  });
  await readFeed(app, POLICIES, bearing(token));
  await send();
  expect((await readProvider(app, admin, id)).status, "fetching is not acknowledging").toBe("waiting");
  const [{ sequence }] = await ownNotices(app, bearing(token));
  expect(await ownNotices(app, bearing(token), String(sequence))).toHaveLength(1);
  expect((await acknowledge(app, text)).welcome.token).toBeNull();

  const mdsId = randomUUID();
  await changeProvider(app, chief, id, { mdsId });
  expect(await readProvider(app, admin, id)).toMatchObject({ id: mdsId, mdsId, status: "current" });
  const issuer = "Chief (chief@example.gov)";
  expect(await readReceipts(app, planner, ban.policy_id)).toMatchObject([
    {
      providerId: mdsId,
      status: "acknowledged",
      fetched: { issuedBy: issuer },
      acknowledgedWith: "a link mailed to ops@swift.example",
      acknowledgementIssuer: issuer,
    },
  ]);
  await publishedPolicy(app, [zone], { name: "Own", provider_ids: [mdsId], private: true });
  expect((await readFeed(app, POLICIES, bearing(token))).names).toContain("Own");
  await expect(changeProvider(app, chief, id, { mdsId: randomUUID() })).rejects.toThrow("a published rule names");
});

const ENDINGS = {
  "by the clock": async (app, id) => {
    await changeProvider(app, admin, id, { endsAt: app.now() + HOUR });
    app.skip(HOUR);
  },
  "at once": (app, id) => removeProvider(app, admin, id),
  "by leaving it out of the settings": (app) => updateSettings(app, admin, { providers: [] }),
};

test.each(Object.keys(ENDINGS))(
  "a permit that ends %s stops everything, and a new one revives nothing",
  async (way) => {
    const { app, mailbox, send, provider } = await mailingApp();
    const zone = await publishedZone(app);
    await send();
    const swift = await provider("Swift", (response) => response.writeHead(500).end(), ["ops@swift.example"]);
    const cap = await publishedPolicy(app, [zone], { name: "Cap", provider_ids: [swift.id] });
    await publishedPolicy(app, [zone], { name: "Secret", provider_ids: [swift.id], private: true });
    const { headers, names } = await readFeed(app, POLICIES, swift.headers);
    expect(names).toContain("Secret");
    await send();
    const heard = () => [swift.receiver.requests.length, mailbox.letters.length];
    const before = heard();

    async function expectStopped() {
      for (const sent of [swift.headers, { ...swift.headers, "if-none-match": headers.ETag }]) {
        expect((await readFeed(app, POLICIES, sent)).status).toBe(401);
      }
      await expect(acknowledge(app, mailbox.letters[0].text)).rejects.toThrow("has ended");
      await publishedZone(app, { geography_json: square(1, 1) });
      app.skip(HOUR);
      await send();
      expect(heard()).toEqual(before);
      expect(await readReceipts(app, admin, cap.policy_id)).toMatchObject([
        { providerName: "Swift", status: "fetched" },
      ]);
      expect(await publiclyNamedProviders(app)).toEqual([{ id: swift.id, name: "Swift" }]);
    }
    await ENDINGS[way](app, swift.id);
    await expectStopped();
    expect(await readProviderLists(app, admin)).toMatchObject({ providers: [], ended: [{ status: "ended" }] });
    expect(await listTokens(app, admin)).toMatchObject([{ status: "ended" }]);
    expect((await updateSettings(app, admin, {})).providers).toEqual([]);
    const poller = { name: "Poller", scopes: [], providerId: swift.id };
    await expect(createToken(app, admin, poller)).rejects.toThrow("has ended");
    await expect(welcomeProvider(app, admin, swift.id)).rejects.toThrow("has ended");
    await expect(addWebhook(app, admin, { ...poller, url: swift.receiver.url })).rejects.toThrow("has ended");
    await expect(changeProvider(app, admin, swift.id, { endsAt: null })).rejects.toThrow("has ended");

    await updateSettings(app, admin, { providers: [{ id: swift.id, name: "Swift" }] });
    await expectStopped();
    const renewed = { webhooks: [], contacts: [], welcome: "owed", earlierPermits: [{ endsAt: expect.any(Number) }] };
    expect(await readProvider(app, admin, swift.id)).toMatchObject(renewed);
    const { token } = await createToken(app, admin, poller);
    expect(await ownNotices(app, bearing(token))).toMatchObject([{ title: "New zone: Old Town" }]);
  },
);

test("a permit can end on a past date, but not before it began, was added or was renewed", async () => {
  const app = await testApp();
  app.skip(DAY);
  const addedAt = app.now();
  const { id } = await addProvider(app, admin, { name: "Swift" });
  const mdsId = randomUUID();
  await changeProvider(app, admin, id, { mdsId });
  const end = (endsAt, fields) => changeProvider(app, admin, mdsId, { endsAt, ...fields });
  app.skip(3 * DAY);
  for (const endsAt of [Date.UTC(2020, 0, 1), addedAt - HOUR]) {
    await expect(end(endsAt)).rejects.toThrow("must not be before this permit was added");
  }
  await expect(end(addedAt + HOUR, { startsAt: addedAt + DAY })).rejects.toThrow("must be after the start");
  await end(addedAt + DAY);
  expect(await readProvider(app, admin, mdsId)).toMatchObject({ permit: "ended", endsAt: addedAt + DAY });

  await addProvider(app, admin, { id: mdsId, name: "Swift" });
  await expect(end(addedAt + 2 * DAY)).rejects.toThrow("must not be before this permit was added");
});

test("staff are offered the end of its own rules, as a proposal for the day that its permit ends", async () => {
  const app = await testApp();
  const zone = await publishedZone(app);
  const { id } = await addProvider(app, admin, { id: randomUUID(), name: "Swift" });
  const other = await addProvider(app, admin, { id: randomUUID(), name: "Glide" });
  const endsAt = app.now() + 10 * DAY;
  const rule = (name, fields = {}) => publishedPolicy(app, [zone], { name, provider_ids: [id], ...fields });
  const cap = await rule("Cap");
  await rule("Next cap", { prev_policies: [cap.policy_id], start_date: endsAt + DAY });
  await rule("Secret", { private: true });
  await rule("Short", { end_date: endsAt });
  await rule("Shared", { provider_ids: [id, other.id] });
  await rule("For all", { provider_ids: undefined });
  const offered = async () => (await readProvider(app, planner, id)).ownRules;
  expect((await offered()).names).toEqual([]);

  await changeProvider(app, admin, id, { endsAt });
  const proposal = await proposeEndingOwnRules(app, planner, id);
  expect(await offered()).toEqual({ names: ["Cap", "Next cap", "Secret"], proposalId: proposal.id });
  expect(await proposeEndingOwnRules(app, planner, id)).toEqual(proposal);
  const { basis, problems } = await previewProposal(app, admin, proposal.id);
  expect(problems).toEqual([]);
  await publishStoredProposal(app, admin, proposal.id, { basis, acknowledged: true });
  expect(await offered()).toEqual({ names: [], proposalId: null });

  const { body } = await readFeed(app, POLICIES);
  const stoppers = (policyId) => body.policies.filter(({ prev_policies }) => prev_policies?.includes(policyId));
  expect(Math.min(...stoppers(cap.policy_id).map(({ start_date }) => start_date))).toBe(endsAt);
});

test("a provider hears only of where it serves, and of the county", async () => {
  const { app, send, provider, rule, miami } = await county();
  const swift = await provider("Swift");
  await changeProvider(app, admin, swift.id, { jurisdictions: ["miami", "doral"], contacts: ["ops@swift.example"] });
  const secret = await rule("Miami's secret", { jurisdiction: "miami", provider_ids: [swift.id], private: true });
  expect((await readFeed(app, POLICIES, swift.headers)).names).toEqual(["Miami's secret"]);
  await send();
  expect((await readProvider(app, miami, swift.id)).contacts).toEqual(["ops@swift.example"]);

  await changeProvider(app, miami, swift.id, { jurisdictions: ["doral"] });
  expect((await readProvider(app, miami, swift.id)).contacts).toEqual([]);
  expect((await readFeed(app, POLICIES, swift.headers)).names).toEqual([]);
  const missed = await rule("Miami's ban", { jurisdiction: "miami" });
  await publishedZone(app, { name: "Bayfront", geography_json: square(1, 1), jurisdiction: "miami" });
  await addJurisdiction(app, "hialeah");
  await rule("Doral's ban", { jurisdiction: "doral" });
  await rule("County ban");
  await readFeed(app, POLICIES, swift.headers);
  await send();
  const heard = swift.notices().map(({ title }) => title.replace("New rule: ", ""));
  expect(heard.sort()).toEqual(["County ban", "Doral's ban", "Miami's secret"]);
  expect(await readReceipts(app, miami, missed.policy_id)).toEqual([]);
  expect(await readReceipts(app, miami, secret.policy_id)).toMatchObject([{ status: "fetched" }]);
  expect((await readProviderLists(app, miami)).providers).toEqual([]);

  await changeProvider(app, admin, swift.id, { jurisdictions: null });
  expect((await readProvider(app, admin, swift.id)).status, "it has not heard of Miami's ban").toBe("new");
});

test("a city's admin manages that city's permits, and cannot harm a provider that also serves elsewhere", async () => {
  const { app, miami } = await county();
  const local = await addProvider(app, miami, { name: "Local" });
  await changeProvider(app, miami, local.id, { permitNumber: "M-1", endsAt: app.now() + DAY });
  expect(await readProvider(app, miami, local.id)).toMatchObject({ jurisdictions: ["miami"], permitNumber: "M-1" });
  for (const jurisdictions of [null, ["doral"], ["doral", "miami"]]) {
    await expect(addProvider(app, miami, { name: "Wider", jurisdictions })).rejects.toMatchObject(forbidden);
    await expect(changeProvider(app, miami, local.id, { jurisdictions })).rejects.toMatchObject(forbidden);
    const { id } = await addProvider(app, admin, { name: `Serves ${jurisdictions}`, jurisdictions });
    const changes = [{ name: "X" }, { contacts: [miami.email] }, { endsAt: app.now() }, { jurisdictions: ["miami"] }];
    for (const change of changes) await expect(changeProvider(app, miami, id, change)).rejects.toMatchObject(forbidden);
    await expect(removeProvider(app, miami, id)).rejects.toMatchObject(forbidden);
    await expect(welcomeProvider(app, miami, id)).rejects.toMatchObject(forbidden);
  }
  const unlisted = randomUUID();
  await createToken(app, admin, { name: "The county's", scopes: [], providerId: unlisted });
  await expect(addProvider(app, miami, { id: unlisted, name: "Taken" })).rejects.toThrow("beyond your jurisdictions");
  await removeProvider(app, miami, local.id);
});

test("what a city's admin issues makes receipts only in that city, and they name the admin", async () => {
  const { app, mailbox, send, rule, miami } = await county();
  const everywhere = await addProvider(app, admin, { name: "Swift" });
  const elsewhere = await addProvider(app, admin, { name: "Glide", jurisdictions: ["doral"] });
  const local = await addProvider(app, miami, { name: "Local", contacts: ["ops@local.example"] });
  const tokenFor = (providerId) =>
    createToken(app, miami, { name: "Mine", scopes: [], jurisdictions: ["miami"], providerId });
  for (const id of [elsewhere.id, randomUUID()]) await expect(tokenFor(id)).rejects.toMatchObject(forbidden);
  const headers = bearing((await tokenFor(everywhere.id)).token);
  const ofCounty = await rule("County ban");
  const ofMiami = await rule("Miami's ban", { jurisdiction: "miami" });
  expect((await readFeed(app, POLICIES, headers)).names).toHaveLength(2);
  await send();

  const { notices } = await readProvider(app, admin, everywhere.id);
  expect(notices.map(({ status }) => status)).toEqual(["fetched", "unconfirmed"]);
  const bearer = await authenticateToken(app, headers.authorization);
  await expect(replyByToken(app, bearer, { id: notices[1].id, acknowledges: true }, {})).rejects.toThrow("no notice");
  await acknowledge(app, (await ownNotices(app, headers))[0].links.acknowledge);
  const letter = mailbox.to("ops@local.example").find(({ subject }) => subject.includes("County ban"));
  await expect(acknowledge(app, letter.text)).rejects.toMatchObject(forbidden);
  await acknowledge(app, (await welcomeProvider(app, miami, local.id)).link);

  const unheard = { fetched: null, acknowledgedAt: null };
  expect(await readReceipts(app, admin, ofCounty.policy_id)).toMatchObject([unheard, unheard, unheard]);
  const csv = Buffer.from((await exportReceipts(app, admin, ofMiami.policy_id)).bytes).toString();
  const issuer = "Mia (mia@example.gov)";
  expect(Papa.parse(csv, { header: true, skipEmptyLines: true }).data).toMatchObject([
    { provider: "Local", told_in: "welcome", acknowledged_with_issued_by: issuer },
    {
      provider: "Swift",
      token_issued_by: issuer,
      acknowledged_with: "a link that came with the token “Mine”",
      acknowledged_with_issued_by: issuer,
    },
  ]);

  await welcomeProvider(app, admin, local.id);
  await acknowledge(app, letter.text);
  await changeProvider(app, miami, local.id, { contacts: [] });
  await expect(openNotice(app, linkIn(letter.text))).rejects.toThrow("was removed");
});

test("no two providers share a name, by any way in, and a stale form is refused", async () => {
  const app = await testApp();
  const swift = await addProvider(app, admin, { id: randomUUID(), name: "Swift Wheels" });
  const glide = await addProvider(app, admin, { name: "Glide" });
  const name = "SWIFT  wheels";
  const taken = "is already the name of another provider";
  await expect(addProvider(app, admin, { name })).rejects.toThrow(taken);
  await expect(changeProvider(app, admin, glide.id, { name })).rejects.toThrow(taken);
  const list = (providers) => updateSettings(app, admin, { providers }).then((settings) => settings.providers);
  await expect(list([swift, glide, { id: randomUUID(), name }])).rejects.toThrow(/^providers\.2\.name/);
  await expect(changeProvider(app, admin, glide.id, { mdsId: swift.id })).rejects.toThrow("already that of Swift");

  const withMdsId = [{ ...glide, id: randomUUID() }, swift];
  expect(await list(withMdsId)).toEqual(withMdsId);
  const swapped = withMdsId.map(({ id }, index) => ({ id, name: withMdsId[1 - index].name }));
  expect(await list(swapped)).toEqual(swapped);
  expect((await readProviderLists(app, admin)).ended).toEqual([]);

  await changeProvider(app, admin, swift.id, { contacts: ["ops@swift.example"] });
  const stale = { permitNumber: "P-1", contacts: [], seen: { permitNumber: "", contacts: [] } };
  await expect(changeProvider(app, admin, swift.id, stale)).rejects.toMatchObject({ data: { reason: "stale" } });
});

test("no two jurisdictions have keys that differ only in case", async () => {
  const app = await testApp();
  await addJurisdiction(app, "miami");
  await expect(addJurisdiction(app, "Miami")).rejects.toThrow("“Miami” is already taken, as “miami”");
  const twins = [jurisdiction("doral"), jurisdiction("DORAL")];
  await expect(createJurisdictions(app, admin, twins)).rejects.toThrow("already taken");
  for (const all of [[jurisdiction("MIAMI")], twins]) {
    const { id } = await createProposal(app, admin, { title: "New towns" });
    const changes = all.map((fields) => ({ action: "create", kind: "jurisdiction", id: randomUUID(), fields }));
    await addChanges(app, admin, id, { changes });
    expect((await previewProposal(app, admin, id)).problems).not.toEqual([]);
  }
});
