import { expect, test } from "vitest";
import { createToken } from "@/lib/access/tokens/create";
import { revokeToken } from "@/lib/access/tokens/revoke";
import { addComment } from "@/lib/consultation/add-comment";
import { importFiles } from "@/lib/imports/import-files";
import { listSources } from "@/lib/imports/sources/list";
import { checkDueSources } from "@/lib/imports/watch/keep-watching";
import { watchSource } from "@/lib/imports/watch/set";
import { reply } from "@/lib/notices/reply";
import { listRules } from "@/lib/policies/list-rules";
import { sendProposalBack, submitProposal } from "@/lib/proposals/review";
import { addProvider } from "@/lib/providers/save";
import { welcomeProvider } from "@/lib/providers/welcome";
import { updateSettings } from "@/lib/settings/update";
import { openTestApp, testApp } from "@/testing/app";
import { share } from "@/testing/consultation";
import { bay, bayFile } from "@/testing/editions";
import { addJurisdiction } from "@/testing/jurisdictions";
import { mailingApp } from "@/testing/notices";
import { approve, ending, propose, publishingRule, publishingZone } from "@/testing/proposals";
import { draftPolicy, publishedPolicy } from "@/testing/published-policies";
import { testReceiver } from "@/testing/temporary";
import { DAY, HOUR } from "@/testing/time";
import { crowd, watchedCity } from "@/testing/watched-city";
import { admin, draftZone, person, planner, publishedZone } from "@/testing/zones";
import { readToday } from "./read";

const viewer = person("viewer");
const ofDoral = person("admin", "Doral's admin", ["doral"]);

async function rowsOf(app, topic, actor = admin) {
  return (await readToday(app, actor)).sections.find((section) => section.topic === topic)?.rows ?? [];
}
const linesOf = async (app, topic, actor = admin) =>
  (await rowsOf(app, topic, actor)).map(({ title, action }) => `${title} → ${action}`);

test("a new installation is a checklist that ticks itself, and then nothing needs attention", async () => {
  const app = await testApp();
  const nothing = { boundary: false, rule: false, providers: false, mail: false, search: false };
  expect(await readToday(app, admin)).toMatchObject({ checklist: nothing, sections: [] });
  expect((await readToday(app, planner)).checklist).toBeNull();
  expect((await readToday((await mailingApp()).app, admin)).checklist).toEqual({ ...nothing, mail: true });

  const boundary = await publishedZone(app, { geography_type: "municipal_boundary" });
  await draftPolicy(app, [boundary]);
  expect((await readToday(app, admin)).checklist).toEqual({ ...nothing, boundary: true });
  await publishedPolicy(app, [boundary]);
  await addProvider(app, admin, { name: "Swift", endsAt: app.now() + DAY });
  await updateSettings(app, admin, { geocoderUrl: "http://127.0.0.1/search" });
  const { checklist } = await readToday(app, admin);
  expect(checklist).toEqual({ boundary: true, rule: true, providers: true, mail: false, search: true });

  await publishedZone(app, { name: "With no rule" });
  app.skip(31 * DAY);
  const figures = { rulesInForce: 1, zonesInForce: 1, inReview: 0, providers: 0 };
  expect(await readToday(app, admin)).toMatchObject({ checklist: null, sections: [], figures });
});

test("a proposal waits for those who can approve it, and once it is sent back, for its author", async () => {
  const app = await testApp();
  await addJurisdiction(app, "doral");
  const submitted = async (title, drafter = planner) => {
    const id = await propose(app, [publishingZone(await draftZone(app, {}, drafter))], { title });
    await submitProposal(app, planner, id, {});
    return id;
  };
  const id = await submitted("Harbour");
  await submitted("Quay", admin);
  expect(await linesOf(app, "waiting")).toEqual(["Harbour → Review", "Quay → Review"]);
  for (const other of [planner, viewer, ofDoral]) expect(await linesOf(app, "waiting", other)).toEqual([]);
  await updateSettings(app, admin, { requireSecondPerson: true });
  expect(await linesOf(app, "waiting")).toEqual(["Harbour → Review"]);

  await sendProposalBack(app, admin, id, { comment: "Too wide" });
  expect(await rowsOf(app, "waiting", planner)).toMatchObject([
    { action: "Revise", detail: "Sent back by admin · Too wide", path: `/admin/changes/${id}` },
  ]);
  for (const other of [admin, person("planner", "Other")]) expect(await linesOf(app, "waiting", other)).toEqual([]);

  for (const title of "ABCDEF") await submitted(title);
  expect(await linesOf(app, "waiting")).toEqual(["6 changes wait for approval → Review"]);
});

