import { expect, test } from "vitest";
import { createJurisdictions } from "@/lib/adapters/create-jurisdictions";
import { withdrawProposal } from "@/lib/proposals/changes";
import { updateSettings } from "@/lib/settings/update";
import { openTestApp } from "@/testing/app";
import { bay, bayFile, zonesInForce } from "@/testing/editions";
import { mailingApp } from "@/testing/notices";
import { approve } from "@/testing/proposals";
import { plotRule, ruleSheet, rulesOfFeed, rulesOfRows } from "@/testing/rule-editions";
import { testReceiver } from "@/testing/temporary";
import { DAY, HOUR } from "@/testing/time";
import { admin } from "@/testing/zones";
import { importFiles } from "../import-files";
import { importRules } from "../rules/import-rules";
import { listSources, sourcesNeedingAttention } from "../sources/list";
import { checkDueSources } from "./keep-watching";
import { watchSource } from "./set";

const BAYS = [1, 2, 3, 4, 5, 6].map((number) => bay(number));
const MOVED = [bay(1, { north: 30 }), ...BAYS.slice(1)];

/** A published source on a server of its own, which Pat watches. */
async function watching({ every = "day", files = bayFile(BAYS), take = importFiles, choices = {} } = {}) {
  const { app, mailbox, send, staff } = await mailingApp();
  await createJurisdictions(
    app,
    admin,
    ["miami", "doral"].map((key) => ({ agency_key: key, description: key })),
  );
  const served = { status: 200, bytes: files[0].bytes };
  const server = await testReceiver((response) => response.writeHead(served.status).end(served.bytes));
  const address = `${server.url}/${files[0].name}`;
  await take(app, admin, files, { grouping: "feature", nameField: "name", address, publish: true, ...choices });
  const [{ id }] = await listSources(app, admin);
  const pat = await staff("Pat", "admin");
  await watchSource(app, pat, id, { every });
  await checkDueSources(app);

  /** Lets time pass, and gives the source as it is then listed. */
  async function after(milliseconds, edition = undefined) {
    if (edition) served.bytes = edition[0].bytes;
    app.skip(milliseconds);
    await checkDueSources(app);
    await send();
    return (await listSources(app, admin)).find((source) => source.id === id);
  }
  const published = () => app.db.read.ledgerEntry.count();
  const subjects = (person = pat) => mailbox.to(person.email).map(({ subject }) => subject);
  return { app, mailbox, staff, server, served, address, id, pat, after, published, subjects };
}

test("a watch prepares one proposal, keeps it up to date, tells staff each time, and publishes nothing", async () => {
  const { app, mailbox, server, pat, after, published, subjects } = await watching();
  const before = await published();
  const quiet = await after(DAY);
  expect([quiet.proposal, subjects(), await sourcesNeedingAttention(app, admin)]).toEqual([undefined, [], []]);
  expect(app.now() - quiet.readAt).toBeLessThan(HOUR);

  await after(DAY - HOUR, bayFile(MOVED));
  expect(server.requests).toHaveLength(2);
  const changed = await after(HOUR);
  expect(changed).toMatchObject({ proposal: { title: "New edition of bays" }, watch: { summary: "1 zone changed" } });
  expect(await sourcesNeedingAttention(app, admin)).toEqual([changed]);
  await after(DAY);
  const again = await after(DAY, bayFile([...MOVED, bay(7)]));
  expect([again.proposal, again.watch.summary]).toEqual([changed.proposal, "1 zone added, 1 changed"]);
  expect(subjects()).toEqual(["“bays” has changed", "“bays” has changed again"]);
  expect(mailbox.to(pat.email)[1].text).toContain(`/admin/changes/${again.proposal.id}`);
  expect(await published()).toBe(before);

  await approve(app, again.proposal.id);
  expect(await zonesInForce(app, app.now() + HOUR)).toHaveLength(7);
  expect((await after(DAY)).proposal).toBeUndefined();
  expect(subjects()).toHaveLength(2);
});

test("a weekly watch is checked by one of two instances, and not once it is stopped", async () => {
  const { app, server, id, pat, after } = await watching({ every: "week" });
  const other = await openTestApp(app.config, app.now);
  await after(6 * DAY);
  expect(server.requests).toHaveLength(1);
  app.skip(DAY);
  await Promise.all([checkDueSources(app), checkDueSources(other)]);
  expect(server.requests).toHaveLength(2);
  await watchSource(app, pat, id, { every: null });
  expect((await after(30 * DAY)).watch).toBeUndefined();
  expect(server.requests).toHaveLength(2);
});

test("what was withdrawn stays so until the address changes again, and what changes back is dropped", async () => {
  const { app, pat, after, subjects } = await watching();
  await withdrawProposal(app, pat, (await after(DAY, bayFile(MOVED))).proposal.id);
  expect((await after(DAY)).proposal).toBeUndefined();
  expect((await after(DAY, bayFile([...MOVED, bay(7)]))).proposal).toBeDefined();
  expect((await after(DAY, bayFile(BAYS))).proposal).toBeUndefined();
  expect(await app.db.read.geography.count()).toBe(6);
  expect(subjects()).toEqual(["“bays” has changed", "“bays” has changed", "“bays” has changed back"]);
});