test("what waits is told with its date, or its rule's or zone's, and with that this has passed", async () => {
  const app = await testApp();
  const day = (date) => Date.UTC(2036, 2, date);
  const zone = await publishedZone(app);
  const submit = async (change, fields) => submitProposal(app, planner, await propose(app, [change], fields), {});
  await submit(publishingZone(await draftZone(app)), { effective_date: day(1) });
  await submit(publishingRule(await draftPolicy(app, [zone], { start_date: day(2) })));
  await submit(publishingZone(await draftZone(app, { effective_date: day(3) })));
  await submit({ ...ending(await publishedPolicy(app, [zone])), at: day(4) });
  await submit(publishingRule(await draftPolicy(app, [zone])));
  app.skip(day(2) + HOUR - app.now());
  expect((await rowsOf(app, "waiting")).map(({ detail }) => detail.split(" · ")[1])).toEqual([
    "For 1 Mar 2036, 00:00 UTC, which has passed",
    "For 2 Mar 2036, 00:00 UTC, which has passed",
    "For 3 Mar 2036, 00:00 UTC",
    "For 4 Mar 2036, 00:00 UTC",
    undefined,
  ]);
});

test("the next 14 days are told by decision and by rule, and many of a kind are one row", async () => {
  const app = await testApp();
  await addJurisdiction(app, "doral");
  const start = app.now();
  const day = (count) => start + count * DAY;
  const zone = await publishedZone(app);
  const old = await publishedPolicy(app, [zone], { name: "Old ban" });
  await publishedPolicy(app, [zone], { name: "Fair", end_date: day(2) });
  await publishedPolicy(app, [zone], { name: "Far off", start_date: day(15) });
  const inDoral = await publishedZone(app, { jurisdiction: "doral" });
  await publishedPolicy(app, [inDoral], { name: "Doral's", jurisdiction: "doral", start_date: day(5) });
  app.skip(HOUR);
  const harbour = await draftZone(app, { name: "Harbour" });
  const changes = [publishingZone(harbour), publishingRule(await draftPolicy(app, [harbour])), ending(old)];
  await approve(app, await propose(app, changes, { effective_date: day(5) }));
  for (const name of "ABCDEF") await publishedZone(app, { name, effective_date: day(9) });

  expect(await rowsOf(app, "soon")).toMatchObject([
    { title: "Fair", detail: expect.stringContaining("Rule ends"), path: expect.stringMatching("^/admin/policies/") },
    { title: "Ordinance", path: expect.stringMatching("^/admin/changes/") },
    { title: "Doral's", detail: expect.stringContaining("Rule starts") },
    {
      title: "6 zones take effect",
      path: `/admin/changes?view=calendar&day=${new Date(day(9)).toISOString().slice(0, 10)}`,
    },
  ]);
  expect(await linesOf(app, "soon", ofDoral)).toEqual(["Doral's → Open"]);
  expect((await readToday(app, ofDoral)).figures).toMatchObject({ rulesInForce: 2, zonesInForce: 0 });
  app.skip(10 * DAY);
  expect((await readToday(app, ofDoral)).figures.zonesInForce, "its rule has started").toBe(1);
  expect(await linesOf(app, "soon")).toEqual(["Far off → Open"]);
});

test("a city's figure counts the live rules of its list, the agency's among them", async () => {
  const app = await testApp();
  await addJurisdiction(app, "doral");
  await addJurisdiction(app, "miami");
  const { id: lime } = await addProvider(app, admin, { name: "Lime" });
  const shared = await publishedZone(app);
  await publishedPolicy(app, [shared]);
  await publishedPolicy(app, [shared], { private: true, provider_ids: [lime] });
  for (const jurisdiction of ["doral", "miami"])
    await publishedPolicy(app, [await publishedZone(app, { jurisdiction })], { jurisdiction });
  app.skip(HOUR);
  const counts = async (actor, key) => [
    (await readToday(app, actor, key)).figures.rulesInForce,
    (await listRules(app, actor, key)).filter(({ status }) => status === "live").length,
  ];
  expect(await counts(admin, undefined)).toEqual([4, 4]);
  expect(await counts(admin, "doral")).toEqual([3, 3]);
  expect(await counts(ofDoral, "doral")).toEqual([2, 2]);
  expect((await readToday(app, ofDoral)).figures.rulesInForce).toBe(2);
});

test("a provider is listed while it is owed a welcome, silent, behind or out of reach of any notice", async () => {
  const app = await testApp();
  await addJurisdiction(app, "miami");
  const { id } = await addProvider(app, admin, { name: "Swift", jurisdictions: ["miami"] });
  expect(await linesOf(app, "providers")).toEqual(["Swift is owed a welcome → Welcome"]);
  expect(await linesOf(app, "providers", viewer)).toEqual(["Swift is owed a welcome → Open"]);
  expect(await linesOf(app, "providers", ofDoral)).toEqual([]);

  await welcomeProvider(app, admin, id);
  await createToken(app, admin, { name: "Poller", scopes: [], providerId: id });
  expect(await linesOf(app, "providers")).toEqual([]);
  app.skip(2 * DAY);
  expect(await linesOf(app, "providers")).toEqual(["Swift has gone quiet → Follow up"]);
  await app.db.write(admin, ({ tx, now }) => tx.token.updateMany({ data: { lastUsedAt: now } }));
  expect(await linesOf(app, "providers")).toEqual(["Swift is behind → Follow up"]);
  app.skip(2 * DAY);
  const detailOn = async (server) => (await readToday(server, admin)).sections.at(-1).rows[0].detail;
  expect(await detailOn(app)).toBe("Its welcome is not acknowledged");
  expect(await detailOn(await openTestApp(app.config, app.now))).toMatch(
    /only been running since .* missed its polls$/,
  );
  for (const token of await app.db.read.token.findMany()) await revokeToken(app, admin, token.id);
  expect(await linesOf(app, "providers")).toEqual(["Swift cannot be told → Follow up"]);
});

test("a provider over a cap is listed with its figure", async () => {
  const { app, boundary, rule, operator, after } = await watchedCity();
  await rule("Cap", "fleet-cap", { zones: [boundary], limit: 2 });
  await operator({ vehicles: crowd(3, 900, 900) }, { name: "Swift" });
  await after(0);
  const row = (await rowsOf(app, "providers")).find(({ title }) => title === "Swift is outside a limit");
  expect([row.detail, row.path]).toEqual(["Cap: 3 of 2", "/admin/vehicles?view=figures"]);
});

test("permits and working tokens are listed in their last 30 days, tokens only for those who manage them", async () => {
  const app = await testApp();
  const token = (name, days) =>
    createToken(app, admin, { name, scopes: ["policies:read"], expiresAt: app.now() + days * DAY });
  await addProvider(app, admin, { name: "Swift", endsAt: app.now() + 29 * DAY });
  await addProvider(app, admin, { name: "Lasting", endsAt: app.now() + 31 * DAY });
  await token("GIS", 29);
  await token("Lasting", 31);
  await revokeToken(app, admin, (await token("Revoked", 5)).id);
  expect(await linesOf(app, "expiring")).toEqual(["The permit of Swift → Extend or end", "The token “GIS” → Replace"]);
  for (const other of [planner, viewer, ofDoral]) {
    expect(await linesOf(app, "expiring", other)).toEqual(["The permit of Swift → Open"]);
  }
  // The filter narrows what is listed, and not what the admin may do.
  const { sections } = await readToday(app, admin, "doral");
  expect(sections.flatMap(({ rows }) => rows.map(({ action }) => action))).toEqual([
    "Welcome",
    "Welcome",
    "Extend or end",
  ]);
});