test("that more than a fifth are gone is said first", async () => {
  const { mailbox, pat, after } = await watching();
  const { warning } = await after(DAY, bayFile(BAYS.slice(0, 4)));
  const [{ subject, text }] = mailbox.to(pat.email);
  expect(warning).toContain("2 zones of 6");
  expect([subject, text.startsWith(warning)]).toEqual(["More than a fifth is gone from “bays”", true]);
});

test("an address that fails, or gives part of its layer, is shown and changes nothing", async () => {
  const { app, served, after, subjects } = await watching();
  const { proposal, readAt } = await after(DAY, bayFile(MOVED));
  const stored = async () => [await app.db.read.geography.findMany(), await app.db.read.proposalChange.findMany()];
  const before = await stored();
  const page = JSON.parse(bayFile([bay(8)])[0].bytes.toString());
  const failures = [
    [404, "", /404/],
    [200, "<!doctype html><title>Sign in</title>", /web page/],
    [200, JSON.stringify({ ...page, numberMatched: 6 }), /1 of the layer's 6 features/],
    [200, JSON.stringify({ ...page, features: [] }), /no |nothing/i],
  ];
  for (const [at, [status, bytes, problem]] of failures.entries()) {
    Object.assign(served, { status, bytes });
    const source = await after(at === 1 || at === 2 ? HOUR : DAY);
    expect(source).toMatchObject({ proposal, readAt, watch: { problem: expect.stringMatching(problem) } });
    expect(subjects().slice(1)).toEqual(at < 2 ? [] : ["“bays” cannot be checked"]);
  }
  expect(await stored()).toEqual(before);
  expect((await after(DAY, bayFile(MOVED))).watch.problem).toBeUndefined();
});

test("a watch of rules gives new versions and endings, and waits for a person where it would have to guess", async () => {
  const rows = (...rules) => rules.map((rule, at) => plotRule(at, rule));
  const { app, after } = await watching({ files: ruleSheet(rows(15, 15, "no riding")), take: importRules });
  const next = rows(10, 10, 10);
  const { proposal, watch } = await after(DAY, ruleSheet(next));
  expect(watch.summary).toBe("1 rule changed, 1 ended");
  await approve(app, proposal.id);
  const asking = await after(DAY, ruleSheet(rows(10, 10, "purple")));
  expect([asking.proposal, asking.watch.problem]).toEqual([undefined, expect.stringContaining("needs an answer")]);
  expect(await rulesOfFeed(app, app.now())).toEqual(rulesOfRows(next, app.now()));
});

test("what a watch prepares is the work of whoever set it, so a second person must publish that", async () => {
  const { app, staff, pat, after } = await watching();
  await updateSettings(app, admin, { requireSecondPerson: true });
  const { proposal } = await after(DAY, bayFile(MOVED));
  await expect(approve(app, proposal.id, pat)).rejects.toThrow("someone else publishes");
  await approve(app, proposal.id, await staff("Sam", "admin"));
  const [event] = await app.db.read.auditEvent.findMany({ where: { subjectId: proposal.id, action: "create" } });
  expect(event).toMatchObject({ actorId: pat.id, actorName: "Pat’s watch" });
});

test("a watch stops asking once its person may not import, or its address is another", async () => {
  const { app, staff, server, address, id, pat, after } = await watching({ choices: { jurisdiction: "miami" } });
  const asOwn = { disabledAt: null, role: "admin", jurisdictions: null };
  for (const change of [{ disabledAt: app.now() }, { role: "viewer" }, { jurisdictions: '["doral"]' }]) {
    await app.db.write(admin, ({ tx }) => tx.user.update({ where: { id: pat.id }, data: { ...asOwn, ...change } }));
    expect((await after(DAY)).watch.problem).toContain("may no longer import");
  }
  const sam = await staff("Sam", "planner", ["miami"]);
  await watchSource(app, sam, id, { every: "day" });
  expect((await after(0)).watch).toMatchObject({ person: { name: "Sam" }, problem: undefined });

  const elsewhere = { grouping: "feature", nameField: "name", source: id, address: `${address}?copy` };
  await importFiles(app, admin, bayFile(BAYS), elsewhere);
  expect((await after(DAY)).watch.problem).toContain("address has changed");
  expect(server.requests).toHaveLength(2);
});

test("only those who reach a source and may change it are told of it, or set its watch", async () => {
  const { app, staff, id, after, subjects } = await watching({ choices: { jurisdiction: "miami" } });
  const own = await staff("Own", "planner", ["miami"]);
  const others = [await staff("Other", "planner", ["doral"]), await staff("Viewer", "viewer")];
  await after(DAY, bayFile(MOVED));
  expect([own, ...others].map((person) => subjects(person).length)).toEqual([1, 0, 0]);
  expect(await sourcesNeedingAttention(app, others[0])).toEqual([]);
  for (const other of others) {
    await expect(watchSource(app, other, id, { every: null })).rejects.toMatchObject({ code: "forbidden" });
  }
  await expect(watchSource(app, own, id, { every: "hour" })).rejects.toThrow("must be one of day, week");
  await importFiles(app, own, bayFile([bay(40)], { title: "racks" }), {});
  const [racks] = await listSources(app, own);
  await expect(watchSource(app, own, racks.id, { every: "day" })).rejects.toThrow("imported from a file");
});