test("a provider's token is listed only if its permit goes on, and until a lasting one is in use", async () => {
  const app = await testApp();
  const inDays = (days) => app.now() + days * DAY;
  const { id } = await addProvider(app, admin, { name: "Swift" });
  const leaving = await addProvider(app, admin, { name: "Leaving", endsAt: inDays(5) });
  const token = (name, providerId, days) =>
    createToken(app, admin, { name, scopes: [], providerId, expiresAt: inDays(days) });
  await token("Old", id, 10);
  await token("Outlasting", leaving.id, 10);
  const lasting = await token("New", id, 300);
  const permit = { title: "The permit of Leaving" };
  expect(await rowsOf(app, "expiring")).toMatchObject([
    permit,
    { title: "The token “Old”", path: `/admin/providers/${id}` },
  ]);
  await app.db.write(admin, ({ tx, now }) =>
    tx.token.updateMany({ where: { id: lasting.id }, data: { lastUsedAt: now } }),
  );
  expect(await rowsOf(app, "expiring")).toMatchObject([permit]);
});

test("unanswered comments are one row for each proposal", async () => {
  const app = await testApp();
  const id = await propose(app, [publishingRule(await draftPolicy(app, [await publishedZone(app)]))]);
  const { link } = await share(app, id);
  for (const text of ["Too wide", "Too soon"]) await addComment(app, link, { text }, "192.0.2.1");
  expect(await rowsOf(app, "comments")).toMatchObject([
    { detail: expect.stringContaining("2 unanswered comments"), action: "Answer", path: `/admin/changes/${id}` },
  ]);
  expect(await linesOf(app, "comments", viewer)).toEqual(["Ordinance → Open"]);
  expect(await linesOf(app, "comments", ofDoral)).toEqual([]);
});

test("a provider's comments on notices are one row for a week, for those who reach the notices", async () => {
  const { app, provider, send } = await mailingApp();
  const { id } = await provider("Swift");
  await publishedPolicy(app, [await publishedZone(app)], { name: "Fair" });
  await send();
  const notice = await app.db.read.notice.findFirstOrThrow({ where: { kind: "policy" } });
  const answer = { author: "Sam", credential: { words: "a link", issuedBy: null, reach: null }, acknowledges: false };
  for (const comment of ["Too soon", "Too wide"]) await reply(app, notice, { ...answer, comment });
  expect(await rowsOf(app, "comments")).toMatchObject([
    {
      title: "Swift commented",
      detail: expect.stringMatching(/Fair.*1 earlier comment$/),
      path: `/admin/providers/${id}`,
    },
  ]);
  expect(await linesOf(app, "comments", ofDoral)).toEqual([]);
  app.skip(8 * DAY);
  expect(await linesOf(app, "comments")).toEqual([]);
});

test("a watched source is listed when it has changed, once, and when its check fails", async () => {
  const { app, staff } = await mailingApp();
  const files = bayFile([bay(1), bay(2)]);
  const served = { status: 200, bytes: files[0].bytes };
  const server = await testReceiver((response) => response.writeHead(served.status).end(served.bytes));
  const address = `${server.url}/${files[0].name}`;
  await importFiles(app, admin, files, { grouping: "feature", nameField: "name", address, publish: true });
  const [{ id }] = await listSources(app, admin);
  await watchSource(app, await staff("Pat", "admin"), id, { every: "day" });
  const nextDay = async (answer) => {
    Object.assign(served, answer);
    app.skip(DAY + HOUR);
    await checkDueSources(app);
    return linesOf(app, "sources");
  };
  expect(await nextDay({})).toEqual([]);
  const changed = "“bays” has changed → Review";
  expect(await nextDay({ bytes: bayFile([bay(1), bay(2), bay(3)])[0].bytes })).toEqual([changed]);
  expect(await nextDay({ status: 404 })).toEqual([changed, "“bays” could not be checked → Check now"]);
  expect(await linesOf(app, "sources", viewer)).toEqual(["“bays” has changed → Open"]);
  expect(await linesOf(app, "sources", ofDoral)).toEqual([]);

  const [{ path, detail }] = await rowsOf(app, "sources");
  await submitProposal(app, planner, path.replace("/admin/changes/", ""), {});
  expect(await rowsOf(app, "waiting")).toMatchObject([{ path, detail: expect.stringContaining(detail) }]);
  expect(await linesOf(app, "sources")).toEqual(["“bays” could not be checked → Check now"]);
  expect(await linesOf(app, "sources", planner)).toContain(changed);

  // "Check now" only looks, and that is enough for the watch to try again.
  served.status = 200;
  await importFiles(app, admin, files, { grouping: "feature", nameField: "name", address, source: id, dryRun: true });
  await checkDueSources(app);
  expect(await linesOf(app, "sources")).toEqual([]);
});
